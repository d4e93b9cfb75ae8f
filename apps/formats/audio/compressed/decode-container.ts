/** MP4, QuickTime, WebM and Matroska, through Mediabunny's demuxers. */
import {
  Input,
  type InputAudioTrack,
  Logging,
  LogLevel,
  MATROSKA,
  MP4,
  QTFF,
  StreamSource,
  WEBM,
} from 'mediabunny';
import { FileError } from '../../../../gui/files/file-error.ts';
import { messageOf } from '../../wording.ts';
import type { Decoded, ReadReport } from '../audio-stream.ts';
import { type ByteSource, codeAt, withZerosAfter } from '../byte-source.ts';
import { metadataFromContainer } from '../metadata/container-tags.ts';
import { decodeTrack, type TrackSource } from './decode-track.ts';
import { MatroskaLayout } from './matroska-elements.ts';
import { type EditList, mp4Shortfall, readEditList } from './mp4-boxes.ts';
import type { PlatformDecoder } from './packet-decoders.ts';
import { codecDelaySeconds, firstSampleSeconds, pcmBytesPerSecond } from './track-decoder.ts';
import { type PlayedRange, playRanges, withoutPadding } from './track-edits.ts';

const NO_INDEX = 'is cut off: it ends before the index to its audio.';
/** Reads that stay cached for long outlive the quick garbage collections, and pile up. */
const CACHE_BYTES = 1 << 18;

// Our readers report each problem themselves.
Logging.level = LogLevel.Silent;

export async function* decodeContainer(
  file: ByteSource,
  report: ReadReport,
  platform: PlatformDecoder | undefined,
): AsyncGenerator<Decoded> {
  const isMatroska = codeAt(await file.read(0, 4), 0).endsWith('E\xdf\xa3');
  const matroska = isMatroska ? await MatroskaLayout.read(file) : undefined;
  const { missingBytes, sparesAudio } = matroska
    ? { missingBytes: 0, sparesAudio: matroska.hasCuesLast }
    : await mp4Shortfall(file);
  const lacksBytes = matroska?.isCutOff ?? missingBytes > 0;
  if (lacksBytes && sparesAudio) report.lacksOnlyExtras();
  // Mediabunny reads an index only if its box is whole.
  if (missingBytes > 0 && sparesAudio)
    return yield* decodeContainer(withZerosAfter(file, missingBytes), report, platform);
  const isCutOff = lacksBytes && !sparesAudio;
  const refuse = (cause: unknown): never => {
    const fault = isCutOff ? NO_INDEX : `is damaged or cut off: ${messageOf(cause)}`;
    throw cause instanceof FileError ? cause : new FileError(fault, { cause });
  };
  const bytes = new StreamSource({
    getSize: () => file.size,
    read: (start, end) => file.read(start, end - start),
    maxCacheSize: CACHE_BYTES,
    prefetchProfile: 'fileSystem',
  });
  const input = new Input({ source: bytes, formats: [MP4, QTFF, WEBM, MATROSKA] });
  try {
    const track = await input.getPrimaryAudioTrack().catch(refuse);
    if (!track) throw new FileError(isCutOff ? NO_INDEX : 'has no audio in it.');
    // Mediabunny drops a packet that is not whole, and one packet of PCM can hold a second of it.
    const missingSeconds = missingBytes / (await pcmBytesPerSecond(track).catch(refuse));
    if (missingSeconds > 0 && report.toleratesShortfall(missingSeconds)) {
      const whole = decodeContainer(withZerosAfter(file, missingBytes), report, platform);
      const rateHz = await track.getSampleRate();
      return yield* withoutPadding(whole, Math.ceil(missingSeconds * rateHz - 1e-6) / rateHz);
    }
    const tags = await input.getMetadataTags().catch(() => undefined);
    if (tags) report.metadata = metadataFromContainer(tags, await matroska?.metadataElements());
    const timing = await (
      matroska ? matroskaTiming(track, matroska) : mp4Timing(track, file, tags?.raw?.iTunSMPB)
    ).catch(refuse);

    const { ranges, mediaSeconds, paddingSeconds } = timing;
    const playedSeconds = ranges.reduce(
      (sum, { startSeconds, endSeconds, pauseSeconds }) =>
        sum + pauseSeconds + Math.max(Math.min(endSeconds, mediaSeconds) - startSeconds, 0),
      0,
    );
    const source: TrackSource = {
      report,
      platform,
      isCutOff,
      isTimedExactly: !matroska,
      onRate: (hz) => report.expectFromTimestamps(Math.round(playedSeconds * hz), file.size),
    };
    yield* withoutPadding(
      playRanges(() => decodeTrack(track, source), ranges),
      paddingSeconds,
    );
  } finally {
    input.dispose();
  }
}

