/** WAV's markers (the `cue ` chunk and the `adtl` list) and loops (the `smpl` chunk). */
import { joinBytes, viewOf } from '../byte-source.ts';
import type { Marker, Metadata, MetadataDraft } from './metadata.ts';
import { listEntries, riffChunk } from './riff.ts';
import { append, littleEndian, TagReader, utf8, zeroEndedText } from './tag-bytes.ts';

export interface WavContext {
  readonly sampleRateHz: number;
  readonly isLittleEndian: boolean;
}

/** The last frame that these chunks can point to. */
export const MAX_MARKER_FRAME = 2 ** 32 - 1;
const REGION_ATTRIBUTES = joinBytes([utf8('rgn '), new Uint8Array(8)]);
/** `smpl` starts with this many 32-bit words about the instrument: maker, product, period, pitch and SMPTE time. */
const SAMPLER_WORDS = 7;
const PERIOD_BYTE = 8;
const MIDDLE_C = 60;

const words = (...values: number[]): number[] => values.flatMap((value) => littleEndian(value, 4));

export function readCuePoints(draft: MetadataDraft, cue: Uint8Array, context: WavContext): void {
  const reader = new TagReader(cue, context.isLittleEndian);
  for (let count = reader.uint(4); count > 0; count--) {
    const [id, playPosition, , , , sampleOffset] = Array.from({ length: 6 }, () => reader.uint(4));
    // Some writers fill in only one of the two positions.
    append(draft.markers, { id, seconds: (sampleOffset || playPosition) / context.sampleRateHz });
  }
}

/** Adds the labels, notes and lengths of an `adtl` list to the cue points that were read before. */
export function readCueLabels(draft: MetadataDraft, list: Uint8Array, context: WavContext): void {
  const indexOfId = new Map(draft.markers.map(({ id }, index) => [id, index]));
  for (const { id, body } of listEntries(list, context.isLittleEndian)) {
    const reader = new TagReader(body, context.isLittleEndian);
    const index = indexOfId.get(reader.uint(4));
    if (index === undefined) continue;
    const add = (part: Partial<Marker>): unknown => Object.assign(draft.markers[index], part);
    if (id === 'labl') add({ label: zeroEndedText(reader.bytes()) });
    else if (id === 'note') add({ note: zeroEndedText(reader.bytes()) });
    else if (id === 'ltxt') {
      const durationSeconds = reader.uint(4) / context.sampleRateHz;
      const attributes = reader.bytes(REGION_ATTRIBUTES.length);
      add({ region: { durationSeconds, attributes, text: zeroEndedText(reader.bytes()) } });
    } else append(draft.omitted, `a marker's “${id}” entry`);
  }
}

export function markerChunks(markers: readonly Marker[], sampleRateHz: number): Uint8Array[] {
  if (markers.length === 0) return [];
  const framesOf = (seconds: number): number => Math.round(seconds * sampleRateHz);
  const ids = new Set(markers.map(({ id }) => id));
  const keepsIds = ids.size === markers.length && !ids.has(undefined);
  const numbered = markers.map((marker, index) => ({
    ...marker,
    id: (keepsIds ? marker.id : undefined) ?? index + 1,
  }));
  const points = numbered.map(({ id, seconds }) =>
    joinBytes([words(id, framesOf(seconds)), utf8('data'), words(0, 0, framesOf(seconds))]),
  );
  const entries = numbered.flatMap(({ id, label, note, region }) => {
    const textEntry = (name: string, text?: string): Uint8Array[] =>
      text === undefined ? [] : [riffChunk(name, [words(id), utf8(`${text}\0`)])];
    const texts = [...textEntry('labl', label), ...textEntry('note', note)];
    if (!region) return texts;
    const { durationSeconds, attributes = REGION_ATTRIBUTES, text } = region;
    const length = words(id, framesOf(durationSeconds));
    return [riffChunk('ltxt', [length, attributes, text ? utf8(`${text}\0`) : []]), ...texts];
  });
  const cue = riffChunk('cue ', [words(points.length), ...points]);
  return entries.length > 0 ? [cue, riffChunk('LIST', [utf8('adtl'), ...entries])] : [cue];
}

/** The loops go into the model. The rest of the chunk is kept as a block, without its two counts. */
export function readSampler(draft: MetadataDraft, smpl: Uint8Array, context: WavContext): void {
  const reader = new TagReader(smpl, context.isLittleEndian);
  const readWords = (length: number): number[] => Array.from({ length }, () => reader.uint(4));
  const instrument = readWords(SAMPLER_WORDS);
  const [loopCount, extraBytes] = readWords(2);
  for (let index = 0; index < loopCount; index++) {
    const [cueId, direction, firstFrame, lastFrame, fraction, playCount] = readWords(6);
    const [startSeconds, endSeconds] = [firstFrame, lastFrame + 1].map(
      (frame) => frame / context.sampleRateHz,
    );
    append(draft.loops, { cueId, direction, startSeconds, endSeconds, fraction, playCount });
  }
  const body = joinBytes([words(...instrument), reader.peek(extraBytes)]);
  append(draft.blocks, { format: 'wav', id: 'smpl', body });
}

export function samplerChunks({ loops, blocks }: Metadata, sampleRateHz: number): Uint8Array[] {
  const kept = blocks.find(({ format, id }) => format === 'wav' && id === 'smpl')?.body;
  if (!kept && loops.length === 0) return [];
  const body = Uint8Array.from(kept ?? words(0, 0, 0, MIDDLE_C, 0, 0, 0));
  const [instrument, extra] = [
    body.subarray(0, 4 * SAMPLER_WORDS),
    body.subarray(4 * SAMPLER_WORDS),
  ];
  const periodNs = 1e9 / sampleRateHz;
  if (Math.abs(viewOf(body).getUint32(PERIOD_BYTE, true) - periodNs) >= 1)
    body.set(words(Math.round(periodNs)), PERIOD_BYTE);
  const entries = loops.map(
    ({ cueId, direction, startSeconds, endSeconds, fraction, playCount }) => {
      const [start, end] = [startSeconds, endSeconds].map((time) =>
        Math.round(time * sampleRateHz),
      );
      return words(cueId, direction, start, Math.max(end - 1, 0), fraction, playCount);
    },
  );
  return [riffChunk('smpl', [instrument, words(loops.length, extra.length), ...entries, extra])];
}
