import { clock } from '../wording.ts';
import { checkFormat, cutOff, type PcmLayout } from './audio-format.ts';
import { readBytes } from './chunks.ts';

type SampleReader = (bytes: DataView, offset: number, littleEndian: boolean) => number;

const FRAMES_PER_READ = 1 << 19;

const READERS: Record<string, SampleReader | undefined> = {
  unsigned8: (bytes, at) => (bytes.getUint8(at) - 128) / 2 ** 7,
  signed8: (bytes, at) => bytes.getInt8(at) / 2 ** 7,
  signed16: (bytes, at, little) => bytes.getInt16(at, little) / 2 ** 15,
  signed24: (bytes, at, little) =>
    (bytes.getInt16(little ? at + 1 : at, little) * 256 + bytes.getUint8(little ? at : at + 2)) /
    2 ** 23,
  signed32: (bytes, at, little) => bytes.getInt32(at, little) / 2 ** 31,
  float32: (bytes, at, little) => bytes.getFloat32(at, little),
  float64: (bytes, at, little) => bytes.getFloat64(at, little),
};

/**
 * Reads uncompressed samples, a part of the file at a time. Browsers' own decoders need all of it in
 * memory twice, mostly lack AIFF, and accept a cut-off file without a word.
 */
export async function readPcm<Target extends { getChannelData(channel: number): Float32Array }>(
  file: Blob,
  layout: PcmLayout,
  allocate: (size: { numberOfChannels: number; length: number; sampleRate: number }) => Target,
): Promise<Target> {
  checkFormat(layout);
  const { channels, sampleRateHz, frames, startByte, bytesPerSample, encoding, littleEndian } =
    layout;
  const read = READERS[`${encoding}${8 * bytesPerSample}`];
  if (!read)
    throw new Error(`has ${8 * bytesPerSample}-bit ${encoding} samples, which cannot be read.`);
  if (frames === 0) throw new Error('is empty: it has a header but no samples.');
  const bytesPerFrame = channels * bytesPerSample;
  const framesPresent = Math.max(Math.floor((file.size - startByte) / bytesPerFrame), 0);
  if (framesPresent < frames) {
    throw cutOff(
      `it holds ${framesPresent} of its ${frames} samples (${clock(frames / sampleRateHz)})`,
    );
  }

  const buffer = allocate({
    numberOfChannels: channels,
    length: frames,
    sampleRate: sampleRateHz,
  });
  for (let first = 0; first < frames; first += FRAMES_PER_READ) {
    const count = Math.min(FRAMES_PER_READ, frames - first);
    const bytes = await readBytes(file, startByte + first * bytesPerFrame, count * bytesPerFrame);
    for (let channel = 0; channel < channels; channel++) {
      const samples = buffer.getChannelData(channel);
      for (let i = 0; i < count; i++) {
        const sample = Math.fround(
          read(bytes, i * bytesPerFrame + channel * bytesPerSample, littleEndian),
        );
        samples[first + i] = Number.isFinite(sample) ? sample : 0;
      }
    }
  }
  return buffer;
}
