import { type CSSResultGroup, html, type TemplateResult } from 'lit';
import { query, queryAll, state } from 'lit/decorators.js';
import '../../gui/controls/meter.ts';
import type { Meter } from '../../gui/controls/meter.ts';
import '../../gui/plot/annotated-plot.ts';
import type { Plot } from '../../gui/plot/plot.ts';
import { formatQuantity } from '../../shared-dsp/src/declaration/quantity-text.ts';
import { EffectPanel } from '../../wam/panel/effect-panel.ts';
import type { Activity } from '../../wam/panel/monitor.ts';
import { PassageRecorder } from '../../wam/panel/passage-recorder.ts';
import { type Analyzer, azimuthAnalyzer, PassageAnalysis, toneAnalyzer } from './analyzers.ts';
import { type CodecValues, MODE, parameters } from './parameters.ts';
import { CompanderPlot } from './compander-plot.ts';
import { codecStyles } from './styles.ts';

interface Status {
  readonly text: string;
  readonly isFault?: boolean;
  /** What a measurement has set. */
  readonly gave?: Partial<CodecValues>;
  readonly measured?: 'alignment' | 'calibration';
}

const INVITATION: Status = {
  text: 'Play the tape’s music and press Align. Play its 400 Hz tone and press Calibrate.',
};

export class CodecPanel extends EffectPanel<typeof parameters> {
  static override styles: CSSResultGroup = [EffectPanel.styles, codecStyles];

  @state() private status = INVITATION;
  @query('.picture') private plot!: Plot | null;
  @queryAll('.level') private meters!: NodeListOf<Meter>;
  private readings: Activity['readings'] = {};
  private recorder: PassageRecorder | undefined;
  private picture: CompanderPlot | undefined;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    if (!this.recorder) return;
    this.recorder.cancel();
    this.recorder = undefined;
    this.status = INVITATION;
  }

  protected override onActivity({ input, readings }: Activity): void {
    this.readings = readings;
    this.drawCurves();
    // The meters show what the decoder is given, so a calibrated tone puts both on the mark.
    const rightGain = this.values.mode === MODE.encode ? 1 : 10 ** (this.values.balance / 40);
    this.meters[0]?.showPeaks([input.peaks[0] / rightGain]);
    this.meters[1]?.showPeaks([input.peaks[1] * rightGain]);
    this.recorder?.listen(input);
  }

  protected override updated(): void {
    this.drawCurves();
  }

  protected renderBody(): TemplateResult {
    const { values } = this;
    const picture = this.currentPicture();
    return html`
      <div class="row top">
        <ob-annotated-plot
          class="picture"
          label=${picture.label}
          .yAxis=${picture.yAxis}
          .notes=${picture.notes}
        ></ob-annotated-plot>
        ${this.stack(
          'Codec',
          [this.control('mode'), this.control('model', { dimmed: values.reduction === 0 })],
          html`<ob-meter class="level" label="L" .markDb=${values.reference}></ob-meter>
            <ob-meter class="level" label="R" .markDb=${values.reference}></ob-meter>`,
        )}
      </div>
      <div role="status" class=${this.status.isFault ? 'fault' : ''}>${this.statusText()}</div>
      ${this.pages(this.renderSteps(), () => this.renderMore())}
    `;
  }

  private renderSteps(): TemplateResult {
    const dimmed = this.values.mode === MODE.encode;
    return html`<div class="row">
      ${this.stack('1 Align', [this.control('azimuth', { dimmed })], html`<button data-listens @click=${this.startAlignment}>Align</button>`)}
      ${this.stack('2 Calibrate', [this.control('reference'), this.control('balance', { dimmed })], html`<button data-listens @click=${this.startCalibration}>Calibrate</button>`)}
      ${this.stack('3 Repair', [this.control('repair', { dimmed, caption: 'Treble' })], this.control('tapeType', { dimmed }))}
      ${this.stack('4 Compare', [this.control('output')], this.control('reduction', { caption: 'Reduction' }))}
    </div>`;
  }

  private stack(title: string, head: TemplateResult[], foot: TemplateResult): TemplateResult {
    return this.group(
      title,
      html`<div class="stack">
        <div class="head">${head}</div>
        <div class="foot">${foot}</div>
      </div>`,
    );
  }

  private renderMore(): TemplateResult {
    const { mode } = this.values;
    const dimmed = mode === MODE.encode;
    return html`<div class="row">
      ${this.group(
        'Treble trim',
        this.control('trimLeft', { dimmed, caption: 'Left' }),
        this.control('trimRight', { dimmed, caption: 'Right' }),
        this.control('trimFrequency', { dimmed, caption: 'Corner' }),
      )}
      ${this.group('Transfer', this.control('ultrasonicFilter', { dimmed }))}
      ${this.group('Tape', this.control('hiss', { dimmed: mode !== MODE.tape }))}
    </div>`;
  }

  /** A preset or a knob can undo a measurement, and then this is the only record of it. */
  private statusText(): string {
    const { text, gave = {}, measured } = this.status;
    const entries = Object.entries(gave) as [keyof CodecValues, number][];
    if (entries.every(([id, value]) => value === this.values[id])) return text;
    const texts = entries.map(([id, value]) => parameters[id].format(value));
    return `Changed since ${measured}, which gave ${texts.join(' and ')}.`;
  }

  private currentPicture(): CompanderPlot {
    const { values } = this;
    if (this.picture?.mode !== values.mode || this.picture.model !== values.model) {
      this.picture = new CompanderPlot(values.mode, values.model, this.sampleRateHz, (asked) =>
        this.kernelAt(asked),
      );
    }
    this.picture.follow(values);
    return this.picture;
  }

  /** The curves go straight to the plot, so that the controls are not rendered again as they move. */
  private drawCurves(): void {
    if (this.plot && this.picture) this.plot.curves = this.picture.curvesFor(this.readings);
  }

  private readonly startAlignment = (): void =>
    this.measure('the azimuth', azimuthAnalyzer(), ({ azimuth }) => {
      const skew = parameters.azimuth.format(Math.abs(azimuth));
      const late = `the ${azimuth > 0 ? 'right' : 'left'} side came ${skew} late`;
      const text = `Aligned: ${azimuth === 0 ? 'the sides came together' : late}.`;
      return { text, gave: { azimuth }, measured: 'alignment' };
    });

  private readonly startCalibration = (): void =>
    this.measure('the tone', toneAnalyzer(), ({ reference, balance, hz }) => {
      const tone = `${formatQuantity(hz, 'Hz')} at ${parameters.reference.format(reference)}`;
      return {
        text: `Calibrated to ${tone}.`,
        gave: { reference, balance },
        measured: 'calibration',
      };
    });

  private measure<Outcome extends object>(
    subject: string,
    analyzer: Analyzer<Outcome>,
    statusOf: (outcome: Outcome) => Status,
  ): void {
    this.recorder?.cancel();
    this.status = { text: `Measuring ${subject}…` };
    const analysis = new PassageAnalysis(analyzer, this.sampleRateHz);
    const recordPassage = (): void => {
      this.recorder = new PassageRecorder(analysis.passageFrames, (passage) => {
        const outcome = analysis.add(passage);
        if (!outcome) return recordPassage();
        this.recorder = undefined;
        this.status =
          'fault' in outcome ? { text: outcome.fault, isFault: true } : statusOf(outcome);
        if (this.status.gave) this.setValues(this.status.gave);
      });
    };
    recordPassage();
  }
}
