import type { Decoded } from './audio-stream.ts';

interface ChunkFormat {
  readonly channels: number;
  readonly sampleRateHz: number;
}

/** The longest FLAC block fits. */
const CAPACITY_FRAMES = 1 << 16;

/** Gathers short blocks into long chunks, in arrays that are used again for every chunk. */
export class ChunkBuffer {
  private readonly arrays: Float32Array[] = [];
  private format: ChunkFormat = { channels: 0, sampleRateHz: 0 };
  private frames = 0;

  /** If this is false, `take` must be called before such a block is appended. */
  accepts({ channels, sampleRateHz }: ChunkFormat, frames: number): boolean {
    const isAlike = channels === this.format.channels && sampleRateHz === this.format.sampleRateHz;
    return this.frames === 0 || (isAlike && this.frames + frames <= CAPACITY_FRAMES);
  }

  append(format: ChunkFormat, frames: number, samplesOf: (channel: number) => Float32Array): void {
    for (let channel = 0; channel < format.channels; channel++) {
      this.arrays[channel] ??= new Float32Array(CAPACITY_FRAMES);
      this.arrays[channel].set(samplesOf(channel), this.frames);
    }
    this.format = format;
    this.frames += frames;
  }

  /** Empties the buffer. The result is valid until the next `append`. */
  take(): Decoded {
    const { channels, sampleRateHz } = this.format;
    const samples = this.arrays.slice(0, channels).map((array) => array.subarray(0, this.frames));
    this.frames = 0;
    return { samples, sampleRateHz };
  }
}

/** Silence of any length, in chunks. */
export function* silence(
  { channels, sampleRateHz }: ChunkFormat,
  frames: number,
): Generator<Decoded> {
  for (let left = frames; left > 0; left -= CAPACITY_FRAMES) {
    const length = Math.min(left, CAPACITY_FRAMES);
    yield {
      samples: Array.from({ length: channels }, () => new Float32Array(length)),
      sampleRateHz,
    };
  }
}
