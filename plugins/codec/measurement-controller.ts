import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { SignalHistory } from '../../gui/signal/signal-history.ts';
import { formatQuantity } from '../../shared-dsp/src/declaration/quantity-text.ts';
import { PassageRecorder } from '../../wam/panel/passage-recorder.ts';
import { azimuthAnalyzer, PassageAnalysis, toneAnalyzer } from './analyzers.ts';
import { type CodecValues, MODE, parameters } from './parameters.ts';

interface Status {
  readonly text: string;
  readonly isFault?: boolean;
  /** The values that a successful measurement set, and the measurement's name. */
  readonly result?: { readonly name: string; readonly values: Partial<CodecValues> };
}

const INSTRUCTIONS: Status = {
  text: 'Play the tape’s music and press Align. Play its 400 Hz tone and press Calibrate.',
};

/** Runs Align and Calibrate on a panel's input, and keeps the line that reports on them. */
export class MeasurementController implements ReactiveController {
  private status = INSTRUCTIONS;
  private recorder: PassageRecorder | undefined;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly setValues: (values: Partial<CodecValues>) => void,
  ) {
    host.addController(this);
  }

  get hasFailed(): boolean {
    return this.status.isFault ?? false;
  }

  /** A preset or a knob can overwrite a measurement, and this line is then the only record of it. */
  statusText(current: CodecValues): string {
    // Only a transfer needs measuring, so the other modes leave the instructions out.
    if (this.status === INSTRUCTIONS && current.mode !== MODE.decode) return '';
    const { text, result } = this.status;
    const entries = Object.entries(result?.values ?? {}) as [keyof CodecValues, number][];
    if (entries.every(([id, value]) => value === current[id])) return text;
    const texts = entries.map(([id, value]) => parameters[id].format(value));
    return `Changed since ${result?.name}, which gave ${texts.join(' and ')}.`;
  }

  /** Call this with the input after every poll. */
  listen(input: SignalHistory): void {
    this.recorder?.listen(input);
  }

  align(sampleRateHz: number): void {
    const analysis = new PassageAnalysis(azimuthAnalyzer(), sampleRateHz);
    this.measure('the azimuth', analysis, ({ azimuth }) => {
      const skew = parameters.azimuth.format(Math.abs(azimuth));
      const late = `the ${azimuth > 0 ? 'right' : 'left'} side came ${skew} late`;
      return {
        text: `Aligned: ${azimuth === 0 ? 'the sides came together' : late}.`,
        result: { name: 'alignment', values: { azimuth } },
      };
    });
  }

  calibrate(sampleRateHz: number): void {
    const analysis = new PassageAnalysis(toneAnalyzer(), sampleRateHz);
    this.measure('the tone', analysis, ({ reference, balance, hz }) => ({
      text: `Calibrated to ${formatQuantity(hz, 'Hz')} at ${parameters.reference.format(reference)}.`,
      result: { name: 'calibration', values: { reference, balance } },
    }));
  }

  hostDisconnected(): void {
    if (!this.recorder) return;
    this.recorder.cancel();
    this.recorder = undefined;
    this.show(INSTRUCTIONS);
  }

  private measure<Outcome extends object>(
    subject: string,
    analysis: PassageAnalysis<Outcome>,
    statusOf: (outcome: Outcome) => Status,
  ): void {
    this.recorder?.cancel();
    this.show({ text: `Measuring ${subject}…` });
    const recordPassage = (): void => {
      this.recorder = new PassageRecorder(analysis.passageFrames, (passage) => {
        const outcome = analysis.add(passage);
        if (!outcome) return recordPassage();
        this.recorder = undefined;
        this.show('fault' in outcome ? { text: outcome.fault, isFault: true } : statusOf(outcome));
        if (this.status.result) this.setValues(this.status.result.values);
      });
    };
    recordPassage();
  }

  private show(status: Status): void {
    this.status = status;
    this.host.requestUpdate();
  }
}
