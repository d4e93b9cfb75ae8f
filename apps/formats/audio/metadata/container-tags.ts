/** The tags of MP4 and QuickTime, and Matroska's title and pictures, from what Mediabunny reads. */
import type { MetadataTags } from 'mediabunny';
import { standardFields } from './field-names.ts';
import { GENRES } from './id3-names.ts';
import { type MatroskaElements, metadataFromMatroska } from './matroska-tags.ts';
import { FRONT_COVER, mergeMetadata, type Metadata, NO_METADATA } from './metadata.ts';
import { decodeUnlabelled, parseTag, TagReader } from './tag-bytes.ts';

const PICTURE_TYPES = { coverFront: FRONT_COVER, coverBack: 4, unknown: 0 };

/** MP4's text atoms, apart from those that Mediabunny gives under names of its own. */
const FIELD_OF_ATOM = new Map(
  Object.entries({
    '©day': 'DATE',
    '©wrt': 'COMPOSER',
    '©grp': 'GROUPING',
    '©too': 'ENCODER',
    '©swr': 'ENCODER',
    '©enc': 'ENCODEDBY',
    '©cpy': 'COPYRIGHT',
    cprt: 'COPYRIGHT',
    sonm: 'TITLESORT',
    soar: 'ARTISTSORT',
    soal: 'ALBUMSORT',
    soaa: 'ALBUMARTISTSORT',
    soco: 'COMPOSERSORT',
  }),
);
const NAMED_ATOM = /^(©(nam|ART|alb|gen|cmt|lyr|des)|aART|desc|name|gnre|albr)$/;
/** These describe the container, and are not the user's tags. */
const STRUCTURAL = /^(vendor|major_brand|minor_version|compatible_brands|duration|iTunSMPB)$/i;
/** Nero's chapters count time in units of 100 ns. */
const NERO_TICKS_PER_SECOND = 1e7;

export function metadataFromContainer(tags: MetadataTags, matroska?: MatroskaElements): Metadata {
  const { raw = {}, images = [] } = tags;
  const pictures = images.map(({ kind, mimeType, description = '', data }) => ({
    pictureType: PICTURE_TYPES[kind],
    mimeType,
    description,
    data,
  }));
  if (matroska) {
    const fields = standardFields('TITLE', tags.title ?? '');
    return mergeMetadata(metadataFromMatroska(matroska), { ...NO_METADATA, fields, pictures });
  }
  const named = Object.entries({
    TITLE: tags.title,
    ARTIST: tags.artist,
    ALBUM: tags.album,
    ALBUMARTIST: tags.albumArtist,
    TRACKNUMBER: tags.trackNumber,
    TRACKTOTAL: tags.tracksTotal,
    DISCNUMBER: tags.discNumber,
    DISCTOTAL: tags.discsTotal,
    GENRE: tags.genre ?? numberedGenre(raw.gnre),
    BPM: tags.beatsPerMinute,
    COMMENT: tags.comment,
    DESCRIPTION: tags.description,
    LYRICS: tags.lyrics,
  }).flatMap(([name, value]) => standardFields(name, String(value ?? '')));
  // The date is taken from here too, since Mediabunny turns a bare year into its first day.
  const others = Object.entries(raw)
    .filter(([key]) => !NAMED_ATOM.test(key) && !STRUCTURAL.test(key))
    .flatMap(([key, values]) => {
      const name = FIELD_OF_ATOM.get(key) ?? key.replace(/^(com\.apple\.quicktime\.|©)/, '');
      return [values]
        .flat()
        .flatMap((value) => (typeof value === 'string' ? standardFields(name, value) : []));
    });
  return mergeMetadata(
    { ...NO_METADATA, fields: named, pictures },
    { ...NO_METADATA, fields: others },
    raw.chpl instanceof Uint8Array ? readNeroChapters(raw.chpl) : NO_METADATA,
  );
}

/** MP4 counts ID3v1's genres from 1. */
const numberedGenre = (atom: unknown): string | undefined =>
  atom instanceof Uint8Array && atom.length === 2 ? GENRES[atom[1] - 1] : undefined;

function readNeroChapters(atom: Uint8Array): Metadata {
  return parseTag('the chapters', ({ markers }) => {
    const reader = new TagReader(atom);
    const version = reader.uint(1);
    reader.bytes(version > 0 ? 7 : 3);
    for (let count = reader.uint(1); count > 0; count--) {
      const seconds = reader.uint(8) / NERO_TICKS_PER_SECOND;
      markers.push({ seconds, label: decodeUnlabelled(reader.bytes(reader.uint(1))) });
    }
  });
}
