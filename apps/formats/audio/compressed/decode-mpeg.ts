import { FileError } from '../../../../gui/files/file-error.ts';
import { type Decoded, type ReadReport, holdsOnly, Trimmer } from '../audio-stream.ts';
import type { ByteSource } from '../byte-source.ts';
import { readFrameHeader } from './frame-headers.ts';
import { scanFrames, type EncodedRun } from './frame-scan.ts';
import { aacDecoder, mpegDecoder, type PlatformDecoder } from './packet-decoders.ts';

const NOT_AUDIO = 'is not audio that can be read. Use WAV, AIFF, FLAC, MP3 or Ogg.';
const READ_BYTES = 1 << 15;
/** Each needs a new decoder, and nobody joins so many files. */
const MAX_TAKES = 2000;

const secondsOf = ({ header }: EncodedRun, frames: number): number =>
  (frames * header.samples) / header.sampleRateHz;

export async function* decodeMpeg(
  file: ByteSource,
  report: ReadReport,
  platform: PlatformDecoder | undefined,
): AsyncGenerator<Decoded> {
  const takes = await scanFrames(file);
  if (takes.length === 0) throw new FileError(NOT_AUDIO);
  if (takes.length > MAX_TAKES)
    throw new FileError('is damaged: its frames keep changing their format.');
  report.expectedFrames = takes.reduce(
    (sum, take) => sum + take.frameCount * take.header.samples,
    0,
  );

  let seconds = 0;
  for (const take of takes) {
    const { header, note, frameCount } = take;
    const isWhole = checkWhole(take, seconds, report);
    const { sampleRateHz: sampleRate, channels: numberOfChannels } = header;
    const decoder = await (header.layer === 0
      ? aacDecoder({ codec: 'mp4a.40.2', sampleRate, numberOfChannels }, platform)
      : mpegDecoder(numberOfChannels));
    const trimmer = new Trimmer(note?.startTrim);
    if (note && isWhole && frameCount === note.frameCount)
      trimmer.end = frameCount * header.samples - note.endTrim;
    try {
      for await (const frames of framesOf(file, take)) {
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
    seconds += secondsOf(take, frameCount);
  }
}

function checkWhole(take: EncodedRun, startSeconds: number, report: ReadReport): boolean {
  const { frameCount, framesBeforeGap, endsInsideFrame } = take;
  const stated = take.note?.frameCount;
  // Some encoders count the frame of their note too.
  const isShort =
    stated !== undefined && frameCount < stated - Number(framesBeforeGap === undefined);
  const timeOf = (frames: number): number => startSeconds + secondsOf(take, frames);
  if (framesBeforeGap !== undefined && (isShort || stated === undefined))
    report.damaged(timeOf(framesBeforeGap), 'some of its frames are missing');
  else if (isShort) report.cutOff(holdsOnly(timeOf(frameCount), timeOf(stated)));
  else if (endsInsideFrame) report.cutOff('it ends in the middle of a frame');
  else return true;
  return false;
}

async function* framesOf(file: ByteSource, { runs }: EncodedRun): AsyncGenerator<Uint8Array[]> {
  for (const { start, end } of runs) {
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
