/** The tags that other formats borrow: ID3, APE and Vorbis comments. A damaged one gives what it can. */
import { FileError } from '../../../gui/files/file-error.ts';
import type { Tags } from './audio-stream.ts';
import { type ByteSource, codeAt, partOf, viewOf } from './byte-source.ts';

const ID3_FRAMES: Record<string, keyof Tags | undefined> = {
  TIT2: 'title',
  TT2: 'title',
  TPE1: 'artist',
  TP1: 'artist',
};
/** A longer field is a picture. */
export const MAX_FIELD_BYTES = 65536;

/** Up to the first zero. Old tags name no encoding, and are UTF-8 if they can be read as that. */
export function textOf(bytes: Uint8Array, encoding?: string): string | undefined {
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: !encoding }).decode(
      encoding || !bytes.includes(0) ? bytes : bytes.subarray(0, bytes.indexOf(0)),
    );
  } catch {
    return textOf(bytes, 'windows-1252');
  }
  return text.split('\0')[0].trim() || undefined;
}

/** Of each field, the first that is there. */
export function mergeTags(...all: Tags[]): Tags {
  const entries = all.toReversed().flatMap((tags) => Object.entries(tags));
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

const numberOf = (bytes: Uint8Array, bitsEach: number): number =>
  bytes.reduce((sum, byte) => sum * 2 ** bitsEach + byte, 0);

/** The length of the ID3v2, APE or ID3v1 tag that starts with these 32 bytes, or 0. */
export function tagLength(head: Uint8Array): number {
  const sizeBytes = head.subarray(6, 10);
  if (codeAt(head, 0, 3) === 'ID3' && head.length >= 10 && head[3] < 5) {
    if (sizeBytes.some((byte) => byte > 127)) return 0;
    return 10 + numberOf(sizeBytes, 7) + (head[5] & 0x10 ? 10 : 0);
  }
  if (codeAt(head, 0, 8) === 'APETAGEX' && head.length >= 32) {
    const isHeader = head[23] & 0x20;
    return 32 + (isHeader ? viewOf(head).getUint32(12, true) : 0);
  }
  return codeAt(head, 0, 3) === 'TAG' ? 128 : 0;
}

export async function readId3(tag: ByteSource): Promise<Tags> {
  const head = await tag.read(0, 14);
  if (codeAt(head, 0, 3) !== 'ID3') return {};
  const [version, flags] = [head[3], head[5]];
  const [idBytes, headBytes, sizeBits] = version < 3 ? [3, 6, 8] : [4, 10, version > 3 ? 7 : 8];
  const extension = version > 2 && flags & 0x40 ? numberOf(head.subarray(10), sizeBits) : 0;
  const tags: Record<string, string | undefined> = {};
  for (let at = 10 + extension + (extension && version === 3 ? 4 : 0); at < tag.size;) {
    const frame = await tag.read(at, headBytes);
    if (!frame[0]) break;
    const size = numberOf(frame.subarray(idBytes, 2 * idBytes), sizeBits);
    const field = ID3_FRAMES[codeAt(frame, 0, idBytes)];
    if (field && size < MAX_FIELD_BYTES) {
      const body = await tag.read(at + headBytes, size);
      const wide = body[0] === 2 || body[1] === 0xfe ? 'utf-16be' : 'utf-16le';
      tags[field] = textOf(body.subarray(1), body[0] === 1 || body[0] === 2 ? wide : undefined);
    }
    at += headBytes + size;
  }
  return tags;
}

/** The file without the tags that taggers put before or after any format. */
export async function withoutOuterTags(file: ByteSource): Promise<[ByteSource, Tags]> {
  let [start, end, tags] = [0, file.size, {}];
  for (;;) {
    const head = await file.read(start, 32);
    const length = codeAt(head, 0, 3) === 'ID3' ? tagLength(head) : 0;
    if (length === 0) break;
    if (start + length > end) throw new FileError('is cut off: it ends inside its tags.');
    tags = mergeTags(tags, await readId3(partOf(file, start, start + length)));
    start += length;
  }
  // Samples can spell "TAG" too, and these formats know their own end.
  if (/^(RIF[FX]|RF64|BW64|riff|FORM|caff)/.test(codeAt(await file.read(start, 4), 0))) {
    return [partOf(file, start), tags];
  }
  const last = (length: number): Promise<Uint8Array> =>
    end - length > start ? file.read(end - length, length) : Promise.resolve(new Uint8Array());
  const old = await last(128);
  if (codeAt(old, 0, 3) === 'TAG') {
    const [title, artist] = [3, 33].map((at) => textOf(old.subarray(at, at + 30)));
    tags = mergeTags(tags, { title, artist });
    end -= 128;
  }
  const footer = await last(32);
  if (codeAt(footer, 0, 8) === 'APETAGEX') {
    const length = viewOf(footer).getUint32(12, true) + (footer[23] & 0x80 ? 32 : 0);
    if (length < end - start) end -= length;
  }
  return [partOf(file, start, end), tags];
}

/** From fields by name, as Vorbis comments and CAF have them. */
export function tagsFromFields(fields: Iterable<readonly [string, unknown]>): Tags {
  const byName = new Map([...fields].map(([name, value]) => [name.toLowerCase(), value]));
  const text = (name: string): string | undefined => {
    const value = [byName.get(name)].flat()[0];
    return typeof value === 'string' && value ? value : undefined;
  };
  const time = text('time_reference');
  return mergeTags({
    title: text('title'),
    artist: text('artist'),
    description: text('description'),
    timeReference: time && /^\d{1,15}$/.test(time) ? Number(time) : undefined,
  });
}

export function readVorbisComments(bytes: Uint8Array): Tags {
  const view = viewOf(bytes);
  const fields: [string, string][] = [];
  // The vendor's name and a count come first.
  let at = bytes.length >= 4 ? 8 + view.getUint32(0, true) : Infinity;
  while (at + 4 <= bytes.length) {
    const length = view.getUint32(at, true);
    const comment = length < MAX_FIELD_BYTES && textOf(bytes.subarray(at + 4, at + 4 + length));
    const [, name, value] = /^([^=]+)=(.*)$/s.exec(comment || '') ?? [];
    if (name) fields.push([name, value]);
    at += 4 + length;
  }
  return tagsFromFields(fields);
}
