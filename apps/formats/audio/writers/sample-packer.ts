import { PcmConverter } from '../../../../shared-dsp/src/pcm.ts';
import { noiseFrom } from '../../seeded-noise.ts';
import type { Chunk } from '../audio-stream.ts';
import { viewOf } from '../byte-source.ts';
import { SAMPLE_FORMATS, type SampleFormat } from './audio-writer.ts';

/** Dither stays on for this many samples after the last one that needed it. */
const DITHER_HOLD = 8192;

/** Turns samples into interleaved little-endian bytes. The result does not depend on where chunks are split. */
export class SamplePacker {
  peak = 0;
  /** The noise is seeded, so that an export repeats exactly. */
  private readonly noise = noiseFrom(1);
  private ditherLeft = 0;
  private readonly buffers = [new ArrayBuffer(0), new ArrayBuffer(0)];

  constructor(
    private readonly format: SampleFormat,
    private readonly gain = 1,
  ) {}

  /** The bytes stay valid through the next call, so they can be written meanwhile. */
  pack(chunk: Chunk): Uint8Array<ArrayBuffer> {
    const { format, buffers } = this;
    const stride = chunk.length * SAMPLE_FORMATS[format].bytes;
    const length = chunk[0].length * stride;
    buffers.reverse();
    if (buffers[0].byteLength < length) buffers[0] = new ArrayBuffer(length);
    const bytes = new Uint8Array(buffers[0], 0, length);
    if (format === 'int24') this.pack24(chunk, bytes);
    else if (format === 'int16') this.pack16(chunk, viewOf(bytes));
    else this.packFloats(chunk, viewOf(bytes));
    return bytes;
  }

  private pack24(chunk: Chunk, bytes: Uint8Array): void {
    const layout = { channels: chunk.length, bytesPerSample: 3, littleEndian: true };
    const peak = PcmConverter.instance.to24Bits(chunk, this.gain, layout, bytes);
    this.peak = Math.max(this.peak, peak);
  }

  private packFloats(chunk: Chunk, view: DataView): void {
    const { gain } = this;
    let { peak } = this;
    for (let side = 0; side < chunk.length; side++) {
      const samples = chunk[side];
      for (let i = 0, at = 4 * side; i < samples.length; i++, at += 4 * chunk.length) {
        view.setFloat32(at, gain * samples[i], true);
        peak = Math.max(peak, Math.abs(gain * samples[i]));
      }
    }
    this.peak = peak;
  }

  /** Triangular dither of ±1 step, but none on samples that already fit, such as a CD's or silence. */
  private pack16(chunk: Chunk, view: DataView): void {
    const { noise, gain } = this;
    let { peak, ditherLeft } = this;
    for (let frame = 0, at = 0; frame < chunk[0].length; frame++) {
      for (let side = 0; side < chunk.length; side++, at += 2) {
        const sample = gain * chunk[side][frame];
        let steps = sample * 2 ** 15;
        peak = Math.max(peak, Math.abs(sample));
        if (!Number.isInteger(steps)) ditherLeft = DITHER_HOLD;
        if (ditherLeft > 0) {
          ditherLeft--;
          steps = Math.floor(steps + (noise() + noise()) / 2 + 0.5);
        }
        view.setInt16(at, Math.min(Math.max(steps, -(2 ** 15)), 2 ** 15 - 1), true);
      }
    }
    Object.assign(this, { peak, ditherLeft });
  }
}
