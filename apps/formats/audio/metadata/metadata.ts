/** Everything in an audio file besides its samples, in a form that is common to all formats. */

/** A text tag, named as in a Vorbis comment (`TITLE`, `ARTIST`). Case is ignored, and names may repeat. */
export type TagField = readonly [name: string, value: string];

export interface EmbeddedPicture {
  /** The picture type of ID3 and FLAC, such as `FRONT_COVER`. */
  readonly pictureType: number;
  readonly mimeType: string;
  readonly description: string;
  /** Width, height, bits per pixel and palette size. Only FLAC stores them. */
  readonly geometry?: readonly number[];
  readonly data: Uint8Array;
}

/** A cue point, region or chapter. Times are in seconds, so they survive a change of sample rate. */
export interface Marker {
  readonly seconds: number;
  /** Its number in the source file, by which loops and playlists refer to it. */
  readonly id?: number;
  readonly label?: string;
  readonly note?: string;
  readonly region?: MarkerRegion;
  /** Whether it stands for a track of a FLAC cue sheet, which is also kept as a block. */
  readonly isCueSheetTrack?: boolean;
}

interface MarkerRegion {
  readonly durationSeconds: number;
  /** The purpose, country, language, dialect and code page of a WAV `ltxt` entry. */
  readonly attributes?: Uint8Array;
  readonly text?: string;
}

/** A sampler's loop, with the fields of WAV's `smpl` chunk. */
export interface SamplerLoop {
  readonly startSeconds: number;
  /** The time just after the loop's last sample. */
  readonly endSeconds: number;
  readonly cueId: number;
  /** 0 is forward, 1 alternating and 2 backward. */
  readonly direction: number;
  readonly fraction: number;
  /** 0 means endless. */
  readonly playCount: number;
}

/** Data that only its own format can hold: a WAV chunk, an ID3 frame or a FLAC block. */
export interface NativeBlock {
  readonly format: 'wav' | 'id3' | 'flac';
  /** The chunk's or frame's name, or the FLAC block's type number. */
  readonly id: string;
  readonly body: Uint8Array;
}

interface MetadataItems {
  fields: TagField;
  pictures: EmbeddedPicture;
  markers: Marker;
  loops: SamplerLoop;
  blocks: NativeBlock;
  /** A WAV's INFO list under its own ids, such as `INAM`. Its values are also in `fields`. */
  infoEntries: TagField;
  /** What the source had that is not here, worded for the user, such as "a damaged ID3 tag". */
  omitted: string;
}

export type Metadata = { readonly [Key in keyof MetadataItems]: readonly MetadataItems[Key][] } & {
  /** Whether the source had an ID3 tag, in which case a WAV gets one too. */
  readonly hasId3?: boolean;
};

/** Metadata that a parser is still filling. */
export type MetadataDraft = { [Key in keyof MetadataItems]: MetadataItems[Key][] };

export const FRONT_COVER = 3;
/** The most that a FLAC block can hold. We keep no larger picture or chunk from any format. */
export const MAX_BLOCK_BYTES = 2 ** 24 - 1;

export const emptyDraft = (): MetadataDraft => ({
  fields: [],
  pictures: [],
  markers: [],
  loops: [],
  blocks: [],
  infoEntries: [],
  omitted: [],
});

export const NO_METADATA: Metadata = emptyDraft();

export const valuesOf = (fields: readonly TagField[], upperCaseName: string): string[] =>
  fields.filter(([name]) => name.toUpperCase() === upperCaseName).map(([, value]) => value);

/** The values of each field, under its name in upper case. */
export function valuesByName(fields: readonly TagField[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const [name, value] of fields) {
    const values = groups.get(name.toUpperCase()) ?? [];
    groups.set(name.toUpperCase(), values);
    values.push(value);
  }
  return groups;
}

/**
 * Combines the tags of a file that has several. Each field, each type of picture, the markers and the
 * loops come from the first tag that has them.
 */
export function mergeMetadata(...sources: Metadata[]): Metadata {
  return sources.reduce((first, second) => {
    const names = new Set(first.fields.map(([name]) => name.toUpperCase()));
    const added = second.fields.filter(([name]) => !names.has(name.toUpperCase()));
    const types = new Set(first.pictures.map(({ pictureType }) => pictureType));
    const pictures = second.pictures.filter(({ pictureType }) => !types.has(pictureType));
    return {
      fields: [...first.fields, ...added],
      pictures: [...first.pictures, ...pictures],
      markers: first.markers.length > 0 ? first.markers : second.markers,
      loops: first.loops.length > 0 ? first.loops : second.loops,
      blocks: [...first.blocks, ...second.blocks],
      infoEntries: [...first.infoEntries, ...second.infoEntries],
      omitted: [...first.omitted, ...second.omitted],
      hasId3: first.hasId3 || second.hasId3,
    };
  }, NO_METADATA);
}
