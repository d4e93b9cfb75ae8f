import { type CSSResultGroup, html, nothing, type TemplateResult } from 'lit';
import { query, queryAll } from 'lit/decorators.js';
import '../../gui/plot/annotated-plot.ts';
import type { Plot } from '../../gui/plot/plot.ts';
import { EffectPanel } from '../../wam/panel/effect-panel.ts';
import type { Activity } from '../../wam/panel/monitor.ts';
import './cassette.ts';
import type { Cassette } from './cassette.ts';
import { CompanderPlot } from './compander-plot.ts';
import { MeasurementController } from './measurement-controller.ts';
import './needle-meter.ts';
import type { NeedleMeter } from './needle-meter.ts';
import { MODE, type parameters } from './parameters.ts';
import { codecStyles } from './styles.ts';

/** What the cassette's label says the codec is doing, by mode. */
const CASSETTE_LABELS = ['Ready to record', 'Playing back', 'On tape and back'];
const TAPE_TYPE_NAMES = ['Matched', 'Chrome read as ferric', 'Ferric read as chrome'];
const tapeTypeName = (index: number): string => TAPE_TYPE_NAMES[index];

const TIPS = {
  align: 'Listens to music from the tape, and sets Azimuth so that both sides arrive together.',
  calibrate: 'Listens to the tape’s 400 Hz tone, and sets Reference and Balance from it.',
  meters:
    'The peak level in decibels above Reference. A calibrated tone puts both needles on the 0 mark.',
  picture:
    'What the codec does to each frequency now. The grey curves are for steady tones, from 40 dB below Reference up to it.',
};

/** The codec's face: a tape deck, with the steps of a transfer in order below it. */
export class CodecPanel extends EffectPanel<typeof parameters> {
  static override styles: CSSResultGroup = [EffectPanel.styles, codecStyles];

  @query('.cassette') private cassette!: Cassette | null;
  @query('.picture') private plot!: Plot | null;
  @queryAll('.level') private meters!: NodeListOf<NeedleMeter>;
  private readonly measurement = new MeasurementController(this, (values) =>
    this.setValues(values),
  );
  private readings: Activity['readings'] = {};
  private picture: CompanderPlot | undefined;

  protected override onActivity({ input, readings }: Activity): void {
    this.readings = readings;
    this.drawCurves();
    // The meters show the decoder's input, so a calibrated tone puts both needles on the mark.
    const rightGain = this.isEncoding ? 1 : 10 ** (this.values.balance / 40);
    const [left, right] = this.meters;
    left?.showPeak(input.peaks[0] / rightGain);
    right?.showPeak(input.peaks[1] * rightGain);
    if (!this.values.bypass && input.peaks.some((peak) => peak > 0)) this.cassette?.turn();
    this.measurement.listen(input);
  }

  protected override drawValues(): void {
    for (const meter of this.meters) meter.markDb = this.values.reference;
    this.drawCurves();
  }

  protected override renderCompact(): TemplateResult {
    const third = this.isTapeMode ? this.control('hiss') : this.trebleKnob();
    return html`<div class="transport">${this.renderTransport()}</div>
      <div class="knobs">${this.control('reference')} ${third} ${this.control('output')}</div>`;
  }

  protected renderBody(): TemplateResult {
    const picture = this.currentPicture();
    const { measurement } = this;
    const status = this.derive((values) => measurement.statusText(values));
    return html`
      <div class="deck">
        <div class="transport">${this.renderTransport()}</div>
        <div class="needles" data-tip=${TIPS.meters}>
          <ob-needle-meter class="level" label="L"></ob-needle-meter>
          <ob-needle-meter class="level" label="R"></ob-needle-meter>
        </div>
        <ob-annotated-plot
          class="picture"
          data-tip=${TIPS.picture}
          label=${picture.label}
          .yAxis=${picture.yAxis}
          .notes=${picture.notes}
        ></ob-annotated-plot>
      </div>
      <div role="status" class=${measurement.hasFailed ? 'fault' : ''}>${status}</div>
      <div class="pages">${this.pages(this.renderSteps(), () => this.renderMore())}</div>
    `;
  }

  /** The controls that act before the decoder have no effect while encoding. */
  private get isEncoding(): boolean {
    return this.values.mode === MODE.encode;
  }

  /** Only Tape mode adds hiss, so only there is Hiss on the first page. */
  private get isTapeMode(): boolean {
    return this.values.mode === MODE.tape;
  }

  private renderTransport(): TemplateResult {
    const { mode, reduction } = this.values;
    const label = reduction ? CASSETTE_LABELS[mode] : 'No noise reduction';
    return html`<ob-cassette class="cassette" label=${label}></ob-cassette>
      ${this.control('mode', { segmented: true })}`;
  }

  private trebleKnob(): TemplateResult {
    return this.control('repair', { dimmed: this.isEncoding, caption: 'Treble' });
  }

  private renderSteps(): TemplateResult {
    const { isEncoding: dimmed, measurement } = this;
    const button = (name: string, tip: string, start: () => void): TemplateResult =>
      html`<button data-listens data-tip=${tip} @click=${start}>${name}</button>`;
    return html`<div class="row">
      ${this.step(
        '1 Align',
        [this.control('azimuth', { dimmed })],
        button('Align', TIPS.align, () => measurement.align(this.sampleRateHz)),
      )}
      ${this.step(
        '2 Calibrate',
        [this.control('reference'), this.control('balance', { dimmed })],
        button('Calibrate', TIPS.calibrate, () => measurement.calibrate(this.sampleRateHz)),
      )}
      ${this.step(
        '3 Repair',
        [this.trebleKnob()],
        this.control('tapeType', { dimmed, format: tapeTypeName }),
      )}
      ${this.step(
        '4 Compare',
        [...(this.isTapeMode ? [this.control('hiss')] : []), this.control('output')],
        this.control('reduction', { caption: 'Reduction' }),
      )}
    </div>`;
  }

  /** One step of a transfer: its knobs, over a button, a drop-down or a switch. */
  private step(title: string, knobs: TemplateResult[], foot: TemplateResult): TemplateResult {
    return this.group(
      title,
      html`<div class="step">
        <div class="knobs">${knobs}</div>
        <div class="foot">${foot}</div>
      </div>`,
    );
  }

  private renderMore(): TemplateResult {
    const dimmed = this.isEncoding;
    return html`<div class="row">
      ${this.group(
        'Treble trim',
        this.control('trimLeft', { dimmed, caption: 'Left' }),
        this.control('trimRight', { dimmed, caption: 'Right' }),
        this.control('trimFrequency', { dimmed, caption: 'Frequency' }),
      )}
      ${this.group(
        'Deck',
        html`<div class="switches">
          ${this.control('model', { dimmed: this.values.reduction === 0 })}
          ${this.control('ultrasonicFilter', { dimmed })}
        </div>`,
      )}
      ${this.isTapeMode ? nothing : this.group('Tape', this.control('hiss', { dimmed: true }))}
    </div>`;
  }

  private currentPicture(): CompanderPlot {
    const { values } = this;
    if (this.picture?.mode !== values.mode || this.picture.model !== values.model) {
      this.picture = new CompanderPlot(values.mode, values.model, this.sampleRateHz, (asked) =>
        this.kernelAt(asked),
      );
    }
    this.picture.update(values);
    return this.picture;
  }

  /** The curves go straight to the plot, so that the template need not render as they move. */
  private drawCurves(): void {
    const { plot } = this;
    if (plot) plot.curves = this.currentPicture().curvesFor(this.readings);
  }
}
