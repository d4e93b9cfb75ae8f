const HISTORY_FRAMES = 32768;

/** The latest stretch of a stereo signal, for meters and spectra. */
export class SignalHistory {
  /** Oldest first. They are other arrays after each `append`. */
  channels: readonly [Float32Array, Float32Array];
  /** How many frames at the end of `channels` the last `append` brought. */
  newFrames = 0;
  /** Each channel's peak in those frames. */
  peaks: readonly number[] = [0, 0];
  /** `channels` slide along these, and are moved back only when they reach the end. */
  private readonly tracks = [0, 1].map(() => new Float32Array(2 * HISTORY_FRAMES));
  private end = HISTORY_FRAMES;

  constructor(readonly sampleRateHz: number) {
    this.channels = this.latest();
  }

  append(left: Float32Array, right: Float32Array): void {
    const frames = (this.newFrames = Math.min(left.length, HISTORY_FRAMES));
    if (this.end + frames > 2 * HISTORY_FRAMES) {
      for (const track of this.tracks) track.copyWithin(0, this.end - HISTORY_FRAMES, this.end);
      this.end = HISTORY_FRAMES;
    }
    this.peaks = [left, right].map((samples, side) => {
      this.tracks[side].set(samples.subarray(samples.length - frames), this.end);
      return tidyPeak(this.tracks[side].subarray(this.end, this.end + frames));
    });
    this.end += frames;
    this.channels = this.latest();
  }

  private latest(): [Float32Array, Float32Array] {
    const [left, right] = this.tracks.map((track) =>
      track.subarray(this.end - HISTORY_FRAMES, this.end),
    );
    return [left, right];
  }
}

/** Also zeroes the samples that are not finite. */
function tidyPeak(samples: Float32Array): number {
  let peak = 0;
  for (let i = 0; i < samples.length; i++) {
    const size = Math.abs(samples[i]);
    if (size <= peak) continue;
    if (size < Infinity) peak = size;
    else samples[i] = 0;
  }
  return peak;
}
