import { type CSSResultGroup, html, nothing, type TemplateResult } from 'lit';
import { query } from 'lit/decorators.js';
import { Memo } from '../../gui/memo.ts';
import '../../gui/plot/plot.ts';
import type { Curve, Plot } from '../../gui/plot/plot.ts';
import { toDb } from '../../shared-dsp/src/decibels.ts';
import { EffectPanel } from '../../wam/panel/effect-panel.ts';
import type { Activity } from '../../wam/panel/monitor.ts';
import { describeBass } from './bass.ts';
import {
  ClippingCurves,
  FLOOR_DB,
  GAIN_AXIS,
  INPUT_AXIS,
  OUTPUT_AXIS,
  POINTS_PER_DB,
  responseCurves,
} from './curves.ts';
import { pedalStyles } from './panel-styles.ts';
import { parameters } from './parameters.ts';

const FALL_DB_PER_UPDATE = 1.5;

/** A sine wave that is clipped harder from left to right, printed across the enclosure. */
const WAVE_PATH = Array.from({ length: 401 }, (_, step) => {
  const gain = 0.12 * 60 ** (step / 400);
  const height = Math.tanh(gain * Math.sin((2 * Math.PI * step) / 50));
  return `${step === 0 ? 'M' : 'L'}${step} ${(-height).toFixed(3)}`;
}).join('');

/** A pedal with three knobs and a footswitch. Its graphs appear with More, and in the large size. */
export class Ts808Panel extends EffectPanel<typeof parameters> {
  static override styles: CSSResultGroup = [EffectPanel.styles, pedalStyles];

  @query('.clipping') private clippingPlot!: Plot | null;
  @query('.response') private responsePlot!: Plot | null;
  private readonly clipping = new Memo<ClippingCurves>();
  private readonly response = new Memo<Curve[]>();
  /** The input's recent peak, which the clipping graph is shaded up to. */
  private peakDb = FLOOR_DB;

  protected override onActivity({ input }: Activity): void {
    const fallenDb = this.peakDb - FALL_DB_PER_UPDATE;
    const latestDb = Math.max(toDb(Math.max(...input.peaks)), fallenDb, FLOOR_DB);
    const peakDb = Math.round(POINTS_PER_DB * Math.min(latestDb, 0)) / POINTS_PER_DB;
    if (peakDb === this.peakDb) return;
    this.peakDb = peakDb;
    this.drawValues();
  }

  protected override drawValues(): void {
    const { clippingPlot, responsePlot } = this;
    if (!clippingPlot || !responsePlot) return;
    const { input, drive, tone, circuit, diodes, bass, speaker } = this.values;
    clippingPlot.curves = this.clipping
      .get([input, drive, circuit, diodes], () => new ClippingCurves(this.kernelAt(), input))
      .shadedTo(this.peakDb);
    responsePlot.curves = this.response.get([drive, tone, circuit, diodes, bass, speaker], () =>
      responseCurves(this.kernelAt(), speaker === 1),
    );
  }

  protected renderCompact(): TemplateResult {
    return html`<div class="pedal">${this.renderMainControls()}</div>`;
  }

  protected renderBody(): TemplateResult {
    const showsGraphs = this.showsMore || this.showsAllPages;
    return html`<div class="pedal ${showsGraphs ? 'with-graphs' : ''}">
      ${this.renderMainControls()}
      ${this.pages(this.renderFirstPage(), () => this.renderMorePage())}
      ${showsGraphs ? this.renderGraphs() : nothing}
    </div>`;
  }

  private renderMainControls(): TemplateResult {
    const huge = { size: 'huge' } as const;
    return html`<div class="knobs">
        ${this.control('drive', huge)} ${this.control('tone', huge)} ${this.control('level', huge)}
      </div>
      <svg class="wave" viewBox="0 -1.1 400 2.2" preserveAspectRatio="none" aria-hidden="true">
        <path d=${WAVE_PATH} />
      </svg>
      ${this.footswitch()}`;
  }

  private renderFirstPage(): TemplateResult {
    const tip = `It is now ${parameters.bass.format(this.values.bass)}.`;
    return html`<div class="side left">
        ${this.control('input')} ${this.control('bass', { format: describeBass, tip })}
      </div>
      <div class="side right">${this.control('diodes')} ${this.control('speaker')}</div>`;
  }

  private renderMorePage(): TemplateResult {
    const isBesideGraphs = !this.showsAllPages;
    return html`<div class="side left extra">
        ${this.control('mix', isBesideGraphs ? { size: 'small', inline: true } : {})}
        ${this.control('circuit', { segmented: true })}
      </div>
      <div class="side right extra">${this.control('oversampling', { segmented: true })}</div>`;
  }

  private renderGraphs(): TemplateResult {
    return html`<ob-plot
        class="graph clipping"
        label="The clipping stage's output level against the input level"
        .xAxis=${INPUT_AXIS}
        .yAxis=${OUTPUT_AXIS}
      ></ob-plot>
      <ob-plot
        class="graph response"
        label="Gain against frequency for quiet signals, and of the tone stage alone"
        .yAxis=${GAIN_AXIS}
      ></ob-plot>`;
  }
}
