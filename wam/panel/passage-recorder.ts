import type { SignalHistory } from '../../gui/signal/signal-history.ts';
import type { StereoSamples } from '../../shared-dsp/src/kernel.ts';

/** The timeout counts timer ticks, so that a page that freezes is not mistaken for stopped audio. */
const TIMEOUT_TICKS = 30;
const TICK_MS = 100;

/**
 * Records a passage of the signal for a panel to analyse, starting at its first sound. The recorder
 * reports once: with `wantedFrames` of audio, or with less if there has been no sound for 3 s.
 */
export class PassageRecorder {
  private readonly channels: StereoSamples;
  private frames = 0;
  /** The length of the recording without the silence at its end. */
  private soundingFrames = 0;
  private idleTicks = 0;
  private readonly timer = setInterval(() => {
    if (++this.idleTicks >= TIMEOUT_TICKS) this.finish(this.soundingFrames);
  }, TICK_MS);

  constructor(
    wantedFrames: number,
    private readonly report: (passage: StereoSamples) => void,
  ) {
    this.channels = [new Float32Array(wantedFrames), new Float32Array(wantedFrames)];
  }

  /** How much of the passage has been recorded, from 0 to 1. */
  get progress(): number {
    return this.frames / this.channels[0].length;
  }

  /** Takes the history's newest frames. Call this after each `append`, until the recorder reports. */
  listen({ channels, newFrames, peaks }: SignalHistory): void {
    const isSounding = peaks.some((peak) => peak > 0);
    if (!isSounding && this.frames === 0) return;
    const count = Math.min(newFrames, this.channels[0].length - this.frames);
    channels.forEach((samples, side) => {
      const start = samples.length - newFrames;
      this.channels[side].set(samples.subarray(start, start + count), this.frames);
    });
    this.frames += count;
    if (isSounding) [this.idleTicks, this.soundingFrames] = [0, this.frames];
    if (this.frames === this.channels[0].length) this.finish(this.frames);
  }

  /** Stops the timeout without reporting. */
  cancel(): void {
    clearInterval(this.timer);
  }

  private finish(frames: number): void {
    this.cancel();
    this.report([this.channels[0].subarray(0, frames), this.channels[1].subarray(0, frames)]);
  }
}
