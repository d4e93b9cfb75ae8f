import { joinBytes } from '../byte-source.ts';
import { BEXT_TIME_BYTE } from '../pcm/wav-layout.ts';
import {
  type AudioWriter,
  type ByteSink,
  SAMPLE_FORMATS,
  type WriterOptions,
} from './audio-writer.ts';
import { SamplePacker } from './sample-packer.ts';

const MAX_RIFF_BYTES = 0xffffffff;
const BEXT_BYTES = 602;
const DESCRIPTION_BYTES = 256;

type Bytes = ArrayLike<number>;

const text = (words: string): Uint8Array => new TextEncoder().encode(words);
const integer = (value: number, bytes: number): Bytes =>
  Array.from({ length: bytes }, (_, index) => Math.floor(value / 256 ** index) % 256);
const chunk = (name: string, ...parts: Bytes[]): Bytes => {
  const body = joinBytes(parts);
  return joinBytes([text(name), integer(body.length, 4), body, integer(0, body.length % 2)]);
};

/** Writes WAV, which becomes RF64 if it grows past 4 GB. */
export function wavWriter(sink: ByteSink, options: WriterOptions): AudioWriter {
  const packer = new SamplePacker(options.format, options.gain);
  const empty = wavHeader(options, 0);
  let [frames, position, writing] = [0, empty.length, sink(empty, 0)];
  return {
    get peak(): number {
      return packer.peak;
    },
    async write(samples): Promise<void> {
      const bytes = packer.pack(samples);
      // The last part has been on its way out meanwhile.
      await writing;
      writing = sink(bytes, position);
      writing.catch(() => undefined);
      frames += samples[0].length;
      position += bytes.length;
    },
    async finish(): Promise<void> {
      await writing;
      await sink(wavHeader(options, frames), 0);
    },
    cancel: () => writing.catch(() => undefined),
  };
}

/** Its length depends on the options alone. */
export function wavHeader(options: WriterOptions, frames: number): Uint8Array<ArrayBuffer> {
  const { channels, sampleRateHz, format, maxFrames = Infinity } = options;
  const { bytes } = SAMPLE_FORMATS[format];
  const isFloat = format === 'float';
  const dataBytes = frames * channels * bytes;
  const described = joinBytes([
    chunk(
      'fmt ',
      integer(isFloat ? 3 : 1, 2),
      integer(channels, 2),
      integer(sampleRateHz, 4),
      integer(sampleRateHz * channels * bytes, 4),
      integer(channels * bytes, 2),
      integer(8 * bytes, 2),
      integer(0, isFloat ? 2 : 0),
    ),
    isFloat ? chunk('fact', integer(Math.min(frames, MAX_RIFF_BYTES), 4)) : [],
    ...tagChunks(options),
  ]);
  // A file that may grow so large keeps room for RF64's sizes (EBU Tech 3306).
  const roomBytes = described.length + maxFrames * channels * bytes > MAX_RIFF_BYTES - 12 ? 36 : 0;
  const riffBytes = 12 + roomBytes + described.length + dataBytes;
  const isLarge = riffBytes > MAX_RIFF_BYTES;
  const sizes = [riffBytes, dataBytes, frames].map((size) => integer(isLarge ? size : 0, 8));
  return joinBytes([
    text(isLarge ? 'RF64' : 'RIFF'),
    integer(isLarge ? MAX_RIFF_BYTES : riffBytes, 4),
    text('WAVE'),
    roomBytes ? chunk(isLarge ? 'ds64' : 'JUNK', ...sizes, integer(0, 4)) : [],
    described,
    text('data'),
    integer(isLarge ? MAX_RIFF_BYTES : dataBytes, 4),
  ]);
}

function tagChunks({ tags = {} }: WriterOptions): Bytes[] {
  const { title, artist, description, timeReference } = tags;
  const fields = Object.entries({ INAM: title, IART: artist }).flatMap(([name, value]) =>
    value ? [chunk(name, text(`${value}\0`))] : [],
  );
  const bext = new Uint8Array(BEXT_BYTES);
  new TextEncoder().encodeInto(description ?? '', bext.subarray(0, DESCRIPTION_BYTES));
  bext.set(integer(timeReference ?? 0, 8), BEXT_TIME_BYTE);
  return [
    description || timeReference ? chunk('bext', bext) : [],
    fields.length > 0 ? chunk('LIST', text('INFO'), ...fields) : [],
  ];
}
