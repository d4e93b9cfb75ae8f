const HISTORY_FRAMES = 32768;

/** The latest stretch of a stereo signal, for meters and spectra. */
export class SignalHistory {
  /** The left and right samples, oldest first. Each `append` replaces these arrays. */
  channels: readonly [Float32Array, Float32Array];
  /** How many frames at the end of `channels` the last `append` brought. */
  newFrames = 0;
  /** Each channel's peak in those frames. */
  peaks: readonly number[] = [0, 0];
  /** `channels` are views that slide along these buffers, so samples are seldom copied. */
  private readonly buffers = [0, 1].map(() => new Float32Array(2 * HISTORY_FRAMES));
  private end = HISTORY_FRAMES;

  constructor(readonly sampleRateHz: number) {
    this.channels = this.latest();
  }

  append(left: Float32Array, right: Float32Array): void {
    const frames = (this.newFrames = Math.min(left.length, HISTORY_FRAMES));
    if (this.end + frames > 2 * HISTORY_FRAMES) {
      for (const buffer of this.buffers) buffer.copyWithin(0, this.end - HISTORY_FRAMES, this.end);
      this.end = HISTORY_FRAMES;
    }
    this.peaks = [left, right].map((samples, side) => {
      this.buffers[side].set(samples.subarray(samples.length - frames), this.end);
      return sanitizeAndFindPeak(this.buffers[side].subarray(this.end, this.end + frames));
    });
    this.end += frames;
    this.channels = this.latest();
  }

  private latest(): [Float32Array, Float32Array] {
    const [left, right] = this.buffers.map((buffer) =>
      buffer.subarray(this.end - HISTORY_FRAMES, this.end),
    );
    return [left, right];
  }
}

/** Zeroes the samples that are not finite, and returns the peak of the rest. */
function sanitizeAndFindPeak(samples: Float32Array): number {
  let peak = 0;
  for (let i = 0; i < samples.length; i++) {
    const magnitude = Math.abs(samples[i]);
    if (magnitude <= peak) continue;
    if (magnitude < Infinity) peak = magnitude;
    else samples[i] = 0;
  }
  return peak;
}
