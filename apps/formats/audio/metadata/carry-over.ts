/** Decides what of a source's metadata goes into a rendered file, and describes what does not. */
import { codeAt } from '../byte-source.ts';
import { isCueSheet } from './flac-blocks.ts';
import { editIxml, isIxml, withNumber, withoutLoudness } from './ixml.ts';
import { MAX_BLOCK_BYTES, type Metadata, type NativeBlock, type TagField } from './metadata.ts';
import { latin1Text, utf8 } from './tag-bytes.ts';
import { isVorbisFieldName, MAX_CHAPTER_SECONDS, MAX_CHAPTERS } from './vorbis-comments.ts';
import { MAX_MARKER_FRAME } from './wav-markers.ts';

export interface CarryTarget {
  readonly type: 'wav' | 'flac';
  readonly sampleRateHz: number;
  /** The default is 2. */
  readonly channels?: number;
  readonly format: 'int16' | 'int24' | 'float';
}

/** Measurements of the source's samples, which processing makes false, by field, chunk or frame name. */
const MEASUREMENTS: [description: string, fields: RegExp, blocks: RegExp][] = [
  ['ReplayGain', /^(REPLAY_?GAIN|MP3GAIN|RG_)|^(COMMENT:)?iTunNORM$/i, /^(RVA[2D]|RGAD|rgad)$/],
  [
    'loudness and peak data',
    /^R128_|LOUDNESS|TRUE_?PEAK|^(ALBUM |TRACK |ALBUM_|TRACK_)?(PEAK|DYNAMIC[ _]RANGE)/i,
    /^(PEAK|levl|qlty|ovwf|LGWV|minf|elm1|DGDA|AFAn)$/,
  ],
  ['checksums', /^(ACCURATERIP|CTDB|ACOUSTID_FINGERPRINT$|(AUDIO_?)?(MD5|CRC(32)?)$)/i, /^MD5 $/],
];
/** These describe how the source was encoded. Users never see them, so they are dropped silently. */
const ENCODING_FIELD = /^((COMMENT:)?iTun(SMPB|PGAP)|WAVEFORMATEXTENSIBLE_CHANNEL_MASK)$/i;
/** Room in the comment block for the vendor and the count. */
const FLAC_BLOCK_RESERVE_BYTES = 1 << 10;
const MAX_NAMED = 8;

export function describeBlock(block: NativeBlock): string {
  if (isIxml(block)) return 'iXML';
  if (isCueSheet(block)) return 'the cue sheet (its tracks became markers)';
  if (block.format === 'flac') return `the FLAC block “${codeAt(block.body, 0)}”`;
  if (block.id === 'smpl') return 'sampler settings';
  return block.format === 'id3' ? `the ID3 frame ${block.id}` : `the chunk “${block.id}”`;
}

/** Returns the metadata to give the writer, and one line on what was left out, if anything was. */
export function carryOver(
  source: Metadata,
  target: CarryTarget,
): { metadata: Metadata; notice: string | undefined } {
  const outdated = new Set<string>();
  const lost = new Set(source.omitted);
  const current = withoutMeasurements(source, target, outdated);
  const metadata = target.type === 'wav' ? forWav(current, target, lost) : forFlac(current, lost);
  const sentences = [
    lost.size > 0 && `Not carried over: ${listOf(lost)}.`,
    outdated.size > 0 && `Dropped as no longer true: ${listOf(outdated)}.`,
  ];
  return { metadata, notice: sentences.filter(Boolean).join(' ') || undefined };
}

function listOf(items: Set<string>): string {
  const named = [...items].slice(0, MAX_NAMED).map((item) => item.slice(0, 80));
  return named.join(', ') + (items.size > MAX_NAMED ? ` and ${items.size - MAX_NAMED} more` : '');
}

