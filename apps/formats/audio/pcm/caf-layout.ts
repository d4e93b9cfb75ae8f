import type { ReadReport } from '../audio-stream.ts';
import { type ByteSource, codeAt, viewOf } from '../byte-source.ts';
import { metadataFromCafChunks } from '../metadata/apple-chunks.ts';
import { UnsupportedFormatError } from '../unsupported-format.ts';
import { ChunkList } from './chunk-list.ts';
import type { PcmLayout } from './decode-pcm.ts';

const IS_FLOAT = 1;
const IS_LITTLE_ENDIAN = 2;
/** The audio starts with a count of edits. */
const LEAD_BYTES = 4;

export async function readCafLayout(file: ByteSource, report: ReadReport): Promise<PcmLayout> {
  const chunks = await ChunkList.read(file, {
    firstByte: 8,
    headBytes: 12,
    alignment: 1,
    // −1 means up to the end of the file.
    lengthOf: (head) => (head.getBigInt64(4) === -1n ? Infinity : Number(head.getBigInt64(4))),
  });
  const data = await chunks.audio('desc', 32, 'data');
  const header = viewOf(data.header);
  const [codec, flags, channels] = [
    codeAt(data.header, 8),
    header.getUint32(12),
    header.getUint32(24),
  ];
  const encoding = new Map<string, PcmLayout['encoding']>([
    ['lpcm', flags & IS_FLOAT ? 'float' : 'signed'],
    ['ulaw', 'µ-law'],
    ['alaw', 'A-law'],
  ]).get(codec);
  if (!encoding)
    throw new UnsupportedFormatError(`is a CAF compressed as "${codec}". Export it uncompressed.`);

  const sampleRateHz = Math.round(header.getFloat64(0));
  report.metadata = await chunks.metadata((found) => metadataFromCafChunks(found, sampleRateHz));
  return {
    channels,
    sampleRateHz,
    validBits: header.getUint32(28),
    startByte: data.startByte + LEAD_BYTES,
    byteLength: Math.max(data.byteLength - LEAD_BYTES, 0),
    isFollowed: data.isFollowed,
    bytesPerSample: header.getUint32(16) / channels,
    encoding,
    littleEndian: (flags & IS_LITTLE_ENDIAN) !== 0,
  };
}
