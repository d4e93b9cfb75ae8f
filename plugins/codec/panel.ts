import { css, type CSSResultGroup, html, type TemplateResult } from 'lit';
import { queryAll, state } from 'lit/decorators.js';
import '../../gui/controls/meter.ts';
import type { Meter } from '../../gui/controls/meter.ts';
import '../../gui/plot/annotated-plot.ts';
import { formatQuantity } from '../../shared-dsp/src/declaration/quantity-text.ts';
import { EffectPanel } from '../../wam/panel/effect-panel.ts';
import type { Activity } from '../../wam/panel/monitor.ts';
import { Calibrator } from './calibrator.ts';
import { MODE, parameters } from './parameters.ts';
import { Picture } from './picture.ts';
import type { Fault } from '../../shared-dsp/src/tape/faults.ts';
import type { Calibration } from '../../shared-dsp/src/tape/reference-tone.ts';

const INVITATION = {
  text: 'Play the tape’s 400 Hz tone, then calibrate to set Reference and Balance.',
  isFault: false,
};
const LISTENING = { text: 'Measuring the tone…', isFault: false };

export class CodecPanel extends EffectPanel<typeof parameters> {
  static override styles: CSSResultGroup = [
    EffectPanel.styles,
    css`
      .top {
        min-height: 0;
      }
      .top .group {
        flex: 0 0 200px;
      }
      @container (width < 700px) {
        .top .group {
          flex-grow: 1;
        }
      }
      .calibration {
        display: grid;
        flex: 1;
        grid-template-columns: 1fr 1fr;
        align-content: space-between;
        gap: 2px 0;
        padding: 0 4px;
      }
      .calibration > * {
        grid-column: 1 / -1;
      }
      .calibration > [data-parameter] {
        grid-column: auto;
        justify-self: center;
        width: 80px;
        margin-bottom: 4px;
      }
      .level {
        --bar-height: 8px;
        font-family: ui-monospace, monospace;
      }
      .calibration button {
        min-height: 30px;
      }
      [role='status'] {
        min-height: 56px;
        padding-top: 4px;
        color: var(--muted);
        font-size: 11px;
        text-align: center;
      }
      [role='status'].fault {
        color: var(--warning);
      }
      [data-parameter='mode'],
      [data-parameter='model'],
      [data-parameter='reduction'] {
        gap: 13px;
      }
    `,
  ];

  @state() private readings: Activity['readings'] = {};
  @state() private status = INVITATION;
  @queryAll('.level') private meters!: NodeListOf<Meter>;
  private calibrated: { reference: number; balance: number } | undefined;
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
    const dimmed = values.mode === MODE.encode;
    return html`
      <div class="row top">
        <ob-annotated-plot
          class="picture"
          label=${picture.label}
          .yAxis=${picture.yAxis}
          .curves=${picture.curves(values, this.readings)}
          .notes=${picture.notes}
        ></ob-annotated-plot>
        ${this.group('Calibration', this.renderCalibration())}
      </div>
      <div class="row">
        ${this.group(
          'Codec',
          this.control('mode'),
          this.control('model', { dimmed: values.reduction === 0 }),
          this.control('reduction', { caption: 'Reduction' }),
        )}
        ${this.group('Tape', this.control('hiss', { dimmed: values.mode !== MODE.tape }))}
        ${this.group(
          'Treble trim',
          this.control('trimLeft', { dimmed, caption: 'Left' }),
          this.control('trimRight', { dimmed, caption: 'Right' }),
          this.control('trimFrequency', { dimmed, caption: 'Corner' }),
        )}
        ${this.group('Level', this.control('output'))}
      </div>
    `;
  }

  private renderCalibration(): TemplateResult {
    const { reference, mode } = this.values;
    const text = this.departureFromCalibration() ?? this.status.text;
    return html`<div class="calibration">
      <ob-meter class="level" label="L" .markDb=${reference}></ob-meter>
      <ob-meter class="level" label="R" .markDb=${reference}></ob-meter>
      ${this.control('reference')} ${this.control('balance', { dimmed: mode === MODE.encode })}
      <button @click=${this.startCalibration}>Calibrate</button>
      <span role="status" class=${this.status.isFault ? 'fault' : ''}>${text}</span>
    </div>`;
  }

  /** A preset or a knob can undo a calibration, and then this is the only record of it. */
  private departureFromCalibration(): string | undefined {
    if (!this.calibrated) return undefined;
    const { reference, balance } = this.calibrated;
    if (reference === this.values.reference && balance === this.values.balance) return undefined;
    const gave = `${parameters.reference.format(reference)} and ${parameters.balance.format(balance)}`;
    return `Changed since calibration, which gave ${gave}.`;
  }

  private get picture(): Picture {
    const { mode, model } = this.values;
    if (this.lastPicture?.mode !== mode || this.lastPicture.model !== model) {
      this.lastPicture = new Picture(mode, model, this.sampleRateHz, (values) =>
        this.kernelAt(values),
      );
    }
    return this.lastPicture;
  }

  private readonly startCalibration = (): void => {
    this.calibrator?.cancel();
    this.calibrator = new Calibrator((calibration) => this.finishCalibration(calibration));
    this.calibrated = undefined;
    this.status = LISTENING;
  };

  private finishCalibration(calibration: Calibration | Fault): void {
    this.calibrator = undefined;
    if ('fault' in calibration) {
      this.status = { text: calibration.fault, isFault: true };
      return;
    }
    const { reference, balance, hz } = calibration;
    this.setValues({ reference, balance });
    this.calibrated = { reference: this.values.reference, balance: this.values.balance };
    const tone = `${formatQuantity(hz, 'Hz')} at ${parameters.reference.format(reference)}`;
    this.status = { text: `Calibrated to ${tone}.`, isFault: false };
  }
}
