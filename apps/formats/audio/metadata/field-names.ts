/** Brings the free-form tag names of APE, CAF, MP4 and Matroska to those of Vorbis comments. */
import { TOTAL_OF_FIELD } from './id3-names.ts';
import type { TagField } from './metadata.ts';

const SYNONYMS = new Map(
  Object.entries({
    YEAR: 'DATE',
    'RECORDED DATE': 'DATE',
    DATE_RECORDED: 'DATE',
    DATE_RELEASED: 'RELEASEDATE',
    TRACK: 'TRACKNUMBER',
    'TRACK NUMBER': 'TRACKNUMBER',
    PART_NUMBER: 'TRACKNUMBER',
    DISC: 'DISCNUMBER',
    'ALBUM ARTIST': 'ALBUMARTIST',
    ALBUM_ARTIST: 'ALBUMARTIST',
    COMMENTS: 'COMMENT',
    'ENCODING APPLICATION': 'ENCODER',
  }),
);

/** No field for an empty value, and two for a track or disc given as "3/12". */
export function standardFields(sourceName: string, value: string): TagField[] {
  const name = SYNONYMS.get(sourceName.toUpperCase()) ?? sourceName.toUpperCase();
  const [totalName, parts] = [TOTAL_OF_FIELD.get(name), /^(\d+)\/(\d+)$/.exec(value)];
  if (totalName && parts)
    return [
      [name, parts[1]],
      [totalName, parts[2]],
    ];
  return value ? [[name, value]] : [];
}
