const HISTORY_FRAMES = 32768;

/** The latest stretch of a stereo signal, for meters and spectra. */
export class SignalHistory {
  /** Oldest first. */
  readonly channels = [new Float32Array(HISTORY_FRAMES), new Float32Array(HISTORY_FRAMES)] as const;
  /** How many frames at the end of `channels` the last `append` brought. */
  newFrames = 0;
  /** Each channel's peak in those frames. */
  peaks: readonly number[] = [0, 0];

  constructor(readonly sampleRateHz: number) {}

  append(left: Float32Array, right: Float32Array): void {
    this.newFrames = Math.min(left.length, HISTORY_FRAMES);
    this.peaks = [left, right].map((samples, index) => {
      const channel = this.channels[index];
      channel.copyWithin(0, this.newFrames);
      let peak = 0;
      for (let back = 1; back <= this.newFrames; back++) {
        const sample = samples[samples.length - back];
        channel[HISTORY_FRAMES - back] = Number.isFinite(sample) ? sample : 0;
        peak = Math.max(peak, Math.abs(channel[HISTORY_FRAMES - back]));
      }
      return peak;
    });
  }
}