/** Keeps each item unless `reasonToDrop` gives a reason, which is then added to `reasons`. */
function keepUnless<Item>(
  items: readonly Item[],
  reasons: Set<string>,
  reasonToDrop: (item: Item) => string | false | undefined,
): Item[] {
  return items.filter((item) => {
    const reason = reasonToDrop(item);
    if (reason) reasons.add(reason);
    return !reason;
  });
}

function withoutMeasurements(
  source: Metadata,
  target: CarryTarget,
  outdated: Set<string>,
): Metadata {
  const fields = keepUnless(
    source.fields.filter(([name]) => !ENCODING_FIELD.test(name)),
    outdated,
    ([name]) => MEASUREMENTS.find(([, pattern]) => pattern.test(name))?.[0],
  );
  const blocks = keepUnless(source.blocks, outdated, ({ format, id, body }) => {
    // `flac --keep-foreign-metadata` stores the header of the file that it compressed.
    if (format === 'flac')
      return /^(riff|aiff|w64 )$/.test(codeAt(body, 0)) && 'a stored file header';
    if (id === 'mext') return 'the MPEG details of BWF';
    // ADM's list of tracks starts with their count.
    if (id === 'chna' && body[0] !== (target.channels ?? 2)) return 'the list of channels';
    if (id === 'PRIV' && /^(PeakValue|AverageLevel)\0/.test(latin1Text(body.subarray(0, 13))))
      return 'loudness and peak data';
    return MEASUREMENTS.find(([, , pattern]) => pattern.test(id))?.[0];
  }).map((block) =>
    editIxml(block, (xml) => {
      const edited = withoutLoudness(xml);
      if (edited !== xml) outdated.add('loudness and peak data');
      return withNumber(
        edited,
        'AUDIO_BIT_DEPTH',
        { int16: 16, int24: 24, float: 32 }[target.format],
      );
    }),
  );
  return { ...source, fields, blocks };
}

function forWav(metadata: Metadata, { sampleRateHz }: CarryTarget, lost: Set<string>): Metadata {
  return {
    ...metadata,
    markers: keepUnless(
      metadata.markers,
      lost,
      ({ seconds }) => seconds * sampleRateHz > MAX_MARKER_FRAME && 'markers too late for WAV',
    ),
    blocks: keepUnless(
      metadata.blocks,
      lost,
      (block) => block.format === 'flac' && describeBlock(block),
    ),
  };
}

function forFlac(metadata: Metadata, lost: Set<string>): Metadata {
  // The comments and the chapters share one block.
  let freeBytes = MAX_BLOCK_BYTES - FLAC_BLOCK_RESERVE_BYTES;
  const fits = (bytes: number): boolean => bytes <= freeBytes && (freeBytes -= bytes) >= 0;
  const sizeOf = ([name, value]: TagField): number => 5 + name.length + utf8(value).length;
  const fields = keepUnless(
    metadata.fields,
    lost,
    (field) => !(isVorbisFieldName(field[0]) && fits(sizeOf(field))) && `the field “${field[0]}”`,
  );
  let chapters = 0;
  const markers = keepUnless(metadata.markers, lost, ({ seconds, label = '', note, region }) => {
    if (seconds > MAX_CHAPTER_SECONDS) return 'markers too late for FLAC';
    if (note || region?.text) lost.add("markers' notes");
    if (region?.durationSeconds) lost.add("regions' lengths");
    const hasRoom = ++chapters <= MAX_CHAPTERS && fits(64 + utf8(label).length);
    return !hasRoom && 'more markers than FLAC can hold';
  });
  const pictures = keepUnless(metadata.pictures, lost, ({ mimeType, description, data }) => {
    const bytes = 32 + mimeType.length + utf8(description).length + data.length;
    return bytes > MAX_BLOCK_BYTES && 'a picture over 16 MB';
  });
  if (metadata.loops.length > 0) lost.add('loops');
  const blocks = keepUnless(
    metadata.blocks,
    lost,
    (block) => block.format !== 'flac' && describeBlock(block),
  );
  return { ...metadata, fields, pictures, markers, loops: [], blocks };
}
