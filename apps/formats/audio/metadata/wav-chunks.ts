/** All of a WAV's chunks but its format and its audio, to the common model and back. */
import { codeAt } from '../byte-source.ts';
import { readBext, writeBext } from './bext.ts';
import { standardFields } from './field-names.ts';
import { readId3 } from './id3-reader.ts';
import { writeId3 } from './id3-writer.ts';
import { mergeMetadata, type Metadata, type TagField, valuesByName, valuesOf } from './metadata.ts';
import { listEntries, type NamedChunk, riffChunk } from './riff.ts';
import { append, parseTag, utf8, zeroEndedText } from './tag-bytes.ts';
import {
  markerChunks,
  readCueLabels,
  readCuePoints,
  readSampler,
  samplerChunks,
  type WavContext,
} from './wav-markers.ts';

const INFO_ID_OF_FIELD = new Map(
  Object.entries({
    TITLE: 'INAM',
    ARTIST: 'IART',
    ALBUM: 'IPRD',
    TRACKNUMBER: 'ITRK',
    DATE: 'ICRD',
    GENRE: 'IGNR',
    COMMENT: 'ICMT',
    COPYRIGHT: 'ICOP',
    LANGUAGE: 'ILNG',
    ENCODER: 'ISFT',
    ENGINEER: 'IENG',
    TECHNICIAN: 'ITCH',
    SUBJECT: 'ISBJ',
    KEYWORDS: 'IKEY',
    MEDIA: 'IMED',
    SOURCE: 'ISRC',
    SOURCE_FORM: 'ISRF',
    ARCHIVAL_LOCATION: 'IARL',
    COMMISSIONED_BY: 'ICMS',
  }),
);
const FIELD_OF_INFO_ID = new Map([
  ...[...INFO_ID_OF_FIELD].map(([name, id]) => [id, name] as const),
  ['IPRT', 'TRACKNUMBER'],
]);

/** A LIST chunk is told apart by its type, as in "LIST INFO". Wave64 and some taggers change the case. */
function kindOf({ id, body }: NamedChunk): string {
  if (id.toUpperCase() === 'LIST') return `LIST ${codeAt(body, 0)}`;
  return id === 'ID3 ' ? 'id3 ' : id;
}

/** Two taggers may each have added one. */
const MAX_ID3_CHUNKS = 4;
const PARSED_KINDS = ['id3 ', 'LIST INFO', 'bext', 'cue ', 'LIST adtl', 'smpl'];

const fieldsOfInfo = (entries: readonly TagField[]): TagField[] =>
  entries.flatMap(([id, value]) => standardFields(FIELD_OF_INFO_ID.get(id) ?? id, value.trim()));

export function metadataFromWavChunks(
  chunks: readonly NamedChunk[],
  context: WavContext,
): Metadata {
  const bodies = (kind: string): Uint8Array[] =>
    chunks.filter((chunk) => kindOf(chunk) === kind).map(({ body }) => body);
  const info = parseTag('the INFO list', ({ infoEntries }) => {
    for (const list of bodies('LIST INFO'))
      for (const { id, body } of listEntries(list, context.isLittleEndian))
        append(infoEntries, [id, zeroEndedText(body)]);
  });
  const markers = parseTag('the markers', (draft) => {
    for (const cue of bodies('cue ')) readCuePoints(draft, cue, context);
    for (const list of bodies('LIST adtl')) readCueLabels(draft, list, context);
  });
  const loops = parseTag('the loops', (draft) => {
    for (const smpl of bodies('smpl').slice(0, 1)) readSampler(draft, smpl, context);
  });
  const others = parseTag('the other chunks', ({ blocks, omitted }) => {
    for (const { id, body } of chunks.filter((chunk) => !PARSED_KINDS.includes(kindOf(chunk)))) {
      // We write little-endian files, and cannot swap the bytes of a chunk that we do not know.
      if (context.isLittleEndian || id === 'iXML') append(blocks, { format: 'wav', id, body });
      else append(omitted, `the chunk “${id}”`);
    }
  });
  // ID3 comes before INFO, since it states its encoding and can repeat a field.
  const id3 = bodies('id3 ').slice(0, MAX_ID3_CHUNKS).map(readId3);
  const tags = mergeMetadata(
    markers,
    loops,
    ...id3,
    { ...info, fields: fieldsOfInfo(info.infoEntries) },
    others,
  );
  const [bext] = bodies('bext');
  return bext ? withBext(tags, readBext(bext, context.isLittleEndian)) : tags;
}

/**
 * A tag may hold the whole of a text that was too long for BWF. Where the two disagree, both are kept,
 * with BWF's first, so that it goes back into the `bext` chunk.
 */
function withBext(tags: Metadata, bext: Metadata): Metadata {
  const values = valuesByName(tags.fields);
  const isInTags = ([name, value]: TagField): boolean => {
    const [first] = values.get(name) ?? [];
    return name === 'TIME_REFERENCE' ? first === value : first?.startsWith(value);
  };
  const own = bext.fields.filter((field) => !isInTags(field));
  return { ...tags, fields: [...own, ...tags.fields], omitted: [...tags.omitted, ...bext.omitted] };
}

export function wavChunksOf(metadata: Metadata, sampleRateHz: number): Uint8Array[] {
  const { fields, pictures, markers, blocks, hasId3 } = metadata;
  const bext = writeBext(fields);
  const info = metadata.infoEntries.length > 0 ? metadata.infoEntries : infoEntriesOf(fields);
  // Reading back shows which fields these two hold whole. An ID3 tag is added if any is left.
  const outsideBext = notHeldBy(bext ? readBext(bext, true).fields : [], fields);
  const needsId3 =
    pictures.length > 0 ||
    blocks.some(({ format }) => format === 'id3') ||
    (hasId3 ? outsideBext : notHeldBy(fieldsOfInfo(info), outsideBext)).length > 0;
  const infoList = info.map(([id, value]) => riffChunk(id, [utf8(`${value}\0`)]));
  return [
    ...(bext ? [riffChunk('bext', [bext])] : []),
    ...blocks
      .filter(({ format, id }) => format === 'wav' && id !== 'smpl')
      .map(({ id, body }) => riffChunk(id, [body])),
    ...markerChunks(markers, sampleRateHz),
    ...samplerChunks(metadata, sampleRateHz),
    ...(info.length > 0 ? [riffChunk('LIST', [utf8('INFO'), ...infoList])] : []),
    ...(needsId3 ? [riffChunk('id3 ', [writeId3({ ...metadata, fields: outsideBext })])] : []),
  ];
}

/** INFO has one entry for each name, so repeated fields are joined. */
function infoEntriesOf(fields: readonly TagField[]): TagField[] {
  return [...INFO_ID_OF_FIELD]
    .map(([name, id]): TagField => [id, valuesOf(fields, name).join('; ')])
    .filter(([, value]) => value);
}

/** The fields whose name does not have exactly the same values in `held`. */
function notHeldBy(held: readonly TagField[], fields: readonly TagField[]): TagField[] {
  const [heldValues, values] = [held, fields].map(valuesByName);
  for (const [name, each] of heldValues)
    if (each.join('\0') === values.get(name)?.join('\0')) values.delete(name);
  return fields.filter(([name]) => values.has(name.toUpperCase()));
}
