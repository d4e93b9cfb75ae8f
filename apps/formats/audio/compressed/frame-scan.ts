/** Walks the frames of an MP3 or ADTS file. The libraries' demuxers stop at the length that its first frame states. */
import { buffered, type ByteSource } from '../byte-source.ts';
import { tagLength } from '../metadata/outer-tags.ts';
import {
  type VbrHeader,
  type MpegFrameHeader,
  HEADER_BYTES,
  readVbrHeader,
  readFrameHeader,
} from './frame-headers.ts';

/** The frames from one run of an encoder. Files that were joined end to end have several. */
export interface MpegSegment {
  /** The first frame's header. */
  readonly header: MpegFrameHeader;
  /** The most that any frame has. */
  channels: number;
  readonly vbrHeader: VbrHeader | undefined;
  /** Stretches of whole frames. There is more than one if something else lies between them. */
  readonly byteRanges: { start: number; end: number }[];
  frameCount: number;
  /** How many frames came before the first gap that is not a tag. */
  framesBeforeGap: number | undefined;
  endsInsideFrame: boolean;
}

/** This many valid headers in a row do not occur by chance. */
const FRAMES_TO_TRUST = 4;
const MAX_FRAME_BYTES = 8192;
const LOOKAHEAD_BYTES = FRAMES_TO_TRUST * MAX_FRAME_BYTES;
const STEP_BYTES = 1 << 18;
/** A file with no frame in this many bytes is not MP3. */
const MAX_LEAD_BYTES = 1 << 20;

const isAlike = (a: MpegFrameHeader, b: MpegFrameHeader): boolean =>
  a.layer === b.layer && a.sampleRateHz === b.sampleRateHz;

/**
 * An MPEG stream may switch between mono and stereo. Its frames still borrow bits from those before
 * them, so a new decoder would leave a dropout there.
 */
function belongsTo(segment: MpegSegment, header: MpegFrameHeader): boolean {
  const isOpen = header.layer > 0 && segment.frameCount !== segment.vbrHeader?.frameCount;
  return isAlike(header, segment.header) && (isOpen || header.channels === segment.header.channels);
}

export async function scanFrames(file: ByteSource): Promise<MpegSegment[]> {
  const reader = buffered(file);
  const segments: MpegSegment[] = [];
  let [position, isInSync, skippedJunk] = [0, false, false];
  while (position < file.size && (segments.length > 0 || position < MAX_LEAD_BYTES)) {
    const bytes = await reader.read(position, STEP_BYTES + LOOKAHEAD_BYTES);
    const isLast = position + bytes.length >= file.size;
    let at = 0;
    while (at < (isLast ? bytes.length : STEP_BYTES)) {
      let segment = segments.at(-1);
      const header = readFrameHeader(bytes, at);
      const continues: boolean =
        isInSync && !!header && !!segment && isAlike(header, segment.header);
      isInSync = continues || (!!header && startsSequence(bytes, at, header));
      if (!header || !isInSync) {
        const tagBytes =
          bytes[at] > 0x40 && bytes[at] < 0x55 ? tagLength(bytes.subarray(at, at + 32)) : 0;
        skippedJunk ||= tagBytes === 0;
        at += tagBytes || 1;
        continue;
      }
      const end = at + header.byteLength;
      if (end > bytes.length) {
        if (segment) segment.endsInsideFrame = true;
        return segments;
      }
      const vbrHeader = readVbrHeader(bytes.subarray(at, end), header);
      if (vbrHeader || !segment || !belongsTo(segment, header)) {
        segment = {
          header,
          channels: header.channels,
          vbrHeader,
          byteRanges: [],
          frameCount: 0,
          framesBeforeGap: undefined,
          endsInsideFrame: false,
        };
        segments.push(segment);
      } else if (skippedJunk) segment.framesBeforeGap ??= segment.frameCount;
      segment.channels = Math.max(segment.channels, header.channels);
      if (!vbrHeader) addFrame(segment, position + at, position + end);
      [at, skippedJunk] = [end, false];
    }
    if (bytes.length === 0) break;
    position += at;
  }
  return segments;
}

function addFrame(segment: MpegSegment, start: number, end: number): void {
  const range = segment.byteRanges.at(-1);
  if (range?.end === start) range.end = end;
  else segment.byteRanges.push({ start, end });
  segment.frameCount++;
}

function startsSequence(bytes: Uint8Array, start: number, first: MpegFrameHeader): boolean {
  let at = start + first.byteLength;
  for (let count = 1; count < FRAMES_TO_TRUST; count++) {
    // A very short file has fewer frames, and one that is cut off may have only its VBR header.
    if (at + HEADER_BYTES > bytes.length) return count > 1 || at === bytes.length || start === 0;
    const next = readFrameHeader(bytes, at);
    if (!next || !isAlike(next, first)) return false;
    at += next.byteLength;
  }
  return true;
}
