import { FileError } from '../../../../gui/files/file-error.ts';
import { joinBytes } from '../byte-source.ts';
import { NO_METADATA } from '../metadata/metadata.ts';
import { riffChunk } from '../metadata/riff.ts';
import { littleEndian, utf8 } from '../metadata/tag-bytes.ts';
import { wavChunksOf } from '../metadata/wav-chunks.ts';
import {
  type AudioWriter,
  type ByteSink,
  SAMPLE_FORMATS,
  type WriterOptions,
} from './audio-writer.ts';
import { SamplePacker } from './sample-packer.ts';

const MAX_RIFF_BYTES = 0xffffffff;
const DS64_BYTES = 36;
const [PCM, IEEE_FLOAT, EXTENSIBLE] = [1, 3, 0xfffe];
/** KSDATAFORMAT_SUBTYPE_PCM. */
const PCM_GUID = [1, 0, 0, 0, 0, 0, 0x10, 0, 0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71];
const [FRONT_CENTRE, FRONT_PAIR] = [4, 3];

/**
 * Writes WAV, which becomes RF64 if it grows past 4 GB. Tags follow the audio unless the options say
 * otherwise, because `flac` warns about each chunk that it meets before the audio.
 */
export function wavWriter(sink: ByteSink, options: WriterOptions): AudioWriter {
  const { metadata = NO_METADATA, sampleRateHz, hasTagsFirst, isStream, shiftWritten } = options;
  const tags = joinBytes(wavChunksOf(metadata, sampleRateHz));
  const [leading, trailing] = hasTagsFirst || isStream ? [tags, []] : [[], tags];
  const headerFor = (frames: number): Uint8Array<ArrayBuffer> =>
    wavHeader(options, frames, leading, trailing.length);
  const packer = new SamplePacker(options.format, options.gain);
  const draftHeader = isStream ? withUnknownLength(headerFor(0)) : headerFor(0);
  let [frames, position, writing] = [0, draftHeader.length, sink(draftHeader, 0)];
  writing.catch(() => undefined);
  return {
    get peak(): number {
      return packer.peak;
    },
    async write(samples): Promise<void> {
      const bytes = packer.pack(samples);
      // The previous chunk was being written while this one was packed.
      await writing;
      writing = sink(bytes, position);
      writing.catch(() => undefined);
      frames += samples[0].length;
      position += bytes.length;
    },
    async finish(): Promise<void> {
      await writing;
      if (isStream) return;
      const ending = joinBytes([position % 2 === 1 ? [0] : [], trailing]);
      if (ending.length > 0) await sink(ending, position);
      const header = headerFor(frames);
      if (header.length > draftHeader.length) {
        if (!shiftWritten) throw new FileError('is too long for WAV. Choose FLAC.');
        await shiftWritten(header.length - draftHeader.length);
      }
      await sink(header, 0);
    },
    cancel: () => writing.catch(() => undefined),
  };
}

/** By convention, the largest size means that the audio goes on to the end of the stream. */
function withUnknownLength(header: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  return header.fill(0xff, 4, 8).fill(0xff, -4);
}

/** All that comes before the samples. Its length is the same for any `frames` up to `maxFrames`. */
export function wavHeader(
  options: WriterOptions,
  frames: number,
  leadingChunks: ArrayLike<number> = [],
  trailingBytes = 0,
): Uint8Array<ArrayBuffer> {
  const { channels, format, maxFrames = Infinity } = options;
  const frameBytes = channels * SAMPLE_FORMATS[format].bytes;
  const dataBytes = frames * frameBytes;
  const chunks = joinBytes([
    formatChunk(options),
    format === 'float'
      ? riffChunk('fact', [littleEndian(Math.min(frames, MAX_RIFF_BYTES), 4)])
      : [],
    leadingChunks,
  ]);
  // The RIFF size also counts "WAVE" and the data chunk's header.
  const otherBytes = 12 + chunks.length + trailingBytes;
  // RF64's sizes need room (EBU Tech 3306). Small files get none, since `flac` warns about the filler.
  const hasRoom = otherBytes + Math.max(maxFrames, frames) * frameBytes >= MAX_RIFF_BYTES;
  const riffBytes = otherBytes + (hasRoom ? DS64_BYTES : 0) + dataBytes + (dataBytes % 2);
  const isLarge = riffBytes > MAX_RIFF_BYTES;
  const sizes = [riffBytes, dataBytes, frames].map((size) => littleEndian(isLarge ? size : 0, 8));
  return joinBytes([
    utf8(isLarge ? 'RF64' : 'RIFF'),
    littleEndian(isLarge ? MAX_RIFF_BYTES : riffBytes, 4),
    utf8('WAVE'),
    hasRoom ? riffChunk(isLarge ? 'ds64' : 'JUNK', [...sizes, littleEndian(0, 4)]) : [],
    chunks,
    utf8('data'),
    littleEndian(isLarge ? MAX_RIFF_BYTES : dataBytes, 4),
  ]);
}

/** Integers of more than 16 bits need the extensible form, and `flac` warns without it. */
function formatChunk({ channels, sampleRateHz, format }: WriterOptions): Uint8Array {
  const { bytes } = SAMPLE_FORMATS[format];
  const code = { int16: PCM, int24: EXTENSIBLE, float: IEEE_FLOAT }[format];
  const speakers = channels === 1 ? FRONT_CENTRE : FRONT_PAIR;
  const extension = joinBytes(
    code === EXTENSIBLE ? [littleEndian(8 * bytes, 2), littleEndian(speakers, 4), PCM_GUID] : [],
  );
  return riffChunk('fmt ', [
    littleEndian(code, 2),
    littleEndian(channels, 2),
    littleEndian(sampleRateHz, 4),
    littleEndian(sampleRateHz * channels * bytes, 4),
    littleEndian(channels * bytes, 2),
    littleEndian(8 * bytes, 2),
    code === PCM ? [] : littleEndian(extension.length, 2),
    extension,
  ]);
}
