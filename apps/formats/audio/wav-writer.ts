import { clamp } from '../../../gui/clamp.ts';
import { noiseFrom } from '../seeded-noise.ts';

export const WAV_FORMATS = {
  int16: { label: '16-bit, dithered', bytes: 2 },
  int24: { label: '24-bit', bytes: 3 },
  float: { label: '32-bit float', bytes: 4 },
} as const;

export type WavFormat = keyof typeof WAV_FORMATS;

const FRAMES_PER_PART = 1 << 18;

export interface WriteOptions {
  gain?: number;
  signal?: AbortSignal;
  onProgress?(share: number): unknown;
}

/** Encodes a part at a time, so that `onProgress` can keep a page alive, and there is no second copy. */
export async function writeWav(
  channels: readonly Float32Array[],
  sampleRateHz: number,
  format: WavFormat,
  { gain = 1, signal, onProgress }: WriteOptions = {},
): Promise<Blob> {
  const frames = channels[0].length;
  const { bytes } = WAV_FORMATS[format];
  const bytesPerFrame = bytes * channels.length;
  const write = sampleWriter(format);
  const parts = [new Blob([header(format, channels.length, sampleRateHz, frames)])];
  for (let first = 0; first < frames; first += FRAMES_PER_PART) {
    const count = Math.min(FRAMES_PER_PART, frames - first);
    const part = new DataView(new ArrayBuffer(count * bytesPerFrame));
    channels.forEach((samples, channel) => {
      for (let i = 0; i < count; i++)
        write(part, i * bytesPerFrame + channel * bytes, gain * samples[first + i]);
    });
    parts.push(new Blob([part]));
    await onProgress?.((first + count) / frames);
    signal?.throwIfAborted();
  }
  return new Blob(parts, { type: 'audio/wav' });
}

function sampleWriter(format: WavFormat): (part: DataView, offset: number, sample: number) => void {
  if (format === 'float') return (part, offset, sample) => part.setFloat32(offset, sample, true);
  if (format === 'int24') {
    return (part, offset, sample) => {
      const steps = clamp(Math.round(sample * 2 ** 23), -(2 ** 23), 2 ** 23 - 1);
      part.setUint8(offset, steps & 0xff);
      part.setInt16(offset + 1, steps >> 8, true);
    };
  }
  // Triangular dither of ±1 step, seeded so that an export repeats exactly.
  const noise = noiseFrom(1);
  return (part, offset, sample) => {
    const steps = Math.round(sample * 2 ** 15 + (noise() + noise()) / 2);
    part.setInt16(offset, clamp(steps, -(2 ** 15), 2 ** 15 - 1), true);
  };
}

function header(
  format: WavFormat,
  channels: number,
  sampleRateHz: number,
  frames: number,
): Uint8Array<ArrayBuffer> {
  const { bytes } = WAV_FORMATS[format];
  const text = (tag: string): number[] => [...tag].map((letter) => letter.charCodeAt(0));
  const u16 = (value: number): number[] => [value & 0xff, (value >>> 8) & 0xff];
  const u32 = (value: number): number[] => [...u16(value), ...u16(value >>> 16)];
  const isFloat = format === 'float';
  const dataBytes = frames * channels * bytes;
  const formatChunk = [
    ...u16(isFloat ? 3 : 1),
    ...u16(channels),
    ...u32(sampleRateHz),
    ...u32(sampleRateHz * channels * bytes),
    ...u16(channels * bytes),
    ...u16(8 * bytes),
    ...(isFloat ? u16(0) : []),
  ];
  const body = [
    ...text('WAVEfmt '),
    ...u32(formatChunk.length),
    ...formatChunk,
    ...(isFloat ? [...text('fact'), ...u32(4), ...u32(frames)] : []),
    ...text('data'),
    ...u32(dataBytes),
  ];
  return Uint8Array.from([...text('RIFF'), ...u32(body.length + dataBytes), ...body]);
}
