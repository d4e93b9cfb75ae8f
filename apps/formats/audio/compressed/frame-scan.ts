/** Walks the frames of an MP3 or ADTS file. The libraries' demuxers stop where its first frame says. */
import { buffered, type ByteSource } from '../byte-source.ts';
import { tagLength } from '../metadata/outer-tags.ts';
import {
  type EncoderNote,
  type FrameHeader,
  HEADER_BYTES,
  readEncoderNote,
  readFrameHeader,
} from './frame-headers.ts';

/** What one run of an encoder made. Files that were joined end to end have several. */
export interface EncodedRun {
  readonly header: FrameHeader;
  readonly note: EncoderNote | undefined;
  /** Stretches of whole frames. There is more than one if something else lies between them. */
  readonly runs: { start: number; end: number }[];
  frameCount: number;
  /** How many frames came before the first gap that is not a tag. */
  framesBeforeGap: number | undefined;
  endsInsideFrame: boolean;
}

/** So many headers in a row do not come by chance. */
const FRAMES_TO_TRUST = 4;
const MAX_FRAME_BYTES = 8192;
const LOOK_BYTES = FRAMES_TO_TRUST * MAX_FRAME_BYTES;
const STEP_BYTES = 1 << 18;
/** A file with no frame this early is something else. */
const MAX_LEAD_BYTES = 1 << 20;

const isAlike = (a: FrameHeader, b: FrameHeader): boolean =>
  a.layer === b.layer && a.sampleRateHz === b.sampleRateHz;

export async function scanFrames(file: ByteSource): Promise<EncodedRun[]> {
  const reader = buffered(file);
  const takes: EncodedRun[] = [];
  let [position, isInStep, skippedJunk] = [0, false, false];
  while (position < file.size && (takes.length > 0 || position < MAX_LEAD_BYTES)) {
    const bytes = await reader.read(position, STEP_BYTES + LOOK_BYTES);
    const isLast = position + bytes.length >= file.size;
    let at = 0;
    while (at < (isLast ? bytes.length : STEP_BYTES)) {
      let take = takes.at(-1);
      const header = readFrameHeader(bytes, at);
      const continues: boolean = isInStep && !!header && !!take && isAlike(header, take.header);
      isInStep = continues || (!!header && startsRun(bytes, at, header));
      if (!header || !isInStep) {
        const tagBytes =
          bytes[at] > 0x40 && bytes[at] < 0x55 ? tagLength(bytes.subarray(at, at + 32)) : 0;
        skippedJunk ||= tagBytes === 0;
        at += tagBytes || 1;
        continue;
      }
      const end = at + header.byteLength;
      if (end > bytes.length) {
        if (take) take.endsInsideFrame = true;
        return takes;
      }
      const note = readEncoderNote(bytes.subarray(at, end), header);
      if (
        note ||
        !take ||
        !isAlike(header, take.header) ||
        header.channels !== take.header.channels
      ) {
        take = {
          header,
          note,
          runs: [],
          frameCount: 0,
          framesBeforeGap: undefined,
          endsInsideFrame: false,
        };
        takes.push(take);
      } else if (skippedJunk) take.framesBeforeGap ??= take.frameCount;
      if (!note) addFrame(take, position + at, position + end);
      [at, skippedJunk] = [end, false];
    }
    if (bytes.length === 0) break;
    position += at;
  }
  return takes;
}

function addFrame(take: EncodedRun, start: number, end: number): void {
  const run = take.runs.at(-1);
  if (run?.end === start) run.end = end;
  else take.runs.push({ start, end });
  take.frameCount++;
}

function startsRun(bytes: Uint8Array, start: number, first: FrameHeader): boolean {
  let at = start + first.byteLength;
  for (let count = 1; count < FRAMES_TO_TRUST; count++) {
    // A very short file has fewer, and one that is cut off may have only its encoder's note.
    if (at + HEADER_BYTES > bytes.length) return count > 1 || at === bytes.length || start === 0;
    const next = readFrameHeader(bytes, at);
    if (!next || !isAlike(next, first)) return false;
    at += next.byteLength;
  }
  return true;
}
