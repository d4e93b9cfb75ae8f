/** WAV in its forms: RIFF, RIFX, RF64, BW64 and Wave64. */
import { FileError } from '../../../../gui/files/file-error.ts';
import type { ReadReport, Tags } from '../audio-stream.ts';
import { type ByteSource, codeAt, viewOf } from '../byte-source.ts';
import { MAX_FIELD_BYTES, mergeTags, readId3, textOf } from '../tags.ts';
import { ChunkList, type ChunkStyle, isPlaceholder } from './chunk-list.ts';
import type { PcmLayout } from './decode-pcm.ts';

const EXTENSIBLE = 0xfffe;
const ENCODINGS = new Map<number, PcmLayout['encoding']>([
  [0x01, 'signed'],
  [0x03, 'float'],
  [0x06, 'A-law'],
  [0x07, 'µ-law'],
  [0x50, 'mpeg'],
  [0x55, 'mpeg'],
]);
/** Where the time reference lies in a `bext` chunk, which starts with 256 bytes of description. */
export const BEXT_TIME_BYTE = 338;

const WAVE64: ChunkStyle = {
  firstByte: 40,
  headBytes: 24,
  alignment: 8,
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
    throw new FileError(`is a WAV compressed as ${name}. Export it uncompressed.`);
  }
  // The size of a frame is the better guide, unless it is too small for the samples.
  const [channels, leastBytes] = [word(2), (word(14) + 7) >> 3];
  const padded = word(12) / channels;
  const isSound =
    Number.isInteger(padded) && padded >= leastBytes && padded <= Math.max(leastBytes, 4);
  const bytesPerSample = isSound ? padded : leastBytes;
  report.tags = await readTags(chunks, littleEndian);
  return {
    ...place,
    channels,
    sampleRateHz: viewOf(header).getUint32(4, littleEndian),
    byteLength: isPlaceholder(byteLength, file.size) ? Infinity : byteLength,
    bytesPerSample,
    encoding: encoding === 'signed' && bytesPerSample === 1 ? 'unsigned' : encoding,
    littleEndian,
  };
}

async function readTags(chunks: ChunkList, littleEndian: boolean): Promise<Tags> {
  const info = new Map<string, string | undefined>();
  for (const list of chunks.all('LIST')) {
    const bytes = await list.read(0, MAX_FIELD_BYTES);
    for (let at = 4; codeAt(bytes, 0) === 'INFO' && at + 8 <= bytes.length;) {
      const end = at + 8 + viewOf(bytes).getUint32(at + 4, littleEndian);
      info.set(codeAt(bytes, at), textOf(bytes.subarray(at + 8, end)));
      at = end + Number(end % 2 === 1 && bytes[end] === 0);
    }
  }
  const bext = await chunks.bytesOf('bext');
  const time = bext.length >= BEXT_TIME_BYTE + 8 && viewOf(bext).getBigUint64(BEXT_TIME_BYTE, true);
  return mergeTags(
    ...(await Promise.all([...chunks.all('id3 '), ...chunks.all('ID3 ')].map(readId3))),
    { title: info.get('INAM'), artist: info.get('IART') },
    { description: textOf(bext.subarray(0, 256)), timeReference: Number(time) || undefined },
  );
}
