import { FileError } from '../../../../gui/files/file-error.ts';
import { PcmConverter } from '../../../../shared-dsp/src/pcm.ts';
import { checkFormat, type Chunk, type SampleDepth } from '../audio-stream.ts';
import { viewOf } from '../byte-source.ts';
import { type Encoding, SAMPLE_READERS } from './sample-readers.ts';

export interface PcmFormat {
  readonly channels: number;
  readonly sampleRateHz: number;
  readonly bytesPerSample: number;
  readonly encoding: Encoding | 'mpeg';
  readonly littleEndian: boolean;
  /** How many of a sample's bits are used, if the header says. */
  readonly validBits?: number;
  /** Whether these are 24-bit samples at the bottom of 32-bit words. */
  readonly isBottomAligned?: boolean;
}

export function sampleDepthOf({ encoding, bytesPerSample, validBits }: PcmFormat): SampleDepth {
  // G.711 expands each byte to a value that 16 bits hold exactly.
  if (encoding === 'µ-law' || encoding === 'A-law') return { bits: 16, isFloat: false };
  const bits = Math.min(validBits || Infinity, 8 * bytesPerSample);
  return { bits, isFloat: encoding === 'float' };
}

/** Returns a function that decodes the whole frames in some bytes, into `spare` if that is given. */
export function pcmDecoder(format: PcmFormat): (bytes: Uint8Array, spare?: Chunk) => Chunk {
  const { channels, bytesPerSample, encoding, littleEndian } = format;
  checkFormat(channels, format.sampleRateHz);
  const read =
    SAMPLE_READERS[format.isBottomAligned ? 'bottom24' : `${encoding}${8 * bytesPerSample}`];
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
