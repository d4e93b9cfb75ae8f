import { type CSSResultGroup, html, type TemplateResult } from 'lit';
import type { Menu } from '../../gui/panel/menu.ts';
import type { Editor } from '../../wam/panel/editor.ts';
import { type ControlOptions, EffectPanel } from '../../wam/panel/effect-panel.ts';
import type { Activity, Monitor } from '../../wam/panel/monitor.ts';
import { renderBandButtons } from './band-buttons.ts';
import { BandEditor } from './band-editor.ts';
import {
  ANALOG,
  bandNumberOf,
  canBeDynamic,
  type EqValues,
  isAudible,
  isCut,
  isDynamic,
  usesGain,
  usesQ,
} from './bands.ts';
import { withFlatCorners } from './edits.ts';
import { EqGraph } from './graph.ts';
import { colorOf } from './handles.ts';
import { bandMenu } from './menus.ts';
import { panelStyles } from './panel-styles.ts';
import { BAND_NUMBERS, type BandField, type parameters } from './parameters.ts';

/** The dot on More covers every band's dynamics, although the page shows only the selected band's. */
const MORE_IDS: (keyof EqValues)[] = [
  ...BAND_NUMBERS.flatMap((n) => [`band${n}Range`, `band${n}Threshold`] as const),
  'attack',
  'release',
  'shift',
];

/** The instances whose user has chosen a model. It is kept here because hosts recreate panels. */
const withChosenModel = new WeakSet<Editor>();

export class EqPanel extends EffectPanel<typeof parameters> {
  static override styles: CSSResultGroup = [EffectPanel.styles, panelStyles];

  private readonly bandEditor = new BandEditor({
    values: () => this.values,
    setValues: (values) => this.setValues(values),
    audition: (number) => this.audition(number),
    say: (text) => this.showMessage({ text }),
    requestRender: () => this.requestUpdate(),
  });
  private graph!: EqGraph;
  /**
   * The values that the graph last drew. During the editor's `change` event they are still the old
   * ones.
   */
  private drawnValues!: EqValues;
  private announcesAnalog = false;

