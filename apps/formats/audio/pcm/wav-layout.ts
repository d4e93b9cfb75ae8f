/** WAV in its forms: RIFF, RIFX, RF64, BW64 and Wave64. */
import type { ReadReport } from '../audio-stream.ts';
import { type ByteSource, codeAt, partOf, viewOf } from '../byte-source.ts';
import { metadataFromWavChunks } from '../metadata/wav-chunks.ts';
import { UnsupportedFormatError } from '../unsupported-format.ts';
import { ChunkList, type ChunkStyle, isPlaceholder } from './chunk-list.ts';
import type { PcmLayout } from './decode-pcm.ts';
import { findAlignment } from './sample-alignment.ts';

const EXTENSIBLE = 0xfffe;
const ENCODINGS = new Map<number, PcmLayout['encoding']>([
  [0x01, 'signed'],
  [0x03, 'float'],
  [0x06, 'A-law'],
  [0x07, 'µ-law'],
  [0x50, 'mpeg'],
  [0x55, 'mpeg'],
]);
const UNCLEAR_ALIGNMENT =
  'It peaks below −48 dBFS. If it should not, its 24 bits lie at the bottom of 32, as arecord writes them.';

const WAVE64: ChunkStyle = {
  firstByte: 40,
  headBytes: 24,
  alignment: 8,
  hasGuids: true,
  lengthOf: (head) => Math.max(Number(head.getBigUint64(16, true)) - 24, 0),
};

const riff = (littleEndian: boolean): ChunkStyle => ({
  firstByte: 12,
  headBytes: 8,
  alignment: 2,
  async lengthOf(head, name, found): Promise<number> {
    const sizes = name === 'data' ? await found.bytesOf('ds64') : new Uint8Array();
    if (sizes.length < 16) return head.getUint32(4, littleEndian);
    return Number(viewOf(sizes).getBigUint64(8, true)) || head.getUint32(4, true);
  },
});

/** Whether 24-bit samples are stored in 32-bit words. */
export const hasSpareByte = ({
  encoding,
  validBits,
  bytesPerSample,
}: Pick<PcmLayout, 'encoding' | 'validBits' | 'bytesPerSample'>): boolean =>
  encoding === 'signed' && validBits === 24 && bytesPerSample === 4;

export async function readWavLayout(file: ByteSource, report: ReadReport): Promise<PcmLayout> {
  const kind = codeAt(await file.read(0, 4), 0);
  const littleEndian = kind !== 'RIFX';
  const chunks = await ChunkList.read(file, kind === 'riff' ? WAVE64 : riff(littleEndian));
  const { header, byteLength, ...place } = await chunks.audio('fmt ', 16, 'data');
  const word = (offset: number): number => viewOf(header).getUint16(offset, littleEndian);
  const code = word(0) === EXTENSIBLE && header.length >= 26 ? word(24) : word(0);
  const encoding = ENCODINGS.get(code);
  if (!encoding) {
    const name = code === 0x02 || code === 0x11 ? 'ADPCM' : `codec 0x${code.toString(16)}`;
    throw new UnsupportedFormatError(`is a WAV compressed as ${name}. Export it uncompressed.`);
  }
  // The stated size of a frame is more reliable than the bit depth, unless it cannot hold the samples.
  const [channels, leastBytes] = [word(2), (word(14) + 7) >> 3];
  const padded = word(12) / channels;
  const isPlausible =
    Number.isInteger(padded) && padded >= leastBytes && padded <= Math.max(leastBytes, 4);
  const bytesPerSample = isPlausible ? padded : leastBytes;
  const sampleRateHz = viewOf(header).getUint32(4, littleEndian);
  const validBits = (word(0) === EXTENSIBLE && word(18)) || word(14);
  const dataBytes = isPlaceholder(byteLength, file.size) ? Infinity : byteLength;
  const mayBeMisaligned = littleEndian && hasSpareByte({ encoding, validBits, bytesPerSample });
  const audio = partOf(file, place.startByte, place.startByte + (dataBytes || Infinity));
  const alignment = mayBeMisaligned ? await findAlignment(audio) : undefined;
  if (alignment === 'unclear') report.warn(UNCLEAR_ALIGNMENT);
  report.metadata = await chunks.metadata((found) =>
    metadataFromWavChunks(found, { sampleRateHz, isLittleEndian: littleEndian }),
  );
  return {
    ...place,
    channels,
    sampleRateHz,
    byteLength: dataBytes,
    bytesPerSample,
    validBits,
    encoding: encoding === 'signed' && bytesPerSample === 1 ? 'unsigned' : encoding,
    isBottomAligned: alignment === 'bottom',
    littleEndian,
  };
}
