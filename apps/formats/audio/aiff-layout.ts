import { cutOff, type PcmLayout } from './audio-format.ts';
import { findChunks, readBytes, tagAt } from './chunks.ts';

const ENCODINGS = new Map<string, PcmLayout['encoding']>([
  ...['none', 'twos', 'sowt', 'in24', 'in32'].map((tag) => [tag, 'signed'] as const),
  ['raw ', 'unsigned'],
  ['fl32', 'float'],
  ['fl64', 'float'],
]);

export async function readAiffLayout(file: Blob): Promise<PcmLayout> {
  const isAifc = tagAt(await readBytes(file, 8, 4), 0) === 'AIFC';
  const { header, data } = await findChunks(
    file,
    false,
    { tag: 'COMM', minBytes: isAifc ? 22 : 18 },
    'SSND',
  );
  const compression = isAifc ? tagAt(header, 18).toLowerCase() : 'none';
  const encoding = ENCODINGS.get(compression);
  if (!encoding)
    throw new Error(`is an AIFF compressed as "${compression}". Export it uncompressed.`);
  const dataHeader = await readBytes(file, data.startByte, 8);
  if (dataHeader.byteLength < 8) throw cutOff('it ends before its audio');
  // The rate is an 80-bit float: 15 bits of exponent, then a mantissa with its leading one.
  const sampleRateHz = header.getUint32(10) * 2 ** (header.getUint16(8) - 16383 - 31);
  return {
    channels: header.getUint16(0),
    sampleRateHz: Math.round(sampleRateHz),
    frames: header.getUint32(2),
    startByte: data.startByte + 8 + dataHeader.getUint32(0),
    bytesPerSample:
      (encoding === 'float' ? Number(compression.slice(2)) : header.getUint16(6) + 7) >> 3,
    encoding,
    littleEndian: compression === 'sowt',
  };
}
