/** The tags of FLAC, Vorbis and Opus, with Xiph's conventions for pictures and chapters. */
import { joinBytes } from '../byte-source.ts';
import { readFlacPicture } from './flac-picture.ts';
import type { Marker, Metadata, MetadataDraft, TagField } from './metadata.ts';
import {
  append,
  DamagedTagError,
  decodeUnlabelled,
  latin1Bytes,
  littleEndian,
  parseTag,
  TagReader,
  utf8,
} from './tag-bytes.ts';

/** Chapters are numbered with three digits. */
export const MAX_CHAPTERS = 999;
/** A chapter's hours have at most three digits too. */
export const MAX_CHAPTER_SECONDS = 999 * 3600;
const VENDOR = 'Outboard';

export const isVorbisFieldName = (name: string): boolean => /^[ -<>-}]+$/.test(name);

/** `bytes` start at the length of the vendor's name. */
export function readVorbisComments(bytes: Uint8Array): Metadata {
  const metadata = parseTag('the comments', (draft) => {
    const reader = new TagReader(bytes, true);
    reader.bytes(reader.uint(4));
    for (let count = reader.uint(4); count > 0; count--)
      addComment(draft, decodeUnlabelled(reader.bytes(reader.uint(4))));
  });
  return withChaptersAsMarkers(metadata);
}

function addComment(draft: MetadataDraft, comment: string): void {
  const split = comment.indexOf('=');
  const [name, value] = [comment.slice(0, split), comment.slice(split + 1)];
  if (split < 1) append(draft.omitted, 'a comment without a name');
  else if (name.toUpperCase() !== 'METADATA_BLOCK_PICTURE') append(draft.fields, [name, value]);
  else {
    const { pictures, omitted } = parseTag('a picture', ({ pictures }) => {
      append(pictures, readFlacPicture(fromBase64(value)));
    });
    append(draft.pictures, ...pictures);
    append(draft.omitted, ...omitted);
  }
}

function fromBase64(text: string): Uint8Array {
  try {
    return latin1Bytes(atob(text));
  } catch {
    throw new DamagedTagError();
  }
}

/** `CHAPTER001=00:01:02.500` is a marker, and `CHAPTER001NAME` is its label. */
function withChaptersAsMarkers(metadata: Metadata): Metadata {
  const chapters = new Map<string, { id: number; seconds: number; label?: string }>();
  const withoutTimes = metadata.fields.filter(([name, value]) => {
    const id = /^CHAPTER(\d{3})$/i.exec(name)?.[1];
    const time = /^(\d{1,3}):(\d\d):(\d\d(?:\.\d+)?)$/.exec(value)?.map(Number);
    if (!id || !time || chapters.has(id)) return true;
    chapters.set(id, { id: Number(id), seconds: 3600 * time[1] + 60 * time[2] + time[3] });
    return false;
  });
  const fields = withoutTimes.filter(([name, value]) => {
    const chapter = chapters.get(/^CHAPTER(\d{3})NAME$/i.exec(name)?.[1] ?? '');
    if (!chapter || chapter.label !== undefined) return true;
    chapter.label = value;
    return false;
  });
  return { ...metadata, fields, markers: [...chapters.values()] };
}

/** Players expect exactly three decimals, so a marker is rounded to the millisecond. */
function chapterFields(markers: readonly Marker[]): TagField[] {
  const sorted = markers.toSorted((a, b) => a.seconds - b.seconds).slice(0, MAX_CHAPTERS);
  const keepsIds = sorted.every(
    ({ id = Infinity }, index) => id <= MAX_CHAPTERS && id > (sorted[index - 1]?.id ?? -1),
  );
  const padded = (value: number, digits: number): string =>
    String(Math.floor(value)).padStart(digits, '0');
  return sorted.flatMap(({ id = 0, seconds, label }, index): TagField[] => {
    const name = `CHAPTER${padded(keepsIds ? id : index + 1, 3)}`;
    const ms = Math.round(1000 * seconds);
    const clock = [ms / 3_600_000, (ms / 60_000) % 60, (ms / 1000) % 60].map((n) => padded(n, 2));
    const time: TagField = [name, `${clock.join(':')}.${padded(ms % 1000, 3)}`];
    return label === undefined ? [time] : [time, [`${name}NAME`, label]];
  });
}

export function writeVorbisComments(
  fields: readonly TagField[],
  markers: readonly Marker[],
): Uint8Array {
  const counted = (text: string): ArrayLike<number>[] => {
    const bytes = utf8(text);
    return [littleEndian(bytes.length, 4), bytes];
  };
  const comments = [...fields, ...chapterFields(markers)];
  return joinBytes([
    ...counted(VENDOR),
    littleEndian(comments.length, 4),
    ...comments.flatMap(([name, value]) => counted(`${name}=${value}`)),
  ]);
}
