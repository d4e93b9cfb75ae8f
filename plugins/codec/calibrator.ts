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
/** Counted in ticks, so that a page that freezes for a while is not taken for stopped audio. */
const PATIENCE_TICKS = 15;
const TICK_MS = 100;

/** One calibration: it listens to the input for a while, and reports once. */
export class Calibrator {
  private readonly glances: [left: Glance[], right: Glance[]] = [[], []];
  private freshFrames = 0;
  private idleTicks = 0;
  private readonly timer = setInterval(() => this.tick(), TICK_MS);

  constructor(private readonly report: (calibration: Calibration) => void) {}

  /** Call it after each `append` to the history, until it has reported. */
  listen({ channels, newFrames, sampleRateHz }: SignalHistory): void {
    if (newFrames === 0) return;
    this.idleTicks = 0;
    this.freshFrames += newFrames;
    if (this.freshFrames < glanceFrames(sampleRateHz)) return;
    this.freshFrames = 0;
    this.glances.forEach((side, index) => side.push(glanceAt(channels[index], sampleRateHz)));
    if (this.glances[0].length < GLANCE_COUNT) return;
    this.cancel();
    this.report(calibrate(...this.glances));
  }

  cancel(): void {
    clearInterval(this.timer);
  }

  private tick(): void {
    if (++this.idleTicks < PATIENCE_TICKS) return;
    this.cancel();
    this.report({ fault: 'Audio is not running. Start playback in the host, then calibrate.' });
  }
}
