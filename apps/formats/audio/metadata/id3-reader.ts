/** ID3v2.2, 2.3 and 2.4, as found before MP3 audio and in WAV and AIFF chunks. */
import { codeAt } from '../byte-source.ts';
import { standardFields } from './field-names.ts';
import { FIELD_OF_FRAME, GENRES } from './id3-names.ts';
import type { EmbeddedPicture, Marker, Metadata, MetadataDraft } from './metadata.ts';
import { append, DamagedTagError, decodeUnlabelled, parseTag, TagReader } from './tag-bytes.ts';

interface Id3Frame {
  readonly id: string;
  /** Undefined if the frame is compressed or encrypted. */
  readonly body: Uint8Array | undefined;
}

const TAG_IS_UNSYNCHRONISED = 0x80;
const TAG_HAS_EXTENDED_HEADER = 0x40;
/** The format flags of a frame, which moved between versions. */
const FRAME_FLAGS = {
  3: { isEncoded: 0xc0, hasGroup: 0x20, isUnsynchronised: 0, hasLength: 0 },
  4: { isEncoded: 0x0c, hasGroup: 0x40, isUnsynchronised: 0x02, hasLength: 0x01 },
};
/** These describe the source's encoding or its tag's layout, and mean nothing in another file. */
const SOURCE_ONLY = /^(TLEN?|TSIZ?|TFL?T|MLLT?|ASPI|SEEK|CTOC)$/;
/** Before version 4, a date is split into a year and a frame that holds DDMM. */
const DAY_AND_MONTH = 'DAY_AND_MONTH';

/** An integer stored in seven bits of each byte. */
export const syncsafe = (bytes: Uint8Array): number =>
  bytes.reduce((sum, byte) => 128 * sum + (byte & 127), 0);

/** Unsynchronisation puts a zero after each 0xff, so that a tag never looks like MPEG audio. */
const resynchronised = (bytes: Uint8Array): Uint8Array =>
  bytes.filter((byte, index) => byte !== 0 || bytes[index - 1] !== 0xff);

export function readId3(tag: Uint8Array): Metadata {
  const metadata = parseTag('the ID3 tag', (draft) => {
    const header = new TagReader(tag).bytes(10);
    const [version, flags] = [header[3], header[5]];
    if (codeAt(header, 0, 3) !== 'ID3' || version < 2 || version > 4) throw new DamagedTagError();
    const isUnsynchronised = (flags & TAG_IS_UNSYNCHRONISED) !== 0;
    const stored = tag.subarray(10, 10 + syncsafe(header.subarray(6)));
    // Before version 4, sizes count the bytes as they were before unsynchronisation.
    const reader = new TagReader(isUnsynchronised && version < 4 ? resynchronised(stored) : stored);
    if (flags & TAG_HAS_EXTENDED_HEADER)
      reader.bytes(version === 4 ? syncsafe(reader.bytes(4)) - 4 : reader.uint(4));
    for (const frame of framesIn(reader, version, isUnsynchronised))
      addFrame(draft, frame, version);
  });
  // Taggers often write a value twice, in the frames of two versions.
  const fields = [...new Map(metadata.fields.map((field) => [field.join('='), field])).values()];
  return { ...withWholeDate({ ...metadata, fields }), hasId3: true };
}

function* framesIn(
  reader: TagReader,
  version: number,
  isUnsynchronised = false,
): Generator<Id3Frame> {
  const idBytes = version === 2 ? 3 : 4;
  // A zero starts the padding.
  while (reader.peek(1)[0]) {
    // iTunes has written the three-letter names of version 2 into later tags, with a zero after them.
    const id = codeAt(reader.bytes(idBytes), 0, idBytes).replace('\0', ' ');
    if (!/^[A-Z0-9]{3}[A-Z0-9 ]?$/.test(id)) throw new DamagedTagError();
    const size = version === 4 ? frameSizeInVersion4(reader) : reader.uint(idBytes);
    const flags = version === 2 ? 0 : reader.uint(2);
    const bits = FRAME_FLAGS[version === 4 ? 4 : 3];
    let body = reader.bytes(size);
    if (flags & bits.isUnsynchronised || (version === 4 && isUnsynchronised))
      body = resynchronised(body);
    body = body.subarray((flags & bits.hasGroup ? 1 : 0) + (flags & bits.hasLength ? 4 : 0));
    yield { id: id.trim(), body: flags & bits.isEncoded ? undefined : body };
  }
}

/** Version 4 has syncsafe sizes, but some taggers write plain ones. The next frame shows which. */
function frameSizeInVersion4(reader: TagReader): number {
  const bytes = reader.bytes(4);
  const [standard, plain] = [syncsafe(bytes), new TagReader(bytes).uint(4)];
  const afterFlags = reader.peek().subarray(2);
  const endsFrame = (size: number): boolean =>
    size <= afterFlags.length && /^([A-Z0-9]{4}|\0*)$/.test(codeAt(afterFlags, size));
  const isStandard = bytes.every((byte) => byte < 128) && endsFrame(standard);
  return !isStandard && endsFrame(plain) ? plain : standard;
}