interface TrackTiming {
  readonly ranges: PlayedRange[];
  /** About how long the decoder's output will be, or NaN. */
  readonly mediaSeconds: number;
  readonly paddingSeconds: number;
}

const allFrom = (startSeconds: number): PlayedRange[] => [
  { startSeconds, endSeconds: Infinity, pauseSeconds: 0 },
];

async function matroskaTiming(
  track: InputAudioTrack,
  layout: MatroskaLayout,
): Promise<TrackTiming> {
  const { delaySeconds, paddingSeconds, lastBlockSeconds = NaN } = await layout.endsOf(track.id);
  const firstSeconds = await track.getFirstTimestamp();
  const startSeconds =
    (await codecDelaySeconds(track)) ?? delaySeconds ?? Math.max(-firstSeconds, 0);
  return {
    ranges: allFrom(startSeconds),
    mediaSeconds: lastBlockSeconds - firstSeconds,
    paddingSeconds,
  };
}

async function mp4Timing(
  track: InputAudioTrack,
  file: ByteSource,
  gaplessTag: unknown,
): Promise<TrackTiming> {
  const list = await readEditList(file, track.id);
  const firstSeconds = await firstSampleSeconds(track);
  const mediaSeconds = (await track.computeDuration().catch(() => NaN)) - firstSeconds;
  const ranges = editedRanges(list, firstSeconds, mediaSeconds);
  const [first] = ranges;
  const startSeconds = first.startSeconds || ((await codecDelaySeconds(track)) ?? 0);
  // Apple's encoders give the exact length in a tag: a zero, the delay, the padding and the length.
  const [, delay, , length] = String(gaplessTag)
    .trim()
    .split(/\s+/)
    .map((hex) => parseInt(hex, 16));
  const rateHz = await track.getSampleRate();
  const isTagTrue =
    ranges.length === 1 && Math.round(startSeconds * rateHz) === delay && length > 0;
  const endSeconds = Math.min(first.endSeconds, isTagTrue ? (delay + length) / rateHz : Infinity);
  ranges[0] = { startSeconds, endSeconds, pauseSeconds: 0 };
  return { ranges, mediaSeconds, paddingSeconds: 0 };
}

/**
 * Mediabunny has shifted the packets' times by the first edit, so `firstSeconds` tells where that
 * edit starts in the decoder's output. A pause at either end only lines the track up with a picture,
 * and is left out.
 */
function editedRanges(
  { edits, tickSeconds }: EditList,
  firstSeconds: number,
  mediaSeconds: number,
): PlayedRange[] {
  const ranges: PlayedRange[] = [];
  let [pauseSeconds, shiftSeconds] = [0, 0];
  for (const { startSeconds: mediaStartSeconds, durationSeconds } of edits) {
    if (mediaStartSeconds === undefined) {
      pauseSeconds += durationSeconds;
      continue;
    }
    if (ranges.length === 0) shiftSeconds = pauseSeconds - firstSeconds - mediaStartSeconds;
    // A shift of less than a sample is only the rounding of the pause.
    const startSeconds = mediaStartSeconds + (Math.abs(shiftSeconds) < 1e-4 ? 0 : shiftSeconds);
    const endSeconds = startSeconds + durationSeconds;
    ranges.push({
      startSeconds: Math.max(startSeconds, 0),
      // An edit that misses the end by less than its own resolution is meant to reach it.
      endSeconds: endSeconds > mediaSeconds - tickSeconds + 1e-9 ? Infinity : endSeconds,
      pauseSeconds: ranges.length === 0 ? 0 : pauseSeconds,
    });
    pauseSeconds = 0;
  }
  return ranges.length > 0 ? ranges : allFrom(Math.max(-firstSeconds, 0));
}