  override attach(editor: Editor, monitor: Monitor): void {
    super.attach(editor, monitor);
    this.graph = new EqGraph(this.bandEditor, this.sampleRateHz, {
      requestRender: () => this.requestUpdate(),
      openMenu: (menu, anchor) => this.openMenu(menu, anchor),
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.drawnValues = this.values;
    this.editor?.addEventListener('change', this.showChangedBand);
  }

  protected override onClose(): void {
    this.editor.removeEventListener('change', this.showChangedBand);
    this.bandEditor.solo.end();
    super.onClose();
  }

  protected override drawValues(): void {
    this.graph.drawValues(this.kernelAt());
    this.drawnValues = this.values;
  }

  protected override onActivity(activity: Activity): void {
    this.graph.drawActivity(activity);
  }

  /** A flat EQ sounds alike in both models, so its first edit can start in the better one. */
  protected override setValues(edit: Partial<EqValues>): void {
    const { editor } = this;
    const { bands } = this.bandEditor;
    if ('model' in edit) withChosenModel.add(editor);
    const startsAnalog =
      this.values.model !== ANALOG &&
      !withChosenModel.has(editor) &&
      !editor.isLocked('model') &&
      !bands.some(isAudible) &&
      Object.keys(edit).some(bandNumberOf);
    super.setValues({ ...withFlatCorners(bands, edit), ...(startsAnalog && { model: ANALOG }) });
    if (!startsAnalog) return;
    this.announcesAnalog = true;
    this.showMessage({ text: 'Model is now Analog.' });
  }

  /** The handles and the band buttons are named by their band's number. */
  protected override menuFor(name: string): Menu {
    this.bandEditor.select(Number(name));
    return bandMenu(this.bandEditor, (id, label) => this.parameterItem(id, label));
  }

  protected override renderCompact(): TemplateResult {
    return html`${this.renderGraph()} ${renderBandButtons(this.bandEditor)}
      <div class="controls">
        ${this.bandSection(this.shapeControls())} ${this.control('output', this.knobOptions)}
      </div>`;
  }

  protected renderBody(): TemplateResult {
    const first = (): TemplateResult[] => [this.renderBandSwitches(), ...this.shapeControls()];
    const output = (): TemplateResult[] => [this.control('output', this.knobOptions)];
    const controls = this.showsAllPages
      ? this.renderPage(
          [...first(), ...this.dynamicsControls()],
          [...this.sharedMoreControls(), ...output()],
        )
      : this.pages(
          this.renderPage(first(), output()),
          () => this.renderPage(this.dynamicsControls(), this.sharedMoreControls()),
          { dotIds: MORE_IDS },
        );
    return html`${this.renderGraph()}
      <div class="strip">${renderBandButtons(this.bandEditor)} ${controls}</div>`;
  }

  private get knobOptions(): ControlOptions {
    return { size: this.layout === 'large' ? 'medium' : 'small', inline: this.layout === 'normal' };
  }

  private renderGraph(): TemplateResult {
    const { bandEditor } = this;
    // Moving numbers do not render the template, so it declares the two facts that it takes from them.
    this.derive(() => bandEditor.bands.map(isDynamic).join());
    const isFlat = this.derive(() => !bandEditor.bands.some(isAudible));
    return this.graph.render(this.layout, isFlat, this.control('model'));
  }

  private renderPage(bandControls: TemplateResult[], shared: TemplateResult[]): TemplateResult {
    return html`<div class="controls">
      ${this.bandSection(bandControls)}
      <div class="section shared" role="group" aria-label="All bands">${shared}</div>
    </div>`;
  }

  private bandSection(controls: TemplateResult[]): TemplateResult {
    const band = this.bandEditor.selected;
    return html`<div
      class="section band"
      role="group"
      aria-label="Band ${band.number}"
      .style="--accent: ${colorOf(band)}"
    >
      ${controls}
    </div>`;
  }

  private renderBandSwitches(): TemplateResult {
    const { selected, solo } = this.bandEditor;
    return html`<div class="switches">
      ${this.control(`band${selected.number}On`)} ${solo.renderButton(selected.number)}
      ${this.bandControl('Type')} ${this.bandControl('Channel')}
    </div>`;
  }

  private shapeControls(): TemplateResult[] {
    const band = this.bandEditor.selected;
    return [
      this.bandControl('Frequency'),
      isCut(band) ? this.bandControl('Slope') : this.bandControl('Gain', usesGain(band)),
      this.bandControl('Q', usesQ(band)),
    ];
  }

  private dynamicsControls(): TemplateResult[] {
    const band = this.bandEditor.selected;
    return [
      this.bandControl('Range', canBeDynamic(band)),
      this.bandControl('Threshold', isDynamic(band)),
    ];
  }

  private sharedMoreControls(): TemplateResult[] {
    const options = { ...this.knobOptions, dimmed: !this.bandEditor.bands.some(isDynamic) };
    return [
      this.control('attack', options),
      this.control('release', options),
      this.control('shift', this.knobOptions),
    ];
  }

  private bandControl(field: BandField, isUsed = true): TemplateResult {
    const { number, on } = this.bandEditor.selected;
    const options = { ...this.knobOptions, caption: field, dimmed: !on || !isUsed };
    return this.control(`band${number}${field}`, options);
  }

  /** Selects the band that an undo, a preset or a host's state has changed. */
  private readonly showChangedBand = (): void => {
    const { bandEditor, drawnValues, values, monitor } = this;
    bandEditor.select(bandEditor.selection.bandToShow(drawnValues, values, monitor.automated));
    if (!this.announcesAnalog || values.model === ANALOG) return;
    this.announcesAnalog = false;
    this.showMessage(undefined);
  };
}
