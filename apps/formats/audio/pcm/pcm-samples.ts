import { FileError } from '../../../../gui/files/file-error.ts';
import { PcmConverter } from '../../../../shared-dsp/src/pcm.ts';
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
  const isWideInteger = encoding === 'signed' && [2, 3, 4].includes(bytesPerSample);
  if (!read && !isWideInteger)
    throw new FileError(`has ${8 * bytesPerSample}-bit ${encoding} samples, which cannot be read.`);
  const stride = channels * bytesPerSample;
  return (bytes, spare) => {
    const frames = Math.floor(bytes.length / stride);
    const sides = Array.from(
      { length: channels },
      (_, side) => spare?.[side].subarray(0, frames) ?? new Float32Array(frames),
    );
    if (!read) PcmConverter.instance.toFloats(bytes, format, sides);
    else
      sides.forEach((target, side) =>
        read(viewOf(bytes), side * bytesPerSample, stride, littleEndian, target),
      );
    return sides;
  };
}
