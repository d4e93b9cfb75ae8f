import { css, type CSSResultGroup, html, type TemplateResult } from 'lit';
import { queryAll, state } from 'lit/decorators.js';
import '../../gui/controls/meter.ts';
import type { Meter } from '../../gui/controls/meter.ts';
import '../../gui/plot/plot.ts';
import { formatQuantity } from '../declaration/units.ts';
import { EffectPanel } from '../wam/panel/effect-panel.ts';
import type { Activity } from '../wam/panel/monitor.ts';
import { Calibrator } from './calibrator.ts';
import { MODE, parameters } from './parameters.ts';
import { Picture } from './picture.ts';
import type { Calibration } from './reference-tone.ts';

const INVITATION = { text: 'Play the tape’s 400 Hz tone, then calibrate.', isFault: false };
const LISTENING = { text: 'Measuring the tone…', isFault: false };

export class CodecPanel extends EffectPanel<typeof parameters> {
  static override styles: CSSResultGroup = [
    EffectPanel.styles,
    css`
      :host {
        height: 460px;
      }
      .calibration {
        display: grid;
        flex: 1 1 240px;
        grid-template-columns: auto 1fr;
        align-items: center;
        gap: 0 10px;
        padding: 0 6px;
      }
      .level {
        grid-column: 1 / -1;
        --bar-height: 8px;
      }
      [role='status'] {
        display: flex;
        align-items: center;
        min-height: 32px;
        color: var(--muted);
        font-size: 11px;
      }
      [role='status'].fault {
        color: var(--warning);
      }
      .group:has(.calibration) {
        flex: 1 1 380px;
      }
    `,
  ];

  @state() private readings: Activity['readings'] = {};
  @state() private status = INVITATION;
  @queryAll('.level') private meters!: NodeListOf<Meter>;
  private calibrator: Calibrator | undefined;
  private lastPicture: Picture | undefined;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    if (!this.calibrator) return;
    this.calibrator.cancel();
    this.calibrator = undefined;
    this.status = INVITATION;
  }

  protected override onActivity({ input, readings }: Activity): void {
    const shown = (from: Activity['readings']): string => this.picture.settingsIn(from).join();
    if (shown(readings) !== shown(this.readings)) this.readings = readings;
    // The meters show what the decoder is given, so a calibrated tone puts both on the mark.
    const rightGain = this.values.mode === MODE.encode ? 1 : 10 ** (this.values.balance / 40);
    this.meters[0]?.showPeaks([input.peaks[0] / rightGain]);
    this.meters[1]?.showPeaks([input.peaks[1] * rightGain]);
    this.calibrator?.listen(input);
  }

  protected renderBody(): TemplateResult {
    const { picture, values } = this;
    const beforeDecoder = { dimmed: values.mode === MODE.encode };
    return html`
      <ob-plot
        class="picture"
        label=${picture.label}
        .yAxis=${picture.yAxis}
        .curves=${picture.curves(values, this.readings)}
      ></ob-plot>
      <div class="row">
        ${this.group('Calibration', this.renderCalibration(), this.control('reference'), this.control('balance', beforeDecoder))}
        ${this.group(
          'Treble trim',
          this.control('trimLeft', { ...beforeDecoder, caption: 'Left' }),
          this.control('trimRight', { ...beforeDecoder, caption: 'Right' }),
          this.control('trimFrequency', { ...beforeDecoder, caption: 'Corner' }),
        )}
      </div>
      <div class="row">
        ${this.group('Codec', this.control('mode'), this.control('model', { dimmed: values.reduction === 0 }), this.control('reduction', { caption: 'Reduction' }))}
        ${this.group('Tape', this.control('hiss', { dimmed: values.mode !== MODE.tape }))}
        ${this.group('Level', this.control('output'))}
      </div>
    `;
  }

  private renderCalibration(): TemplateResult {
    const { reference } = this.values;
    return html`<div class="calibration">
      <ob-meter class="level" label="L" .markDb=${reference}></ob-meter>
      <ob-meter class="level" label="R" .markDb=${reference}></ob-meter>
      <button
        title="Measures the 400 Hz tone that is playing, and sets Reference and Balance."
        @click=${this.startCalibration}
      >
        Calibrate
      </button>
      <span role="status" class=${this.status.isFault ? 'fault' : ''}>${this.status.text}</span>
    </div>`;
  }

  private get picture(): Picture {
    const { mode, model } = this.values;
    if (this.lastPicture?.mode !== mode || this.lastPicture.model !== model) {
      this.lastPicture = new Picture(mode, model, this.sampleRateHz);
    }
    return this.lastPicture;
  }

  private readonly startCalibration = (): void => {
    this.calibrator?.cancel();
    this.calibrator = new Calibrator((calibration) => this.finishCalibration(calibration));
    this.status = LISTENING;
  };

  private finishCalibration(calibration: Calibration): void {
    this.calibrator = undefined;
    if ('fault' in calibration) {
      this.status = { text: calibration.fault, isFault: true };
      return;
    }
    const { reference, balance, hz } = calibration;
    this.setValues({ reference, balance });
    const tone = `${formatQuantity(hz, 'Hz')} at ${parameters.reference.format(reference)}`;
    this.status = { text: `Calibrated to ${tone}.`, isFault: false };
  }
}
