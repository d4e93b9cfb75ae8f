/**
 * The tags and chapters of WebM and Matroska (RFC 9559). Mediabunny reads only the album's level of
 * tags, which gives a song its album's title, and reads no chapters.
 */
import { standardFields } from './field-names.ts';
import { mergeMetadata, type Metadata, type MetadataDraft } from './metadata.ts';
import { append, DamagedTagError, parseTag, TagReader, zeroEndedText } from './tag-bytes.ts';

const ID = {
  tag: 0x7373,
  targets: 0x63c0,
  targetLevel: 0x68ca,
  chapterTarget: 0x63c4,
  attachmentTarget: 0x63c6,
  simpleTag: 0x67c8,
  tagName: 0x45a3,
  tagText: 0x4487,
  edition: 0x45b9,
  chapter: 0xb6,
  chapterStart: 0x91,
  chapterDisplay: 0x80,
  chapterText: 0x85,
};
const ALBUM_LEVEL = 50;
/** What the album's tags are called once the song has tags of its own. */
const ALBUM_FIELDS = new Map(
  Object.entries({
    TITLE: 'ALBUM',
    ARTIST: 'ALBUMARTIST',
    TOTAL_PARTS: 'TRACKTOTAL',
    PART_NUMBER: 'DISCNUMBER',
  }),
);
/** Muxers add these statistics about a track's encoding. */
const STATISTIC = /^(DURATION|BPS|NUMBER_OF_(FRAMES|BYTES)|_STATISTICS_.*)$/i;

/** The content of an EBML element. */
type ElementBody = Uint8Array;

/** A variable-length integer's width is one more than the zero bits that it starts with. */
function readVint(reader: TagReader): { width: number; stored: number } {
  const width = Math.clz32(reader.peek(1)[0] ?? 0) - 23;
  if (width > 8) throw new DamagedTagError();
  const [first, ...rest] = reader.bytes(width);
  return { width, stored: rest.reduce((sum, byte) => 256 * sum + byte, first & (0xff >> width)) };
}

function* childrenOf(parent: ElementBody | undefined, wantedId: number): Generator<ElementBody> {
  for (const reader = new TagReader(parent ?? new Uint8Array()); reader.remaining > 0;) {
    // An id is written with the marker bit that a size leaves out.
    const { width, stored } = readVint(reader);
    const body = reader.bytes(readVint(reader).stored);
    if (stored + 2 ** (7 * width) === wantedId) yield body;
  }
}

function childOf(parent: ElementBody | undefined, id: number): ElementBody | undefined {
  const [first] = childrenOf(parent, id);
  return first;
}

const numberIn = (body: ElementBody | undefined): number | undefined =>
  body && new TagReader(body).uint(Math.min(body.length, 8));

const textIn = (body: ElementBody | undefined): string | undefined => body && zeroEndedText(body);

/** The contents of a segment's `Tags` and `Chapters` elements. */
export interface MatroskaElements {
  readonly tags?: ElementBody;
  readonly chapters?: ElementBody;
}

export function metadataFromMatroska({ tags, chapters }: MatroskaElements): Metadata {
  const song = parseTag('the tags', (draft) =>
    readTags(draft, tags, (level) => level < ALBUM_LEVEL),
  );
  const album = parseTag('the tags', (draft) =>
    readTags(draft, tags, (level) => level >= ALBUM_LEVEL),
  );
  const hasSongTitle = song.fields.some(([name]) => name === 'TITLE');
  const named = (metadata: Metadata, names?: Map<string, string>): Metadata => ({
    ...metadata,
    fields: metadata.fields.flatMap(([name, value]) =>
      standardFields(names?.get(name) ?? name, value),
    ),
  });
  return mergeMetadata(
    named(song),
    named(album, hasSongTitle ? ALBUM_FIELDS : undefined),
    // A song without an artist of its own has the album's.
    { ...album, fields: album.fields.filter(([name]) => name === 'ARTIST') },
    parseTag('the chapters', (draft) => readChapters(draft, chapters)),
  );
}

function readTags(
  { fields }: MetadataDraft,
  tags: ElementBody | undefined,
  isWanted: (level: number) => boolean,
): void {
  for (const tag of childrenOf(tags, ID.tag)) {
    const targets = childOf(tag, ID.targets);
    const isForPart = [ID.chapterTarget, ID.attachmentTarget].some((id) =>
      numberIn(childOf(targets, id)),
    );
    if (isForPart || !isWanted(numberIn(childOf(targets, ID.targetLevel)) || ALBUM_LEVEL)) continue;
    for (const entry of childrenOf(tag, ID.simpleTag)) {
      const [name, value] = [ID.tagName, ID.tagText].map((id) => textIn(childOf(entry, id)));
      if (name && value && !STATISTIC.test(name)) append(fields, [name.toUpperCase(), value]);
    }
  }
}

function readChapters({ markers }: MetadataDraft, chapters: ElementBody | undefined): void {
  for (const chapter of childrenOf(childOf(chapters, ID.edition), ID.chapter)) {
    const nanoseconds = numberIn(childOf(chapter, ID.chapterStart)) ?? 0;
    const label = textIn(childOf(childOf(chapter, ID.chapterDisplay), ID.chapterText));
    append(markers, { seconds: nanoseconds / 1e9, label });
  }
}
