import type { SignalHistory } from '../../gui/signal/signal-history.ts';
import type { Fault } from '../../shared-dsp/src/tape/faults.ts';
import { StereoSpectrum } from '../../shared-dsp/src/tape/stereo-spectrum.ts';

/** Counted in ticks, so that a page that freezes for a while is not taken for stopped audio. */
const TIMEOUT_TICKS = 15;
const TICK_MS = 100;
const NO_AUDIO = 'Audio is not running, or is silent. Start playback in the host, then try again.';

/** Is given one moment after another, until it has an outcome. */
export type Analyzer<Outcome> = (spectrum: StereoSpectrum) => Outcome | Fault | undefined;

/** One press of Align or Calibrate: it listens to the input for a while, and reports once. */
export class Measurement<Outcome> {
  private spectrum: StereoSpectrum | undefined;
  private freshFrames = 0;
  private idleTicks = 0;
  private readonly timer = setInterval(() => {
    if (++this.idleTicks === TIMEOUT_TICKS) this.finish({ fault: NO_AUDIO });
  }, TICK_MS);

  constructor(
    private readonly analyze: Analyzer<Outcome>,
    private readonly report: (outcome: Outcome | Fault) => void,
  ) {}

  /** Call it after each `append` to the history, until it has reported. */
  listen({ channels, newFrames, sampleRateHz }: SignalHistory): void {
    if (newFrames === 0) return;
    this.idleTicks = 0;
    this.freshFrames += newFrames;
    this.spectrum ??= new StereoSpectrum(sampleRateHz);
    if (this.freshFrames < this.spectrum.frames) return;
    this.freshFrames = 0;
    const outcome = this.analyze(this.spectrum.take(...channels));
    if (outcome) this.finish(outcome);
  }

  cancel(): void {
    clearInterval(this.timer);
  }

  private finish(outcome: Outcome | Fault): void {
    this.cancel();
    this.report(outcome);
  }
}
