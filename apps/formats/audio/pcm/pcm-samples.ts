import { checkFormat, type Chunk } from '../audio-stream.ts';
import { viewOf } from '../byte-source.ts';
import { type Encoding, SAMPLE_READERS } from './sample-readers.ts';

export interface PcmFormat {
  readonly channels: number;
  readonly sampleRateHz: number;
  readonly bytesPerSample: number;
  readonly encoding: Encoding | 'mpeg';
  readonly littleEndian: boolean;
}

/** Returns what turns bytes into whole frames, in `spare` if it is given. */
export function pcmDecoder(format: PcmFormat): (bytes: Uint8Array, spare?: Chunk) => Chunk {
  const { channels, bytesPerSample, encoding, littleEndian } = format;
  checkFormat(channels, format.sampleRateHz);
  const read = SAMPLE_READERS[`${encoding}${8 * bytesPerSample}`];
  if (!read)
    throw new Error(`has ${8 * bytesPerSample}-bit ${encoding} samples, which cannot be read.`);
  const stride = channels * bytesPerSample;
  return (bytes, spare) =>
    Array.from({ length: channels }, (_, side) => {
      const frames = Math.floor(bytes.length / stride);
      const target = spare?.[side].subarray(0, frames) ?? new Float32Array(frames);
      read(viewOf(bytes), side * bytesPerSample, stride, littleEndian, target);
      return target;
    });
}
