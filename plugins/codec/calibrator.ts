import type { SignalHistory } from '../../gui/signal/signal-history.ts';
import {
  calibrate,
  type Calibration,
  type Glance,
  glanceAt,
  glanceFrames,
} from './reference-tone.ts';

/** About a second of the tone. */
const GLANCE_COUNT = 10;
const PATIENCE_MS = 1500;

/** One calibration: it listens to the input for a while, and reports once. */
export class Calibrator {
  private readonly glances: [left: Glance[], right: Glance[]] = [[], []];
  private freshFrames = 0;
  private deadline: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly report: (calibration: Calibration) => void) {
    this.awaitAudio();
  }

  /** Call it after each `append` to the history, until it has reported. */
  listen({ channels, newFrames, sampleRateHz }: SignalHistory): void {
    if (newFrames === 0) return;
    this.awaitAudio();
    this.freshFrames += newFrames;
    if (this.freshFrames < glanceFrames(sampleRateHz)) return;
    this.freshFrames = 0;
    this.glances.forEach((side, index) => side.push(glanceAt(channels[index], sampleRateHz)));
    if (this.glances[0].length < GLANCE_COUNT) return;
    this.cancel();
    this.report(calibrate(...this.glances));
  }

  cancel(): void {
    clearTimeout(this.deadline);
  }

  private awaitAudio(): void {
    this.cancel();
    const fault = 'Audio is not running. Start playback in the host, then calibrate.';
    this.deadline = setTimeout(() => this.report({ fault }), PATIENCE_MS);
  }
}
