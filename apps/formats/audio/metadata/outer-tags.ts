/** The tags that taggers put around a file of any format: ID3v2 before it, and APE or ID3v1 after it. */
import { FileError } from '../../../../gui/files/file-error.ts';
import { type ByteSource, codeAt, partOf, viewOf } from '../byte-source.ts';
import { standardFields } from './field-names.ts';
import { GENRES } from './id3-names.ts';
import { readId3, syncsafe } from './id3-reader.ts';
import {
  FRONT_COVER,
  MAX_BLOCK_BYTES,
  mergeMetadata,
  type Metadata,
  NO_METADATA,
} from './metadata.ts';
import {
  append,
  decodeUnlabelled,
  MAX_ITEMS,
  parseTag,
  TagReader,
  zeroEndedText,
} from './tag-bytes.ts';

const ID3V1_BYTES = 128;
const ID3V2_HAS_FOOTER = 0x10;
const APE_FOOTER_BYTES = 32;
const APE_HAS_HEADER = 0x80;
const APE_IS_HEADER = 0x20;
const APE_ITEM_IS_BINARY = 0x02;
/** Files with a few tags in a row exist. Any beyond these are skipped unread. */
const MAX_LEADING_TAGS = 4;

/** The length of the ID3v2, APE or ID3v1 tag that starts with these 32 bytes, or 0. */
export function tagLength(head: Uint8Array): number {
  const sizeBytes = head.subarray(6, 10);
  if (codeAt(head, 0, 3) === 'ID3' && head.length >= 10 && head[3] < 5) {
    if (sizeBytes.some((byte) => byte > 127)) return 0;
    return 10 + syncsafe(sizeBytes) + (head[5] & ID3V2_HAS_FOOTER ? 10 : 0);
  }
  if (codeAt(head, 0, 8) === 'APETAGEX' && head.length >= APE_FOOTER_BYTES)
    return APE_FOOTER_BYTES + (head[23] & APE_IS_HEADER ? viewOf(head).getUint32(12, true) : 0);
  return codeAt(head, 0, 3) === 'TAG' ? ID3V1_BYTES : 0;
}

/** Returns the file without those tags, and what they hold. */
export async function withoutOuterTags(file: ByteSource): Promise<[ByteSource, Metadata]> {
  const leading: Metadata[] = [];
  let start = 0;
  for (;;) {
    const head = await file.read(start, 32);
    const length = codeAt(head, 0, 3) === 'ID3' ? tagLength(head) : 0;
    if (length === 0) break;
    if (start + length > file.size) throw new FileError('is cut off: it ends inside its tags.');
    if (leading.length < MAX_LEADING_TAGS)
      leading.push(await readWithinLimit(partOf(file, start, start + length), readId3));
    start += length;
  }
  const rest = partOf(file, start);
  // Samples can spell "TAG" by chance, and these formats state where their audio ends.
  if (/^(RIF[FX]|RF64|BW64|riff|FORM|caff)/.test(codeAt(await rest.read(0, 4), 0)))
    return [rest, mergeMetadata(...leading)];
  const [beforeId3v1, id3v1] = await withoutId3v1(rest);
  const [audio, ape] = await withoutApe(beforeId3v1);
  return [audio, mergeMetadata(...leading, ape, id3v1)];
}

/** A tag that is over the limit gives the fields that come before the limit. */
async function readWithinLimit(
  tag: ByteSource,
  parse: (bytes: Uint8Array) => Metadata,
): Promise<Metadata> {
  const metadata = parse(await tag.read(0, Math.min(tag.size, MAX_BLOCK_BYTES)));
  if (tag.size <= MAX_BLOCK_BYTES) return metadata;
  return { ...metadata, omitted: ['the part of a tag beyond 16 MB'] };
}

const lastBytes = async (file: ByteSource, length: number): Promise<Uint8Array> =>
  file.size > length ? file.read(file.size - length, length) : new Uint8Array();

async function withoutId3v1(file: ByteSource): Promise<[ByteSource, Metadata]> {
  const tag = await lastBytes(file, ID3V1_BYTES);
  if (codeAt(tag, 0, 3) !== 'TAG') return [file, NO_METADATA];
  const text = (start: number, end: number): string =>
    zeroEndedText(tag.subarray(start, end)).trim();
  const fields = Object.entries({
    TITLE: text(3, 33),
    ARTIST: text(33, 63),
    ALBUM: text(63, 93),
    DATE: text(93, 97),
    COMMENT: text(97, 127),
    // Version 1.1 takes the comment's last byte for the track.
    TRACKNUMBER: tag[125] === 0 && tag[126] > 0 ? String(tag[126]) : '',
    GENRE: GENRES[tag[127]] ?? '',
  }).filter(([, value]) => value);
  // A blank tag is all zeros, which would read as the genre Blues.
  const isBlank = !tag.subarray(3).some(Boolean);
  return [
    partOf(file, 0, file.size - ID3V1_BYTES),
    { ...NO_METADATA, fields: isBlank ? [] : fields },
  ];
}

async function withoutApe(file: ByteSource): Promise<[ByteSource, Metadata]> {
  const footer = await lastBytes(file, APE_FOOTER_BYTES);
  if (codeAt(footer, 0, 8) !== 'APETAGEX') return [file, NO_METADATA];
  const [size, count] = [12, 16].map((offset) => viewOf(footer).getUint32(offset, true));
  const start = file.size - size - (footer[23] & APE_HAS_HEADER ? APE_FOOTER_BYTES : 0);
  if (start <= 0) return [file, NO_METADATA];
  const items = partOf(file, file.size - size, file.size - APE_FOOTER_BYTES);
  return [partOf(file, 0, start), await readWithinLimit(items, (bytes) => readApe(bytes, count))];
}

function readApe(items: Uint8Array, count: number): Metadata {
  return parseTag('the APE tag', (draft) => {
    const reader = new TagReader(items, true);
    for (let index = 0; index < count; index++) {
      const [size, flags] = [reader.uint(4), reader.uint(4)];
      const name = decodeUnlabelled(reader.terminated());
      const value = new TagReader(reader.bytes(size));
      if (!(flags & APE_ITEM_IS_BINARY)) {
        for (const text of decodeUnlabelled(value.bytes()).split('\0', MAX_ITEMS + 1))
          append(draft.fields, ...standardFields(name, text));
      } else if (/^cover art/i.test(name)) {
        const description = decodeUnlabelled(value.terminated());
        const data = value.bytes();
        const mimeType = codeAt(data, 1, 3) === 'PNG' ? 'image/png' : 'image/jpeg';
        const pictureType = /front/i.test(name) ? FRONT_COVER : 0;
        append(draft.pictures, { pictureType, mimeType, description, data });
      } else append(draft.omitted, `the APE item ${name}`);
    }
  });
}
