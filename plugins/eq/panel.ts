import { type CSSResultGroup, html, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { createRef, ref } from 'lit/directives/ref.js';
import { type Axis, frequencyAxis } from '../../gui/plot/axis.ts';
import '../../gui/plot/handle-plot.ts';
import type { HandleMove, HandleTurn } from '../../gui/plot/handle-plot.ts';
import { LiveSpectrum } from '../../gui/plot/live-spectrum.ts';
import type { Curve, Plot, Point } from '../../gui/plot/plot.ts';
import type { Editor } from '../../wam/panel/editor.ts';
import { EffectPanel } from '../../wam/panel/effect-panel.ts';
import type { Activity, Monitor } from '../../wam/panel/monitor.ts';
import {
  ANALOG,
  bandsOf,
  canBeDynamic,
  isAudible,
  isCut,
  isDynamic,
  type NumberedBand,
  usesGain,
  usesQ,
  type EqValues,
  valuesFor,
} from './bands.ts';
import { ResponseCurves } from './curves.ts';
import { bandAt, moved, spareBand, turned, withFlatStarts } from './edits.ts';
import { colorOf, handlesOf, summaryOf } from './handles.ts';
import { panelStyles } from './panel-styles.ts';
import type { BandField, parameters } from './parameters.ts';
import { Solo } from './solo.ts';
import { RANGES_DB, Zoom } from './zoom.ts';

const HINT =
  "Drag for frequency and gain. Wheel or Page Up/Down for Q, or a cut's slope. Hold S to solo. Double-click to remove.";

/** Its unit is on the first tick, where a narrow panel has room for it. */
const FREQUENCY_AXIS: Axis = {
  ...frequencyAxis,
  format: (hz) => (hz === 50 ? '50 Hz' : hz === 100 ? '100' : frequencyAxis.format(hz)),
};

/** The instances whose user has chosen a model. It is kept here because hosts recreate panels. */
const withChosenModel = new WeakSet<Editor>();

export class EqPanel extends EffectPanel<typeof parameters> {
  static override styles: CSSResultGroup = [EffectPanel.styles, panelStyles];

  @state() private selectedNumber = 1;
  @state() private announcesAnalog = false;
  private readonly inputSpectrum = new LiveSpectrum({
    name: 'In',
    look: 'faint',
    color: 'color-mix(in srgb, var(--muted) 60%, var(--well))',
  });
  private readonly outputSpectrum = new LiveSpectrum({ name: 'Out' });
  private readonly plot = createRef<Plot>();
  private readonly zoom = new Zoom();
  private readonly solo = new Solo((number) => {
    this.audition(number);
    this.requestUpdate();
  });
  private instance!: Editor;
  private bands: NumberedBand[] = [];
  private responses!: ResponseCurves;
  private drawnScene = '';
  private readings: Activity['readings'] = {};
  /** The part of a notch that a trackpad has turned towards a cut's next slope. */
  private partialTurn = 0;

  override attach(editor: Editor, monitor: Monitor): void {
    this.instance = editor;
    super.attach(editor, monitor);
  }

  override disconnectedCallback(): void {
    this.solo.end();
    super.disconnectedCallback();
  }

  /** What moves goes straight to the plot, and no control is rendered for it. */
  protected override onActivity({ input, output, readings }: Activity): void {
    this.readings = readings;
    const plot = this.plot.value;
    if (!plot) return;
    this.inputSpectrum.follow(input);
    this.outputSpectrum.follow(output);
    this.responses.follow(readings);
    const { curves } = this;
    if (curves.some((curve, index) => curve !== plot.curves[index])) plot.curves = curves;
  }

  protected override willUpdate(): void {
    if (!this.values) return;
    this.bands = bandsOf(this.values);
    const scene = {
      bands: this.bands.filter(isAudible),
      selectedNumber: this.selectedNumber,
      outputDb: this.values.output,
    };
    const sceneText = JSON.stringify(scene);
    if (sceneText === this.drawnScene) return;
    this.drawnScene = sceneText;
    this.zoom.follow(scene.bands);
    this.responses = new ResponseCurves(scene, this.kernelAt(), this.sampleRateHz);
    this.responses.follow(this.readings);
  }

  /** A flat EQ sounds alike in both models, so its first edit can start in the better one. */
  protected override setValues(edit: Partial<EqValues>): void {
    if ('model' in edit) withChosenModel.add(this.instance);
    const bands = bandsOf(this.values);
    const startsAnalog =
      this.values.model !== ANALOG &&
      !withChosenModel.has(this.instance) &&
      !this.instance.isLocked('model') &&
      !bands.some(isAudible) &&
      Object.keys(edit).some((id) => id.startsWith('band'));
    if (startsAnalog) this.announcesAnalog = true;
    super.setValues({ ...withFlatStarts(bands, edit), ...(startsAnalog && { model: ANALOG }) });
  }

  protected renderBody(): TemplateResult {
    return html`${this.renderGraph()}
      <div class="row">
        ${this.group('Bands', this.renderBandButtons())}
        ${this.pages(this.renderFirstPage(), () => this.renderMore())}
      </div>`;
  }

  private get selected(): NumberedBand {
    return this.band(this.selectedNumber);
  }

  private get curves(): Curve[] {
    return [this.inputSpectrum.curve, this.outputSpectrum.curve, ...this.responses.all];
  }

  private band(number: number): NumberedBand {
    return this.bands[number - 1];
  }

  private renderGraph(): TemplateResult {
    const { selected, solo } = this;
    return html`<div class="display">
      <ob-handle-plot
        ${ref(this.plot)}
        class="picture"
        label="The response of the bands, over the spectra of the input and output"
        hint=${HINT}
        .xAxis=${FREQUENCY_AXIS}
        .yAxis=${this.zoom.axis}
        .curves=${this.curves}
        .handles=${handlesOf(this.bands, selected)}
        @handle-select=${({ detail }: CustomEvent<number>) => this.select(detail)}
        @handle-move=${({ detail }: CustomEvent<HandleMove>) =>
          this.setValues(moved(this.band(detail.id), detail, this.values.shift))}
        @handle-turn=${({ detail }: CustomEvent<HandleTurn>) => this.turn(detail)}
        @handle-clear=${({ detail }: CustomEvent<number>) => this.toggleBand(this.band(detail))}
        @handle-add=${({ detail }: CustomEvent<Point>) => this.addBand(detail)}
        @keydown=${(event: KeyboardEvent) => solo.onKey(event, selected.number)}
        @keyup=${(event: KeyboardEvent) => solo.onKeyUp(event)}
        @focusout=${solo.end}
      >
        <div class="corner">
          ${this.renderRangeMenu()} ${solo.renderButton(selected.number)} ${this.renderNotice()}
        </div>
      </ob-handle-plot>
    </div>`;
  }

  private renderRangeMenu(): TemplateResult {
    const { zoom } = this;
    const choose = ({ target }: Event): void => {
      zoom.index = (target as HTMLSelectElement).selectedIndex;
      this.requestUpdate();
    };
    return html`<select aria-label="Range of the graph" @change=${choose}>
      ${RANGES_DB.map((db, i) => html`<option .selected=${i === zoom.index}>±${db} dB</option>`)}
    </select>`;
  }

  private renderNotice(): TemplateResult {
    const isNews = this.announcesAnalog && this.values.model === ANALOG;
    const hasSpare = spareBand(this.bands, this.selected.frequencyHz) !== undefined;
    const hint = hasSpare ? 'Double-click to add a band' : 'All eight bands are in use';
    return html`<span class="notice ${isNews ? 'news' : ''}" role="status">
      ${isNews ? 'Model is now Analog' : hint}
    </span>`;
  }

  private renderBandButtons(): TemplateResult {
    return html`<div class="bands">
      ${this.bands.map(
        (band) =>
          html`<button
            class=${band.on ? 'on' : ''}
            .style="--accent: ${colorOf(band)}"
            title=${summaryOf(band)}
            aria-label="Edit band ${band.number}"
            aria-pressed=${band === this.selected}
            @click=${() => this.select(band.number)}
          >
            ${band.number}
          </button>`,
      )}
    </div>`;
  }

  private renderFirstPage(): TemplateResult {
    const band = this.selected;
    const { number, on } = band;
    return this.renderPage(
      [
        html`<div class="switch-and-type">
          ${this.control(`band${number}On`)} ${this.control(`band${number}Type`, { dimmed: !on })}
        </div>`,
        this.bandControl('Frequency'),
        isCut(band) ? this.bandControl('Slope') : this.bandControl('Gain', usesGain(band)),
        this.bandControl('Q', usesQ(band)),
      ],
      [this.control('model'), this.control('output')],
    );
  }

  private renderMore(): TemplateResult {
    const band = this.selected;
    const dimmed = !this.bands.some(isDynamic);
    return this.renderPage(
      [
        this.bandControl('Channel'),
        this.bandControl('Range', canBeDynamic(band)),
        this.bandControl('Threshold', isDynamic(band)),
      ],
      [
        this.control('attack', { dimmed }),
        this.control('release', { dimmed }),
        this.control('shift'),
      ],
    );
  }

  private renderPage(own: TemplateResult[], shared: TemplateResult[]): TemplateResult {
    const band = this.selected;
    return html`<div class="row">
      <div class="band" .style="--accent: ${colorOf(band)}">
        ${this.group(`Band ${band.number}`, ...own)}
      </div>
      ${this.group('All bands', ...shared)}
    </div>`;
  }

  private bandControl(field: BandField, isUsed = true): TemplateResult {
    const { number, on } = this.selected;
    return this.control(`band${number}${field}`, { caption: field, dimmed: !on || !isUsed });
  }

  private select(number: number): void {
    if (number === this.selectedNumber) return;
    this.selectedNumber = number;
    this.announcesAnalog = false;
    this.partialTurn = 0;
    this.solo.end();
  }

  private turn({ id, steps }: HandleTurn): void {
    const band = this.band(id);
    const total = this.partialTurn + steps;
    const taken = isCut(band) ? Math.trunc(total) : total;
    this.partialTurn = total - taken;
    if (taken !== 0) this.setValues(turned(band, taken));
  }

  /** A removed band keeps its settings, so the same gesture brings it back. */
  private toggleBand({ number, on }: NumberedBand): void {
    this.setValues({ [`band${number}On`]: Number(!on) });
  }

  private addBand(point: Point): void {
    const spare = spareBand(this.bands, point[0]);
    if (!spare) return;
    this.select(spare.number);
    this.setValues(valuesFor(spare.number, bandAt(point, this.values.shift)));
  }
}
