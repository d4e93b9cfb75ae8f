/** Decides where a render ends, for both the rack and the command. */
import type { Chunk } from '../audio/audio-stream.ts';

/** Time for the longest decay, 60 s, to fall by 120 dB. */
export const MAX_TAIL_SECONDS = 120;
/** How much is kept of a sound that never ends, such as a frozen reverb or tape hiss. */
const ENDLESS_TAIL_SECONDS = 5;
const FADE_SECONDS = 2;
/** −100 dBFS. */
const SILENCE = 1e-5;

export const FADED_REMARK = 'The sound did not end by itself, so it fades out.';

/** Measures the output that follows the source's end, and then decides how much of it to keep. */
export class TailDetector {
  /** How much tail the caller must render: two minutes, less the latency that was removed. */
  readonly renderedFrames: number;
  private measuredFrames = 0;
  private soundingFrames = 0;
  /** The energy of the tail's last ten seconds, and of the ten seconds a minute earlier. */
  private readonly energies = [0, 0];

  constructor(
    private readonly sampleRateHz: number,
    latencyFrames: number,
  ) {
    this.renderedFrames = MAX_TAIL_SECONDS * sampleRateHz - latencyFrames;
  }

  /** Whether the tail was still sounding at its end, and so must be faded out. */
  get isFaded(): boolean {
    return this.soundingFrames > this.renderedFrames - this.sampleRateHz;
  }

  get keptFrames(): number {
    const isSteady = this.energies[0] > this.energies[1] / 2;
    return this.isFaded && isSteady
      ? ENDLESS_TAIL_SECONDS * this.sampleRateHz
      : this.soundingFrames;
  }

  /** Takes the tail in order, in chunks of any length. */
  listen(chunk: Chunk): void {
    const { measuredFrames, sampleRateHz } = this;
    for (const samples of chunk) {
      let end = samples.length;
      while (end > 0 && Math.abs(samples[end - 1]) < SILENCE) end--;
      if (end > 0) this.soundingFrames = Math.max(this.soundingFrames, measuredFrames + end);
      [10, 70].forEach((secondsFromEnd, index) => {
        const start = this.renderedFrames - secondsFromEnd * sampleRateHz - measuredFrames;
        const stop = Math.min(start + 10 * sampleRateHz, samples.length);
        let energy = 0;
        for (let i = Math.max(start, 0); i < stop; i++) energy += samples[i] * samples[i];
        this.energies[index] += energy;
      });
    }
    this.measuredFrames += chunk[0].length;
  }

  /** Cuts and fades, in place, a chunk that starts `startFrame` frames into the tail. */
  end(chunk: Chunk, startFrame: number): Chunk {
    const framesLeft = Math.max(this.keptFrames - startFrame, 0);
    const fadeFrames = this.isFaded ? FADE_SECONDS * this.sampleRateHz : 0;
    return chunk.map((whole) => {
      const samples = whole.subarray(0, framesLeft);
      for (let i = Math.max(framesLeft - fadeFrames, 0); i < samples.length; i++)
        samples[i] *= (framesLeft - 1 - i) / fadeFrames;
      return samples;
    });
  }
}
