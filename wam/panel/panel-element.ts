import {
  type CSSResultGroup,
  LitElement,
  type PropertyDeclaration,
  type PropertyValues,
} from 'lit';
import { state } from 'lit/decorators.js';
import type { Control } from '../../gui/controls/control.ts';
import { Motion } from '../../gui/motion.ts';
import { panelLayout } from '../../gui/panel/panel-layout.ts';
import { isPanelSize, PANEL_SIZES, type PanelSize } from '../../gui/panel/panel-size.ts';
import type { ParameterSet, ValuesOf } from '../../shared-dsp/src/declaration/parameter.ts';
import { VALUES_CHANGED } from '../main-thread/node.ts';
import type { Editor } from './editor.ts';
import type { Activity, Monitor } from './monitor.ts';
import { Visibility } from './visibility.ts';

type Primitive = string | number | boolean | undefined;

/**
 * The part of a panel that faces the host and the node: its size, its lifetime, and when it renders.
 *
 * @attr size - compact, normal or large. It follows the user's choice, and a host can set it.
 * @attr fluid - Fills a slot that is wider than the panel.
 * @fires outboard-resize - The size has changed. `detail` is `{ size, width, height }`.
 */
export abstract class PanelElement<Set extends ParameterSet> extends LitElement {
  static override styles: CSSResultGroup = panelLayout;

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'size'];
  }

  @state() protected values!: Readonly<ValuesOf<Set>>;
  protected editor!: Editor;
  protected monitor!: Monitor;
  private watching: AbortController | undefined;
  private isDisposed = false;
  private shownSize: PanelSize | undefined;
  private readonly motion = new Motion(() => this.requestUpdate());
  /** False while the only reason for the pending update is a moving number. */
  private needsRender = true;
  /** The values at the last render. Set only while newer values have been drawn without a render. */
  private renderedValues: Readonly<ValuesOf<Set>> | undefined;
  /** Each returns whether something that the last render derived from the values is still true. */
  private derivedChecks: (() => boolean)[] = [];

  /** The size that the user or the host has chosen. It is saved in the plugin's state. */
  get size(): PanelSize {
    return this.editor?.panelSize ?? 'normal';
  }

  set size(size: PanelSize) {
    if (!isPanelSize(size))
      throw new RangeError(`A panel's size is compact, normal or large, not "${size}".`);
    this.editor?.setPanelSize(size);
    this.showSize();
  }

  /** Some hosts read a panel's dimensions from this property. */
  get properties(): Record<'dataWidth' | 'dataHeight', { type: NumberConstructor; value: number }> {
    const { width, height } = PANEL_SIZES[this.size];
    return {
      dataWidth: { type: Number, value: width },
      dataHeight: { type: Number, value: height },
    };
  }

  attach(editor: Editor, monitor: Monitor): void {
    this.editor = editor;
    this.monitor = monitor;
    this.readValues();
    this.showSize();
  }

  /** Disconnects the panel from its node for good. */
  dispose(): void {
    this.isDisposed = true;
    this.stopWatching();
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (name !== 'size') return super.attributeChangedCallback(name, old, value);
    if (!this.editor) return;
    try {
      if (value !== null) this.size = value as PanelSize;
    } finally {
      this.showSize();
    }
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.isDisposed || !this.editor) return;
    const { editor } = this;
    const { signal } = (this.watching = new AbortController());
    const render = (): void => this.requestUpdate();
    editor.node.addEventListener(VALUES_CHANGED, this.readValues, { signal });
    editor.node.userPresets.addEventListener('change', render, { signal });
    editor.addEventListener('change', this.onEditorChange, { signal });
    new Visibility(this, this.monitor, () => this.showActivity(this.monitor), signal);
    this.readValues();
    this.showSize();
    render();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stopWatching();
  }

  override requestUpdate(name?: PropertyKey, ...rest: [unknown?, PropertyDeclaration?]): void {
    if (name === undefined) this.needsRender = true;
    super.requestUpdate(name, ...rest);
  }

  /**
   * Hands the values to the panel's pictures. It is called after every render, and for every step of
   * a moving number. It must change only canvases, so that the host's page needs no layout or paint.
   * A panel that defines it is rendered only at the start and the end of a movement.
   */
  protected drawValues?(): void;

  protected abstract showActivity(activity: Activity): void;

  /** Called when the panel leaves the page or is disposed of. */
  protected abstract onClose(): void;

  /** True while automation or a drag is moving a number. */
  protected get isMoving(): boolean {
    return this.motion.isMoving;
  }

  /**
   * Computes something for the template from a number that may move, such as whether a control is
   * dimmed. A movement skips rendering only for as long as every such result stays the same.
   */
  protected derive<Result extends Primitive>(
    compute: (values: Readonly<ValuesOf<Set>>) => Result,
  ): Result {
    const result = compute(this.values);
    this.derivedChecks.push(() => Object.is(compute(this.values), result));
    return result;
  }

  protected override shouldUpdate(changed: PropertyValues): boolean {
    // A host that clones the element gets one with no plugin behind it.
    if (this.isDisposed || !this.editor) return false;
    const before: ValuesOf<Set> | undefined = changed.get('values');
    const isStep = this.isMoving && !this.needsRender && changed.size === 1 && this.drawValues;
    if (isStep && before && this.derivedChecks.every((holds) => holds())) {
      this.renderedValues ??= before;
      this.showStep(before);
      return false;
    }
    if (this.renderedValues) changed.set('values', this.renderedValues);
    this.renderedValues = undefined;
    this.needsRender = false;
    this.derivedChecks = [];
    return true;
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    this.drawValues?.();
  }

  private showStep(before: ValuesOf<Set>): void {
    const { values } = this;
    for (const id in values) {
      if (values[id] === before[id]) continue;
      for (const control of this.renderRoot.querySelectorAll<Control>(`[data-parameter="${id}"]`))
        control.value = values[id];
    }
    this.drawValues?.();
  }

  private readonly readValues = (): void => {
    const { table, values, definition } = this.editor.node;
    const changedIds = table.ids.filter((id, index) => this.values?.[id] !== values[index]);
    if (changedIds.length === 0) return;
    this.values = this.editor.values as ValuesOf<Set>;
    if (changedIds.every((id) => definition.parameters[id].type === 'float')) this.motion.step();
    else this.requestUpdate();
    this.monitor.wake();
  };

  private readonly onEditorChange = (): void => {
    this.showSize();
    // Each step of a drag is an edit too. Its update is pending, and checks what the frame derives.
    if (!this.isMoving || !this.isUpdatePending) this.requestUpdate();
  };

  /** CSS takes the panel's dimensions from the attribute, so a host can measure them at once. */
  private showSize(): void {
    const { size, shownSize } = this;
    this.shownSize = size;
    if (this.getAttribute('size') !== size) this.setAttribute('size', size);
    if (size === shownSize || !shownSize) return;
    this.requestUpdate();
    const detail = { size, ...PANEL_SIZES[size] };
    this.dispatchEvent(
      new CustomEvent('outboard-resize', { detail, bubbles: true, composed: true }),
    );
  }

  private stopWatching(): void {
    if (!this.watching) return;
    this.watching.abort();
    this.watching = undefined;
    this.motion.stop();
    this.onClose();
  }
}
