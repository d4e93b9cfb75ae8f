import { FileError } from '../../../../gui/files/file-error.ts';
import type { ReadReport } from '../audio-stream.ts';
import { type ByteSource, codeAt, viewOf } from '../byte-source.ts';
import { metadataFromAiffChunks } from '../metadata/apple-chunks.ts';
import { UnsupportedFormatError } from '../unsupported-format.ts';
import { ChunkList, isPlaceholder } from './chunk-list.ts';
import type { PcmLayout } from './decode-pcm.ts';

/** Each AIFC compression type's encoding, and its bytes per sample where the type fixes them. */
const ENCODINGS = new Map<string, [PcmLayout['encoding'], number?]>([
  ['none', ['signed']],
  ['twos', ['signed']],
  ['sowt', ['signed']],
  ['in24', ['signed', 3]],
  ['in32', ['signed', 4]],
  ['raw ', ['unsigned']],
  ['fl32', ['float', 4]],
  ['fl64', ['float', 8]],
  ['ulaw', ['µ-law', 1]],
  ['alaw', ['A-law', 1]],
]);

export async function readAiffLayout(file: ByteSource, report: ReadReport): Promise<PcmLayout> {
  const isAifc = codeAt(await file.read(8, 4), 0) === 'AIFC';
  const chunks = await ChunkList.read(file, {
    firstByte: 12,
    headBytes: 8,
    alignment: 2,
    lengthOf: (head) => head.getUint32(4),
  });
  const data = await chunks.audio('COMM', isAifc ? 22 : 18, 'SSND');
  const header = viewOf(data.header);
  const compression = isAifc ? codeAt(data.header, 18).toLowerCase() : 'none';
  const [encoding, bytesPerSample = (header.getUint16(6) + 7) >> 3] =
    ENCODINGS.get(compression) ?? [];
  if (!encoding)
    throw new UnsupportedFormatError(
      `is an AIFF compressed as "${compression}". Export it uncompressed.`,
    );
  const lead = await file.read(data.startByte, 8);
  if (lead.length < 8) throw new FileError('is cut off: it ends before its audio.');
  const leadBytes = 8 + viewOf(lead).getUint32(0);
  const channels = header.getUint16(0);
  // The chunk may be padded past the counted frames, and a writer to a pipe fills in neither.
  const heldBytes = Math.max(data.byteLength - leadBytes, 0);
  const countedBytes = header.getUint32(2) * channels * bytesPerSample;
  const isPadded = countedBytes > 0 && countedBytes < heldBytes && heldBytes - countedBytes < 4096;
  const byteLength = isPadded || heldBytes === 0 ? countedBytes : heldBytes;

  // An 80-bit float: 15 bits of exponent, then a mantissa with its leading one.
  const sampleRateHz = Math.round(header.getUint32(10) * 2 ** (header.getUint16(8) - 16383 - 31));
  report.metadata = await chunks.metadata((found) => metadataFromAiffChunks(found, sampleRateHz));
  return {
    channels,
    sampleRateHz,
    startByte: data.startByte + leadBytes,
    byteLength: isPlaceholder(byteLength, file.size) ? Infinity : byteLength,
    isFollowed: data.isFollowed || isPadded,
    bytesPerSample,
    encoding,
    littleEndian: compression === 'sowt',
  };
}
