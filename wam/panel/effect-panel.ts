import { html, nothing, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { html as staticHtml, literal, type StaticValue } from 'lit/static-html.js';
import '../../gui/controls/footswitch.ts';
import '../../gui/controls/knob.ts';
import '../../gui/controls/selector.ts';
import '../../gui/controls/switch.ts';
import type { KnobSize } from '../../gui/controls/knob.ts';
import { Gestures } from '../../gui/panel/gestures.ts';
import { shareKeys } from '../../gui/panel/key-sharing.ts';
import type { Menu, MenuItem } from '../../gui/panel/menu.ts';
import type { PanelSize } from '../../gui/panel/panel-size.ts';
import { SlotFit } from '../../gui/panel/slot-fit.ts';
import type { IdOf, ParameterSet, ValuesOf } from '../../shared-dsp/src/declaration/parameter.ts';
import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';
import { ControlMenus } from './control-menu.ts';
import { controllerName } from './control-picker.ts';
import type { Editor } from './editor.ts';
import { FrameController, type PanelMessage } from './frame-controller.ts';
import type { Activity, Monitor } from './monitor.ts';
import { PanelElement } from './panel-element.ts';

export interface ControlOptions {
  size?: KnobSize;
  /** A shorter caption than the parameter's label, which stays the accessible name. */
  caption?: string;
  /** Greys a control that has no effect at the present settings. The control still works. */
  dimmed?: boolean;
  /** A sentence for the tooltip, after the parameter's own description. */
  tip?: string;
  /** Writes a knob's readout, or a choice's name, in place of the parameter's own format. */
  format?: (value: number) => string;
  /** Shows a choice as a row of buttons, and not as a drop-down. */
  segmented?: boolean;
  /** Puts a knob's caption and readout to the right of its dial. */
  inline?: boolean;
}

const TAGS = {
  float: literal`ob-knob`,
  boolean: literal`ob-switch`,
  choice: literal`ob-selector`,
};
const FOOTSWITCH_TAG = literal`ob-footswitch`;

/**
 * The base of every panel. A subclass draws the face, which is the effect's own controls and pictures.
 * This class adds the frame, which is the header, the footer, the tooltips and the menus.
 */
export abstract class EffectPanel<Set extends ParameterSet> extends PanelElement<Set> {
  @state() private automatedIds: readonly string[] = [];
  private frame!: FrameController;
  private menus!: ControlMenus;
  private gestures: Gestures | undefined;
  private readonly slotFit = new SlotFit(this);
  private drawnIds: string[] = [];
  /** More has a dot while one of these is off its default. Undefined if the face has no second page. */
  private moreIds: readonly string[] | undefined;

  /** The parameters on the compact face, while that face is shown. */
  private compactIds: readonly string[] | undefined;

  override attach(editor: Editor, monitor: Monitor): void {
    super.attach(editor, monitor);
    this.frame = new FrameController(this, editor);
    this.menus = new ControlMenus(editor, this.frame.tools, (id, value) => {
      // A choice from a menu is always a step of undo by itself.
      this.gestures?.end();
      this.setValue(id, value);
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.editor && !this.gestures) this.listenForInput(this.renderRoot as ShadowRoot);
  }

  /** The face at the normal and large sizes. In a compact panel, More shows it too. */
  protected abstract renderBody(): TemplateResult;

  /** The face of a compact panel: three to five main controls. */
  protected abstract renderCompact(): TemplateResult;

  /**
   * Called up to 30 times a second while the panel can be seen. In silence the calls soon stop, unless
   * a reading changes. Set state here only if the picture changes.
   */
  protected onActivity?(activity: Activity): void;

  /** The menu of an element of the face that has the attribute `data-menu="<name>"`. */
  protected menuFor?(name: string): Menu | undefined;

  /** The layout to draw, which is also a class on the face's ancestor. */
  protected get layout(): PanelSize {
    if (this.size === 'compact') return this.frame.showsMore ? 'normal' : 'compact';
    return this.size === 'large' && this.slotFit.fitsLarge ? 'large' : 'normal';
  }

  protected get showsMore(): boolean {
    return this.frame.showsMore;
  }

  /** True where both pages show at once: in the large layout, and behind a compact panel's More. */
  protected get showsAllPages(): boolean {
    return this.size === 'compact' || this.layout === 'large';
  }

  protected get sampleRateHz(): number {
    return this.editor.node.context.sampleRate;
  }

  /** Returns a function that queries a silent copy of the kernel, at the present values or at others. */
  protected kernelAt(values: Readonly<Partial<ValuesOf<Set>>> = this.values): KernelQuery {
    return this.editor.node.link.inspect(values);
  }

  /** Makes an edit for the user. One call is one step of undo, and so are all calls of one gesture. */
  protected setValues(values: Partial<ValuesOf<Set>>): void {
    this.editor.set(values, this.gestures?.current);
  }

  /** Sets the kernel's `audition` control, such as a solo. No state holds it, and closing resets it. */
  protected audition(value: number): void {
    this.editor.node.link.audition(value);
  }

  /** Shows a line in the footer, or clears it. */
  protected showMessage(message: PanelMessage | undefined): void {
    this.frame.showForFace(message);
  }

  protected openMenu(menu: Menu, anchor: Element): void {
    this.frame.popUps.openMenu(menu, anchor);
  }

  /** A menu item whose submenu sets, locks or learns a parameter. */
  protected parameterItem(id: IdOf<Set>, label?: string): MenuItem {
    return this.menus.itemOf(id, label);
  }

  /** The knob, switch or selector that a parameter's declaration calls for. */
  protected control(id: IdOf<Set>, options: ControlOptions = {}): TemplateResult {
    return this.renderControl(TAGS[this.editor.node.definition.parameters[id].type], id, options);
  }

  /** A pedal's switch and lamp, for Bypass. */
  protected footswitch(): TemplateResult {
    return this.renderControl(FOOTSWITCH_TAG, 'bypass', {
      tip: 'The lamp is lit while the effect is on.',
    });
  }

  /** Controls that belong together. The title may be empty. */
  protected group(title: string, ...controls: TemplateResult[]): TemplateResult {
    return html`<div class="group" role=${title ? 'group' : nothing} aria-label=${title || nothing}>
      ${title ? html`<span class="group-title" aria-hidden="true">${title}</span>` : nothing}
      <div class="group-controls">${controls}</div>
    </div>`;
  }

  /**
   * The controls that people reach for, and those that More puts in their place. More has a dot while
   * one of `dotIds` is off its default. Unless given, they are the controls that `more` draws.
   */
  protected pages(
    first: TemplateResult,
    more: () => TemplateResult,
    { dotIds }: { dotIds?: readonly IdOf<Set>[] } = {},
  ): TemplateResult {
    const firstCount = this.drawnIds.length;
    const second = more();
    this.moreIds = dotIds ?? this.drawnIds.slice(firstCount);
    const { showsMore, showsAllPages } = this;
    return html`<div class="page" ?hidden=${showsMore && !showsAllPages}>${first}</div>
      <div class="page" ?hidden=${!showsMore && !showsAllPages}>${second}</div>`;
  }

  protected override render(): TemplateResult {
    const { size, layout } = this;
    this.drawnIds = [];
    this.moreIds = undefined;
    const body = layout === 'compact' ? this.renderCompact() : this.renderBody();
    if (size === 'compact' && layout !== 'compact' && this.compactIds)
      void this.scrollPast(this.compactIds);
    this.compactIds = layout === 'compact' ? this.drawnIds : undefined;
    const hasMore = size === 'compact' || (layout === 'normal' && this.moreIds !== undefined);
    const moreIds: readonly string[] = this.moreIds ?? [];
    const { parameters } = this.editor.node.definition;
    const marksMore = this.derive((values) =>
      moreIds.some((id) => values[id] !== parameters[id].defaultValue),
    );
    this.derive(() => this.frame.status);
    return this.frame.render(body, { size, layout, hasMore, marksMore });
  }

  protected showActivity(activity: Activity): void {
    this.automatedIds = this.monitor.automated;
    this.frame.showActivity(activity);
    this.onActivity?.(activity);
  }

  protected onClose(): void {
    this.frame.dismiss();
    this.audition(0);
  }

  /** A compact panel shows little at a time, so More scrolls to the first control that it has added. */
  private async scrollPast(ids: readonly string[]): Promise<void> {
    await new Promise(requestAnimationFrame);
    const controls = this.renderRoot.querySelectorAll<HTMLElement>('[data-parameter]');
    const added = [...controls].find(
      ({ dataset, offsetHeight }) =>
        offsetHeight > 0 && ![...ids, 'bypass'].includes(dataset.parameter as string),
    );
    if (added) this.frame.scrollTo(added);
  }

  private setValue(id: string, value: number): void {
    this.setValues({ [id]: value } as Partial<ValuesOf<Set>>);
  }

  private renderControl(tag: StaticValue, id: string, options: ControlOptions): TemplateResult {
    const { editor } = this;
    const { tools } = this.frame;
    const spec = editor.node.definition.parameters[id];
    const { size = 'medium', caption = spec.label, tip } = options;
    this.drawnIds.push(id);
    return staticHtml`<${tag}
      data-parameter=${id}
      data-tip=${tip ? `${spec.description} ${tip}` : spec.description}
      size=${spec.type === 'float' ? size : nothing}
      ?dimmed=${options.dimmed}
      ?segmented=${options.segmented}
      ?inline=${options.inline}
      .spec=${spec}
      .value=${live(this.values[id])}
      .caption=${caption}
      .format=${options.format}
      .locked=${editor.isLocked(id) && id !== 'bypass'}
      .controller=${controllerName(editor.controllerOf(id))}
      .automated=${this.automatedIds.includes(id)}
      .picking=${id === 'bypass' && tools.pickingOf(id) === 'lock' ? '' : tools.pickingOf(id)}
      @control-pick=${() => tools.pick(id)}
      @value-change=${({ detail }: CustomEvent<number>) => this.setValue(id, detail)}
    ></${tag}>`;
  }

  private listenForInput(root: ShadowRoot): void {
    const { editor, frame } = this;
    this.gestures = new Gestures(root);
    shareKeys(root, {
      undo: () => editor.undo(),
      redo: () => editor.redo(),
      escape: () => frame.escape(),
      focusPanel: () => frame.focusPanel(),
    });
    frame.popUps.listen(root, (name) =>
      Object.hasOwn(editor.node.definition.parameters, name)
        ? this.menus.menuOf(name)
        : this.menuFor?.(name),
    );
  }
}
