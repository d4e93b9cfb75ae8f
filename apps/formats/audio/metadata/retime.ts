/** Keeps markers, loops and time references on their sound when audio is cut or resampled. */
import { describeBlock } from './carry-over.ts';
import { isCueSheet } from './flac-blocks.ts';
import { editIxml, withNumber, withSyncPoints, withTimeReference } from './ixml.ts';
import {
  type Marker,
  type Metadata,
  type NativeBlock,
  type TagField,
  valuesOf,
} from './metadata.ts';

/** Chunks and frames that hold no positions, or whose positions are moved here. */
const TIMELESS_CHUNK = /^(iXML|smpl|inst|DISP|CSET|umid)$/;
const TIMED_ID3_FRAME = /^(SYLT|ETCO|SYTC|POSS|GEOB)$/;
/** Game engines loop FLAC and Ogg files by these comments, which count frames. */
const LOOP_POSITION = /^LOOP_?(START|END)$/i;
const LOOP_LENGTH = /^LOOP_?LENGTH$/i;

const isCount = (value: string): boolean => /^\d{1,15}$/.test(value);

/** We cannot move the positions in a block that we do not parse, so any that may have some is dropped. */
function withoutTimedBlocks(metadata: Metadata): Metadata {
  const isTimeless = ({ format, id }: NativeBlock): boolean =>
    format === 'wav' ? TIMELESS_CHUNK.test(id) : format === 'id3' && !TIMED_ID3_FRAME.test(id);
  // A cue sheet is not named as lost, since its tracks are kept as markers.
  const dropped = metadata.blocks.filter((block) => !isTimeless(block) && !isCueSheet(block));
  return {
    ...metadata,
    blocks: metadata.blocks.filter(isTimeless),
    omitted: [...metadata.omitted, ...dropped.map(describeBlock)],
  };
}

/** The metadata of audio that was converted from one sample rate to another. */
export function atSampleRate(source: Metadata, fromHz: number, toHz: number): Metadata {
  if (fromHz === toHz) return source;
  const metadata = withoutTimedBlocks(source);
  const scale = (frames: number): number => Math.round((frames * toHz) / fromHz);
  const countsFrames = ([name, value]: TagField): boolean =>
    isCount(value) && [/^TIME_REFERENCE$/i, LOOP_POSITION, LOOP_LENGTH].some((x) => x.test(name));
  const scaleIxml = (xml: string): string =>
    ['FILE_SAMPLE_RATE', 'TIMESTAMP_SAMPLE_RATE'].reduce(
      (edited, name) => withNumber(edited, name, toHz),
      withSyncPoints(withTimeReference(xml, scale), scale),
    );
  return {
    ...metadata,
    fields: metadata.fields.map((field) =>
      countsFrames(field) ? [field[0], String(scale(Number(field[1])))] : field,
    ),
    blocks: metadata.blocks.map((block) => editIxml(block, scaleIxml)),
  };
}

interface Passage {
  readonly sampleRateHz: number;
  readonly sourceFrames: number;
  readonly startFrame: number;
  readonly endFrame: number;
}

/** The metadata of a passage. Its time reference makes it land in a DAW where it came from. */
export function inPassage(source: Metadata, passage: Passage): Metadata {
  const { sampleRateHz, sourceFrames, startFrame, endFrame } = passage;
  if (startFrame === 0 && endFrame >= sourceFrames) return source;
  const metadata = withoutTimedBlocks(source);
  const frameAt = (seconds: number): number => Math.round(seconds * sampleRateHz);
  const shifted = (frame: number): number => (frame - startFrame) / sampleRateHz;
  const move = (frame: number): number | undefined =>
    frame >= startFrame && frame < endFrame ? frame - startFrame : undefined;

  const markers = metadata.markers.flatMap((marker): Marker[] => {
    const { seconds, region } = marker;
    // A region that overlaps the passage is cut to it.
    const first = Math.max(frameAt(seconds), startFrame);
    const end = Math.min(frameAt(seconds + (region?.durationSeconds ?? 0)), endFrame);
    if (move(frameAt(seconds)) === undefined && end <= first) return [];
    const moved = { ...marker, seconds: shifted(first) };
    const durationSeconds = (end - first) / sampleRateHz;
    return [region ? { ...moved, region: { ...region, durationSeconds } } : moved];
  });
  const loops = metadata.loops.flatMap((loop) => {
    const [first, end] = [loop.startSeconds, loop.endSeconds].map(frameAt);
    if (first < startFrame || end > endFrame) return [];
    return [{ ...loop, startSeconds: shifted(first), endSeconds: shifted(end) }];
  });
  const { fields, omitted } = fieldsInPassage(metadata.fields, passage);
  if (loops.length < metadata.loops.length) omitted.push(LOOP_OUTSIDE);
  const moveIxml = (xml: string): string =>
    withSyncPoints(
      withTimeReference(xml, (frames) => frames + startFrame),
      move,
    );
  return {
    ...metadata,
    fields,
    markers,
    loops,
    blocks: metadata.blocks.map((block) => editIxml(block, moveIxml)),
    omitted: [...metadata.omitted, ...omitted],
  };
}

const LOOP_OUTSIDE = 'a loop that is not inside the passage';

function fieldsInPassage(
  source: readonly TagField[],
  { startFrame, endFrame }: Passage,
): { fields: TagField[]; omitted: string[] } {
  const countOf = (pattern: RegExp): number =>
    Number(source.find(([name]) => pattern.test(name))?.[1] ?? NaN);
  const loopStart = countOf(/^LOOP_?START$/i);
  const loopEnd = countOf(/^LOOP_?END$/i) || loopStart + countOf(LOOP_LENGTH);
  const holdsLoop = loopStart >= startFrame && loopEnd <= endFrame;
  const omitted: string[] = [];
  const fields = source.flatMap(([name, value]): TagField[] => {
    const isLoop = LOOP_POSITION.test(name) || LOOP_LENGTH.test(name);
    if (/^CUESHEET$/i.test(name)) omitted.push('the cue sheet');
    else if (isLoop && !holdsLoop) omitted.push(LOOP_OUTSIDE);
    else if (LOOP_POSITION.test(name)) return [[name, String(Number(value) - startFrame)]];
    else if (!/^TIME_REFERENCE$/i.test(name)) return [[name, value]];
    return [];
  });
  const timeReference = Number(valuesOf(source, 'TIME_REFERENCE').find(isCount) ?? 0) + startFrame;
  if (timeReference > 0) fields.push(['TIME_REFERENCE', String(timeReference)]);
  return { fields, omitted };
}
