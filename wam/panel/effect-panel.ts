import { type CSSResultGroup, html, LitElement, nothing, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { html as staticHtml, literal } from 'lit/static-html.js';
import '../../gui/controls/knob.ts';
import '../../gui/controls/selector.ts';
import '../../gui/controls/switch.ts';
import type { KnobSize } from '../../gui/controls/knob.ts';
import { Gestures } from '../../gui/panel/gestures.ts';
import { shareKeys } from '../../gui/panel/key-sharing.ts';
import { PANEL_HEIGHT_PX, PANEL_WIDTH_PX, panelLayout } from '../../gui/panel/panel-layout.ts';
import type { IdOf, ParameterSet, ValuesOf } from '../../shared-dsp/src/declaration/parameter.ts';
import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';
import { ASSIGNMENTS_CHANGED, VALUES_CHANGED } from '../main-thread/node.ts';
import { Visibility } from './visibility.ts';
import { controllerName } from './control-picker.ts';
import type { Editor } from './editor.ts';
import { FrameController } from './frame-controller.ts';
import type { Activity, Monitor } from './monitor.ts';

export interface ControlOptions {
  size?: KnobSize;
  /** A shorter caption than the parameter's label, which stays the accessible name. */
  caption?: string;
  /** Greys a control that has no effect at the present settings. It still works. */
  dimmed?: boolean;
}

const TAGS = {
  float: literal`ob-knob`,
  boolean: literal`ob-switch`,
  choice: literal`ob-selector`,
};

/** The base of every panel: it follows the node's values and wraps `renderBody` in the frame. */
export abstract class EffectPanel<Set extends ParameterSet> extends LitElement {
  static override styles: CSSResultGroup = panelLayout;

  /** Where pickers and pedalboards look for a panel's size. */
  readonly properties = {
    dataWidth: { type: Number, value: PANEL_WIDTH_PX },
    dataHeight: { type: Number, value: PANEL_HEIGHT_PX },
  };
  @state() protected values!: Readonly<ValuesOf<Set>>;
  @state() private automated: readonly string[] = [];
  private monitor!: Monitor;
  private editor!: Editor;
  private frame!: FrameController;
  private gestures: Gestures | undefined;
  private watching: AbortController | undefined;
  private disposed = false;
  private drawnIds: string[] = [];
  private moreIds: readonly string[] = [];

  attach(editor: Editor, monitor: Monitor): void {
    this.editor = editor;
    this.monitor = monitor;
    this.frame = new FrameController(this, editor);
    this.readValues();
  }

  /** Lets go of the node for good. */
  dispose(): void {
    this.disposed = true;
    this.stopWatching();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.disposed || !this.editor) return;
    if (!this.gestures) this.takeInput(this.renderRoot as ShadowRoot);
    const { editor } = this;
    const { signal } = (this.watching = new AbortController());
    const redraw = (): void => this.requestUpdate();
    editor.node.addEventListener(VALUES_CHANGED, this.readValues, { signal });
    editor.node.addEventListener(ASSIGNMENTS_CHANGED, redraw, { signal });
    editor.addEventListener('change', redraw, { signal });
    editor.node.userPresets.addEventListener('change', redraw, { signal });
    new Visibility(this, this.monitor, this.showActivity, signal);
    this.readValues();
    redraw();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stopWatching();
  }

  protected abstract renderBody(): TemplateResult;

  /**
   * Called up to 30 times a second while the panel can be seen. In silence the calls soon stop, unless
   * a reading changes. Set state here only if the picture changes.
   */
  protected onActivity?(activity: Activity): void;

  protected get sampleRateHz(): number {
    return this.editor.node.context.sampleRate;
  }

  /** Asks the kernel about the present values, or about others. */
  protected kernelAt(values: Readonly<Partial<ValuesOf<Set>>> = this.values): KernelQuery {
    return this.editor.node.inspect(values);
  }

  /** The user's own change. One call is one step of undo, and so are all calls of one gesture. */
  protected setValues(values: Partial<ValuesOf<Set>>): void {
    this.editor.set(values, this.gestures?.current);
  }

  /** Sets the kernel's `audition` control, such as a solo. No state holds it, and closing ends it. */
  protected audition(value: number): void {
    this.editor.node.audition(value);
  }

  /** The knob, switch or selector that a parameter's declaration calls for. */
  protected control(id: IdOf<Set>, options: ControlOptions = {}): TemplateResult {
    const { definition, assignments } = this.editor.node;
    const { picker } = this.frame;
    const spec = definition.parameters[id];
    const { size = 'medium', caption = spec.label, dimmed = false } = options;
    const tag = TAGS[spec.type];
    this.drawnIds.push(id);
    return staticHtml`<${tag}
      data-parameter=${id}
      size=${spec.type === 'float' ? size : nothing}
      ?dimmed=${dimmed}
      .spec=${spec}
      .value=${this.values[id]}
      .caption=${caption}
      .locked=${assignments.isLocked(id)}
      .controller=${controllerName(assignments.controllerOf(id))}
      .automated=${this.automated.includes(id)}
      .picking=${picker.pickingOf(id)}
      @control-pick=${() => picker.pick(id)}
      @value-change=${({ detail }: CustomEvent<number>) =>
        this.setValues({ [id]: detail } as Partial<ValuesOf<Set>>)}
    ></${tag}>`;
  }

  protected group(title: string, ...controls: TemplateResult[]): TemplateResult {
    return html`<div class="group" role="group" aria-label=${title}>
      <span class="group-title" aria-hidden="true">${title}</span>
      <div class="group-controls">${controls}</div>
    </div>`;
  }

  /** The controls that people reach for, and those that More puts in their place. */
  protected pages(first: TemplateResult, more: () => TemplateResult): TemplateResult {
    this.drawnIds = [];
    const second = more();
    this.moreIds = [...this.drawnIds];
    const { showsMore } = this.frame;
    return html`<div class="page" ?hidden=${showsMore}>${first}</div>
      <div class="page" ?hidden=${!showsMore}>${second}</div>`;
  }

  protected override shouldUpdate(): boolean {
    return !this.disposed;
  }

  protected override render(): TemplateResult | typeof nothing {
    // A host that clones the element gets one with no plugin behind it.
    if (!this.editor) return nothing;
    this.drawnIds = [];
    const body = this.renderBody();
    return this.frame.render(body, this.moreIds);
  }

  private takeInput(root: ShadowRoot): void {
    this.gestures = new Gestures(root);
    shareKeys(root, {
      undo: () => this.editor.undo(),
      redo: () => this.editor.redo(),
      focusPanel: () => this.frame.focusPanel(),
    });
  }

  private readonly readValues = (): void => {
    const { table, values } = this.editor.node;
    if (table.ids.every((id, index) => this.values?.[id] === values[index])) return;
    this.values = this.editor.values as ValuesOf<Set>;
    this.monitor.wake();
  };

  private readonly showActivity = (): void => {
    this.automated = this.monitor.automated;
    this.frame.showActivity(this.monitor);
    this.onActivity?.(this.monitor);
  };

  private stopWatching(): void {
    if (!this.watching) return;
    this.watching.abort();
    this.watching = undefined;
    this.frame.dismiss();
    this.audition(0);
  }
}
