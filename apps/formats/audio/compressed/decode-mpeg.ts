import { FileError } from '../../../../gui/files/file-error.ts';
import { type Decoded, type ReadReport, holdsOnly, Trimmer } from '../audio-stream.ts';
import type { ByteSource } from '../byte-source.ts';
import { UnsupportedFormatError } from '../unsupported-format.ts';
import { readFrameHeader } from './frame-headers.ts';
import { scanFrames, type MpegSegment } from './frame-scan.ts';
import { mpegDecoder } from './mpeg-decoder.ts';
import { aacDecoder, type PlatformDecoder } from './packet-decoders.ts';

const NOT_AUDIO = 'is not audio that can be read. Use WAV, AIFF, FLAC, MP3 or Ogg.';
const READ_BYTES = 1 << 15;
/** Each segment needs a new decoder, and no real file is joined from this many. */
const MAX_SEGMENTS = 2000;

const secondsOf = ({ header }: MpegSegment, frames: number): number =>
  (frames * header.samples) / header.sampleRateHz;

export async function* decodeMpeg(
  file: ByteSource,
  report: ReadReport,
  platform: PlatformDecoder | undefined,
): AsyncGenerator<Decoded> {
  const segments = await scanFrames(file);
  if (segments.length === 0) throw new UnsupportedFormatError(NOT_AUDIO);
  if (segments.length > MAX_SEGMENTS)
    throw new FileError('is damaged: its frames keep changing their format.');
  report.expectedFrames = segments.reduce(
    (sum, segment) => sum + segment.frameCount * segment.header.samples,
    0,
  );

  let seconds = 0;
  for (const segment of segments) {
    const { header, vbrHeader, frameCount, channels: numberOfChannels } = segment;
    const isWhole = checkWhole(segment, seconds, report);
    const { sampleRateHz: sampleRate } = header;
    const decoder = await (header.layer === 0
      ? aacDecoder({ codec: 'mp4a.40.2', sampleRate, numberOfChannels }, platform)
      : mpegDecoder(numberOfChannels));
    const trimmer = new Trimmer(vbrHeader?.startTrim);
    const statedCount = vbrHeader?.frameCount ?? NaN;
    const lacksLastFrame = segment.endsInsideFrame && frameCount === statedCount - 1;
    if (vbrHeader && isWhole && (frameCount === statedCount || lacksLastFrame))
      trimmer.end = statedCount * header.samples - vbrHeader.endTrim;
    try {
      for await (const frames of framesOf(file, segment)) {
        const decoded = await decoder.decode(frames);
        if (decoded.isDamaged) report.damaged(seconds + trimmer.position / sampleRate);
        yield trimmer.trim(decoded);
      }
      const rest = await decoder.flush?.();
      if (rest?.isDamaged) report.damaged(seconds + trimmer.position / sampleRate);
      if (rest) yield rest;
    } finally {
      decoder.free();
    }
    seconds += secondsOf(segment, frameCount);
  }
}

/** Reports any frames that are missing. Returns false if that is a fault. */
function checkWhole(segment: MpegSegment, startSeconds: number, report: ReadReport): boolean {
  const { frameCount, framesBeforeGap, endsInsideFrame } = segment;
  const stated = segment.vbrHeader?.frameCount;
  // Some encoders count the VBR header's own frame too.
  const isShort =
    stated !== undefined && frameCount < stated - Number(framesBeforeGap === undefined);
  const timeOf = (frames: number): number => startSeconds + secondsOf(segment, frames);
  if (framesBeforeGap !== undefined && (isShort || stated === undefined))
    report.damaged(timeOf(framesBeforeGap), 'some of its frames are missing');
  else if (isShort) report.cutOff(holdsOnly(timeOf(frameCount), timeOf(stated)));
  else {
    if (endsInsideFrame) report.endsInsideFrame();
    return true;
  }
  return false;
}

async function* framesOf(
  file: ByteSource,
  { byteRanges }: MpegSegment,
): AsyncGenerator<Uint8Array[]> {
  for (const { start, end } of byteRanges) {
    for (let position = start; position < end;) {
      const bytes = await file.read(position, Math.min(READ_BYTES, end - position));
      const frames: Uint8Array[] = [];
      let at = 0;
      for (
        let header;
        (header = readFrameHeader(bytes, at)) && at + header.byteLength <= bytes.length;
      ) {
        frames.push(bytes.subarray(at, (at += header.byteLength)));
      }
      if (at === 0) throw new FileError('changed while it was being read.');
      position += at;
      yield frames;
    }
  }
}