/** Reads the strings of a frame whose first byte names their encoding. */
class TextFrameReader extends TagReader {
  private readonly encoding = this.uint(1);
  private isBigEndian = this.encoding === 2;

  text(): string {
    if (this.encoding !== 1 && this.encoding !== 2) return decodeUnlabelled(this.terminated());
    const bytes = this.terminated(2);
    // A string without a byte-order mark has the order of the one before it.
    if (bytes[0] + bytes[1] === 0xfe + 0xff) this.isBigEndian = bytes[0] === 0xfe;
    return new TextDecoder(this.isBigEndian ? 'utf-16be' : 'utf-16le').decode(bytes);
  }

  /** Version 4 separates values with zeros. In earlier versions, what follows a zero is junk. */
  values(version: number): string[] {
    const values = [this.text()];
    // Some taggers pad a frame with zeros, which are not empty values.
    while (version === 4 && this.remaining > 0) {
      if (this.peek(2).some(Boolean)) append(values, this.text());
      else this.bytes(Math.min(2, this.remaining));
    }
    return values.filter((value) => value.trim());
  }
}

function addFrame(draft: MetadataDraft, { id, body }: Id3Frame, version: number): void {
  if (!body) return void append(draft.omitted, `the compressed or encrypted ID3 frame ${id}`);
  if (body.length === 0 || SOURCE_ONLY.test(id)) return;
  const reader = new TextFrameReader(body);
  const addValues = (name: string): void => {
    for (const value of reader.values(version)) append(draft.fields, [name, value]);
  };
  const name = FIELD_OF_FRAME.get(id) ?? (/^TDAT?$/.test(id) ? DAY_AND_MONTH : undefined);
  if (name) {
    const values = reader.values(version).map((value) => value.trim());
    for (const value of name === 'GENRE' ? values.flatMap(genreNames) : values)
      append(draft.fields, ...standardFields(name, value));
  } else if (/^TXXX?$/.test(id)) addValues(reader.text() || 'COMMENT');
  else if (/^(COMM?|USLT|ULT)$/.test(id)) {
    // The language comes first.
    reader.bytes(3);
    const [kind, description] = [id.startsWith('C') ? 'COMMENT' : 'LYRICS', reader.text()];
    addValues(description ? `${kind}:${description}` : kind);
  } else if (/^A?PIC$/.test(id)) append(draft.pictures, readPicture(reader, id));
  else if (id === 'CHAP') append(draft.markers, readChapter(body, version));
  else if (id.length === 4) append(draft.blocks, { format: 'id3', id, body });
  else append(draft.omitted, `the ID3 frame ${id}`);
}

/** Genres may be numbers, as in "17" or "(17)(80)". A name after the numbers replaces them. */
function genreNames(value: string): string[] {
  const [, numbers, name] = /^((?:\(\d{1,3}\)){1,16}|\d{1,3}$)(.*)$/s.exec(value) ?? [];
  if (!numbers || name) return [name ?? value];
  return (numbers.match(/\d+/g) ?? []).map((number) => GENRES[Number(number)] ?? number);
}

function readPicture(reader: TextFrameReader, id: string): EmbeddedPicture {
  const format = decodeUnlabelled(id === 'PIC' ? reader.bytes(3) : reader.terminated());
  const subtype = format.toLowerCase().replace('jpg', 'jpeg');
  return {
    mimeType: /^\w+$/.test(format) ? `image/${subtype}` : subtype,
    pictureType: reader.uint(1),
    description: reader.text(),
    data: reader.bytes(),
  };
}

function readChapter(body: Uint8Array, version: number): Marker {
  const reader = new TagReader(body);
  reader.terminated();
  const seconds = reader.uint(4) / 1000;
  // The end time and two byte offsets come before the chapter's own frames.
  reader.bytes(12);
  for (const { id, body: title } of framesIn(reader, version))
    if (id === 'TIT2' && title?.length)
      return { seconds, label: new TextFrameReader(title).text() };
  return { seconds };
}

function withWholeDate(metadata: Metadata): Metadata {
  const dayAndMonth = metadata.fields.find(([name]) => name === DAY_AND_MONTH);
  const [, day, month] = /^(\d\d)(\d\d)$/.exec(dayAndMonth?.[1] ?? '') ?? [];
  const year = metadata.fields.find(([name, value]) => name === 'DATE' && /^\d{4}$/.test(value));
  if (!day || !year) return metadata;
  const fields = metadata.fields
    .filter((field) => field !== dayAndMonth)
    .map((field) => (field === year ? (['DATE', `${year[1]}-${month}-${day}`] as const) : field));
  return { ...metadata, fields };
}
