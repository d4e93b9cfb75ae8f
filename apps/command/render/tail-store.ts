import type { FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { StereoSamples } from '../../../shared-dsp/src/kernel.ts';
import { openTemporaryFile, writeAll } from '../file-handles.ts';
import { type Destination, OutputError } from './output-file.ts';

/** About ten seconds at 48 kHz. Most tails have ended by then, and need no disk. */
const MEMORY_BYTES = 4 << 20;

const bytesOf = ({ buffer, byteOffset, byteLength }: Float32Array): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** Holds a tail until its end is known. Long ones go to disk: two minutes at 192 kHz take 184 MB. */
export class TailStore {
  /** Each part is in memory, at a place on the disk, or silent. */
  private readonly parts: { frames: number; samples?: StereoSamples; position?: number }[] = [];
  private heldBytes = 0;
  private file: FileHandle | undefined;

  constructor(private readonly destination: Destination) {}

  async add(samples: StereoSamples): Promise<void> {
    const frames = samples[0].length;
    if (samples.every(isSilent)) return void this.parts.push({ frames });
    const position = this.heldBytes;
    this.heldBytes += 2 * samples[0].byteLength;
    if (this.heldBytes <= MEMORY_BYTES)
      return void this.parts.push({ frames, samples: [samples[0].slice(), samples[1].slice()] });
    try {
      this.file ??= await openTemporaryFile(dirname(this.destination.draft));
      for (const side of [0, 1])
        await writeAll(this.file, bytesOf(samples[side]), position + side * samples[0].byteLength);
    } catch (cause) {
      throw new OutputError(this.destination.output, cause);
    }
    this.parts.push({ frames, position });
  }

  async *replay(): AsyncGenerator<StereoSamples> {
    for (const { frames, samples, position } of this.parts) {
      const both = new Float32Array(samples ? 0 : 2 * frames);
      if (position !== undefined)
        await this.file?.read(bytesOf(both), 0, both.byteLength, position);
      yield samples ?? [both.subarray(0, frames), both.subarray(frames)];
    }
  }

  async close(): Promise<void> {
    await this.file?.close();
  }
}

function isSilent(samples: Float32Array): boolean {
  for (let i = 0; i < samples.length; i++) if (samples[i] !== 0) return false;
  return true;
}
