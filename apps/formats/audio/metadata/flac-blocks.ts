/** FLAC's metadata blocks (RFC 9639, section 8), apart from those that describe the audio itself. */
import { readFlacPicture, writeFlacPicture } from './flac-picture.ts';
import { type Marker, mergeMetadata, type Metadata, type NativeBlock } from './metadata.ts';
import { bigEndian, DamagedTagError, parseTag, TagReader } from './tag-bytes.ts';
import { readVorbisComments, writeVorbisComments } from './vorbis-comments.ts';

export interface FlacBlock {
  readonly type: number;
  /** Without the block's four-byte header. */
  readonly body: Uint8Array;
}

const [APPLICATION, VORBIS_COMMENT, CUE_SHEET, PICTURE, FORBIDDEN] = [2, 4, 5, 6, 127];

const CUE_SHEET_FLAGS_BYTE = 136;
const CUE_SHEET_HEADER_BYTES = 395;
const CUE_TRACK_BYTES = 36;
const IS_COMPACT_DISC = 0x80;
const CD_SECTOR_FRAMES = 588;
/** The number of the lead-out track in a cue sheet that is not a CD's. */
const PLAIN_LEAD_OUT = 255;

export const isCueSheet = ({ format, id }: NativeBlock): boolean =>
  format === 'flac' && Number(id) === CUE_SHEET;

/** Ignores STREAMINFO, PADDING and SEEKTABLE, which a writer makes afresh. */
export function metadataFromFlacBlocks(
  blocks: readonly FlacBlock[],
  sampleRateHz: number,
): Metadata {
  const comments = blocks.find(({ type }) => type === VORBIS_COMMENT);
  const tags = comments ? [readVorbisComments(comments.body)] : [];
  const parts = blocks.map(({ type, body }) =>
    parseTag(type === PICTURE ? 'a picture' : 'the cue sheet', (draft) => {
      if (type === PICTURE) draft.pictures.push(readFlacPicture(body));
      if (type === CUE_SHEET) draft.markers = cueSheetTracks(body, sampleRateHz);
      const isReserved = type > PICTURE && type < FORBIDDEN;
      if (type === CUE_SHEET || (type === APPLICATION && body.length >= 4) || isReserved)
        draft.blocks.push({ format: 'flac', id: String(type), body });
    }),
  );
  const all = [...tags, ...parts];
  return {
    ...mergeMetadata(...tags),
    pictures: all.flatMap(({ pictures }) => pictures),
    markers: all.flatMap(({ markers }) => markers),
    blocks: all.flatMap(({ blocks }) => blocks),
    omitted: all.flatMap(({ omitted }) => omitted),
  };
}

/** A track starts at its index 1. Index 0 is the gap before it. */
function cueSheetTracks(body: Uint8Array, sampleRateHz: number): Marker[] {
  const reader = new TagReader(body);
  reader.bytes(CUE_SHEET_HEADER_BYTES);
  const markers: Marker[] = [];
  for (let tracks = reader.uint(1); tracks > 1; tracks--) {
    const [trackFrame, track] = [reader.uint(8), reader.uint(1)];
    reader.bytes(CUE_TRACK_BYTES - 10);
    for (let indexes = reader.uint(1); indexes > 0; indexes--) {
      const [seconds, index] = [(trackFrame + reader.uint(8)) / sampleRateHz, reader.uint(1)];
      reader.bytes(3);
      if (index === 1) markers.push({ seconds, label: `Track ${track}`, isCueSheetTrack: true });
    }
  }
  // The lead-out track must be all that is left.
  if (reader.remaining !== CUE_TRACK_BYTES) throw new DamagedTagError();
  return markers;
}

/** The lead-out marks the end of the audio, which a tail moves. A CD's must fall on a sector. */
function withLeadOutAt(cueSheet: Uint8Array, frames: number): Uint8Array {
  const body = Uint8Array.from(cueSheet);
  const leadOutByte = body.length - CUE_TRACK_BYTES;
  body.set(bigEndian(frames, 8), leadOutByte);
  if (frames % CD_SECTOR_FRAMES !== 0) {
    body[CUE_SHEET_FLAGS_BYTE] &= ~IS_COMPACT_DISC;
    body[leadOutByte + 8] = PLAIN_LEAD_OUT;
  }
  return body;
}

/** The blocks' lengths do not depend on `frames`, so a header can be written again in place. */
export function flacBlocksOf(
  { fields, pictures, markers, blocks }: Metadata,
  { frames }: { readonly sampleRateHz?: number; readonly frames: number },
): FlacBlock[] {
  const hasCueSheet = blocks.some(isCueSheet);
  const chapters = markers.filter(({ isCueSheetTrack }) => !(isCueSheetTrack && hasCueSheet));
  return [
    { type: VORBIS_COMMENT, body: writeVorbisComments(fields, chapters) },
    ...pictures.map((picture) => ({ type: PICTURE, body: writeFlacPicture(picture) })),
    ...blocks
      .filter(({ format }) => format === 'flac')
      .map((block) => ({
        type: Number(block.id),
        body: isCueSheet(block) ? withLeadOutAt(block.body, frames) : block.body,
      })),
  ];
}
