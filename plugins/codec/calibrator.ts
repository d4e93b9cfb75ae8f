import type { SignalHistory } from '../../gui/signal/signal-history.ts';
import type { Fault } from '../../shared-dsp/src/tape/faults.ts';
import {
  calibrate,
  type Calibration,
  glanceAt,
  type StereoGlance,
} from '../../shared-dsp/src/tape/reference-tone.ts';
import { StereoSpectrum } from '../../shared-dsp/src/tape/stereo-spectrum.ts';

/** About a second of the tone. */
const GLANCE_COUNT = 10;
/** Counted in ticks, so that a page that freezes for a while is not taken for stopped audio. */
const PATIENCE_TICKS = 15;
const TICK_MS = 100;

/** One calibration: it listens to the input for a while, and reports once. */
export class Calibrator {
  private readonly glances: StereoGlance[] = [];
  private spectrum: StereoSpectrum | undefined;
  private freshFrames = 0;
  private idleTicks = 0;
  private readonly timer = setInterval(() => this.tick(), TICK_MS);

  constructor(private readonly report: (calibration: Calibration | Fault) => void) {}

  /** Call it after each `append` to the history, until it has reported. */
  listen({ channels, newFrames, sampleRateHz }: SignalHistory): void {
    if (newFrames === 0) return;
    this.idleTicks = 0;
    this.freshFrames += newFrames;
    this.spectrum ??= new StereoSpectrum(sampleRateHz);
    if (this.freshFrames < this.spectrum.frames) return;
    this.freshFrames = 0;
    this.glances.push(glanceAt(this.spectrum.take(...channels)));
    if (this.glances.length < GLANCE_COUNT) return;
    this.cancel();
    this.report(calibrate(this.glances));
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
