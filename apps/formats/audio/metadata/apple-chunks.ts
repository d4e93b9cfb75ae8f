/** The tags, markers and loops of AIFF and CAF, which we read but do not write. */
import { viewOf } from '../byte-source.ts';
import { standardFields } from './field-names.ts';
import { readId3 } from './id3-reader.ts';
import { mergeMetadata, type Metadata, type MetadataDraft } from './metadata.ts';
import type { NamedChunk } from './riff.ts';
import {
  append,
  decodeUnlabelled,
  MAX_ITEMS,
  parseTag,
  TagReader,
  zeroEndedText,
} from './tag-bytes.ts';

const AIFF_TEXTS = new Map(
  Object.entries({ NAME: 'TITLE', AUTH: 'ARTIST', '(c) ': 'COPYRIGHT', ANNO: 'COMMENT' }),
);
/** In AIFF's instrument chunk, the notes, velocities and gain come before the two loops. */
const INSTRUMENT_HEAD_BYTES = 8;

const bodyOf = (chunks: readonly NamedChunk[], name: string): Uint8Array | undefined =>
  chunks.find(({ id }) => id === name)?.body;

const unread = (chunks: readonly NamedChunk[], known: string[]): string[] =>
  chunks.filter(({ id }) => !known.includes(id)).map(({ id }) => `the chunk “${id}”`);

export function metadataFromAiffChunks(chunks: readonly NamedChunk[], rateHz: number): Metadata {
  const id3 = chunks.filter(({ id }) => /^id3 $/i.test(id)).map(({ body }) => readId3(body));
  const own = parseTag('the markers and comments', (draft) => {
    draft.omitted = unread(chunks, [...AIFF_TEXTS.keys(), 'ID3 ', 'id3 ', 'MARK', 'INST', 'COMT']);
    for (const { id, body } of chunks) {
      const name = AIFF_TEXTS.get(id);
      if (name) append(draft.fields, ...standardFields(name, zeroEndedText(body).trim()));
    }
    const [mark, inst, comt] = ['MARK', 'INST', 'COMT'].map((name) => bodyOf(chunks, name));
    if (mark) readAiffMarkers(draft, new TagReader(mark), rateHz);
    if (inst) readAiffLoops(draft, new TagReader(inst));
    if (comt) readAiffComments(draft, new TagReader(comt));
  });
  return mergeMetadata(...id3, own);
}

function readAiffMarkers({ markers }: MetadataDraft, reader: TagReader, rateHz: number): void {
  for (let count = reader.uint(2); count > 0; count--) {
    const [id, frame] = [reader.uint(2), reader.uint(4)];
    const name = reader.bytes(reader.uint(1));
    append(markers, { id, seconds: frame / rateHz, label: zeroEndedText(name) || undefined });
    // The name and its length byte are padded to an even size.
    if (name.length % 2 === 0 && count > 1) reader.bytes(1);
  }
}

/** The sustain loop and the release loop each name two markers. */
function readAiffLoops({ markers, loops }: MetadataDraft, reader: TagReader): void {
  reader.bytes(INSTRUMENT_HEAD_BYTES);
  for (let index = 0; index < 2; index++) {
    const [playMode, ...ids] = [reader.uint(2), reader.uint(2), reader.uint(2)];
    const [start, end] = ids.map((wanted) => markers.find(({ id }) => id === wanted));
    if (playMode === 0 || !start || !end || end.seconds <= start.seconds) continue;
    const times = { startSeconds: start.seconds, endSeconds: end.seconds };
    append(loops, { ...times, cueId: ids[0], direction: playMode - 1, fraction: 0, playCount: 0 });
  }
}

function readAiffComments({ fields, markers }: MetadataDraft, reader: TagReader): void {
  const markerOfId = new Map(markers.map((marker) => [marker.id, marker]));
  for (let count = reader.uint(2); count > 0; count--) {
    // Each comment starts with the time at which it was written.
    reader.bytes(4);
    const marker = markerOfId.get(reader.uint(2));
    const text = reader.bytes(reader.uint(2));
    if (marker) Object.assign(marker, { note: zeroEndedText(text) });
    else append(fields, ...standardFields('COMMENT', zeroEndedText(text)));
    if (text.length % 2 === 1 && count > 1) reader.bytes(1);
  }
}

export function metadataFromCafChunks(chunks: readonly NamedChunk[], rateHz: number): Metadata {
  return parseTag('the tags and markers', (draft) => {
    draft.omitted = unread(chunks, ['info', 'mark', 'strg']);
    const [info, mark, strg] = ['info', 'mark', 'strg'].map((name) => bodyOf(chunks, name));
    // Names and values alternate, after their count.
    const words = info ? decodeUnlabelled(info.subarray(4)).split('\0', 2 * MAX_ITEMS + 2) : [];
    for (let index = 0; index + 1 < words.length; index += 2)
      if (words[index]) append(draft.fields, ...standardFields(words[index], words[index + 1]));
    if (mark) readCafMarkers(draft, new TagReader(mark), readCafStrings(strg), rateHz);
  });
}

function readCafStrings(chunk: Uint8Array = new Uint8Array(4)): Map<number, string> {
  const reader = new TagReader(chunk);
  const places: [id: number, offset: number][] = [];
  for (let count = reader.uint(4); count > 0; count--)
    append(places, [reader.uint(4), reader.uint(8)]);
  const strings = reader.bytes();
  // Entries may overlap, so a label's length is limited to keep the total small.
  const labelAt = (offset: number): string => zeroEndedText(strings.subarray(offset, offset + 256));
  return new Map(places.map(([id, offset]) => [id, labelAt(offset)]));
}

function readCafMarkers(
  { markers }: MetadataDraft,
  reader: TagReader,
  labels: Map<number, string>,
  rateHz: number,
): void {
  // The kind of SMPTE time comes first.
  reader.bytes(4);
  for (let count = reader.uint(4); count > 0; count--) {
    // A marker is a type, a position in frames, an id, a SMPTE time and a channel.
    const entry = viewOf(reader.bytes(28));
    const [frame, id] = [entry.getFloat64(4), entry.getUint32(12)];
    if (frame >= 0 && frame < 2 ** 53)
      append(markers, { seconds: frame / rateHz, label: labels.get(id) });
  }
}
