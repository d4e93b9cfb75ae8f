/** FLAC, MP4, QuickTime, WebM and Matroska, through Mediabunny's demuxers. */
import {
  EncodedPacketSink,
  FLAC,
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
import { type Decoded, type ReadReport, holdsOnly, Trimmer } from '../audio-stream.ts';
import type { ByteSource } from '../byte-source.ts';
import { metadataFromContainer } from '../metadata/container-tags.ts';
import { endsEarly, endsWith } from './container-ends.ts';
import type { PlatformDecoder } from './packet-decoders.ts';
import { openTrackDecoder } from './track-decoder.ts';

const NO_INDEX = 'is cut off: it ends before the index to its audio.';
const CACHE_BYTES = 4 << 20;
/** Lossy packets are short, and are decoded together. */
const BATCH_BYTES = 4096;

// What it would print, we say in our own words.
Logging.level = LogLevel.Silent;

export async function* decodeContainer(
  file: ByteSource,
  report: ReadReport,
  platform: PlatformDecoder | undefined,
): AsyncGenerator<Decoded> {
  const isCut = await endsEarly(file);
  const source = new StreamSource({
    getSize: () => file.size,
    read: (start, end) => file.read(start, end - start),
    maxCacheSize: CACHE_BYTES,
    prefetchProfile: 'fileSystem',
  });
  const input = new Input({ source, formats: [FLAC, MP4, QTFF, WEBM, MATROSKA] });
  try {
    const track = await input.getPrimaryAudioTrack().catch((cause: unknown) => {
      const fault = isCut ? NO_INDEX : `is damaged or cut off: ${messageOf(cause)}`;
      throw new FileError(fault, { cause });
    });
    if (!track) throw new FileError(isCut ? NO_INDEX : 'has no audio in it.');
    report.metadata = metadataFromContainer(await input.getMetadataTags().catch(() => ({})));
    // Matroska states only the length of its longest track, and its times in whole milliseconds.
    const isTimedExactly = !([WEBM, MATROSKA] as unknown[]).includes(await input.getFormat());
    yield* decodeTrack(track, { file, report, platform, isCut, isTimedExactly });
  } finally {
    input.dispose();
  }
}

interface TrackSource {
  readonly file: ByteSource;
  readonly report: ReadReport;
  readonly platform: PlatformDecoder | undefined;
  readonly isCut: boolean;
  readonly isTimedExactly: boolean;
}

async function* decodeTrack(track: InputAudioTrack, reading: TrackSource): AsyncGenerator<Decoded> {
  const { file, report, isCut, isTimedExactly } = reading;
  const { decoder, delaySeconds, isLossless } = await openTrackDecoder(track, reading.platform);
  const statedSeconds = (await track.getDurationFromMetadata()) ?? 0;
  const trimmer = new Trimmer();
  let [firstSeconds, endSeconds, heldSeconds] = [NaN, 0, 0];
  let damageSeconds: number | undefined;
  let lastPacket: Uint8Array = new Uint8Array();

  const take = (decoded: Decoded & { isDamaged: boolean }, isLast: boolean): Decoded => {
    const { sampleRateHz, samples } = decoded;
    const isLost = isLossless && !samples[0]?.length;
    if (decoded.isDamaged || isLost) damageSeconds ??= heldSeconds;
    if (!samples[0]?.length) return decoded;
    const edited = isTimedExactly && firstSeconds < 0 ? -firstSeconds : undefined;
    trimmer.start = Math.round(
      (edited ?? delaySeconds ?? Math.max(-firstSeconds, 0)) * sampleRateHz,
    );
    if (isLast && isTimedExactly && !isLossless)
      trimmer.end = Math.max(
        Math.round((endSeconds - firstSeconds) * sampleRateHz),
        trimmer.position,
      );
    if (isTimedExactly) report.expect(Math.round(statedSeconds * sampleRateHz), file.size);
    heldSeconds += samples[0].length / sampleRateHz;
    return trimmer.trim(decoded);
  };

  try {
    let [batch, batchBytes]: [Uint8Array[], number] = [[], 0];
    try {
      for await (const { data, timestamp, duration } of new EncodedPacketSink(track).packets()) {
        if (batchBytes >= BATCH_BYTES) {
          yield take(await decoder.decode(batch), false);
          if (damageSeconds !== undefined) report.damaged(damageSeconds);
          [batch, batchBytes] = [[], 0];
        }
        if (Number.isNaN(firstSeconds)) firstSeconds = timestamp;
        endSeconds = timestamp + duration;
        batch.push((lastPacket = data));
        batchBytes += data.length;
      }
    } catch (error) {
      if (!isCut) report.damaged(heldSeconds, messageOf(error).replace(/\.$/, ''));
    }
    if (batch.length > 0) yield take(await decoder.decode(batch), true);
    if (decoder.flush) yield take(await decoder.flush(), true);
  } finally {
    decoder.free();
  }

  // A lossless stream's packets must all be there. A lossy one's may end a packet short of its time.
  const wantedSeconds = Math.max(statedSeconds, endSeconds) - (isLossless ? 1e-6 : 0.1);
  const isShort = isTimedExactly && heldSeconds + Math.max(firstSeconds || 0, 0) < wantedSeconds;
  // Where a FLAC is damaged, its demuxer may give up before the file's end without a word.
  if (isShort && isLossless && !(await endsWith(file, lastPacket))) damageSeconds ??= heldSeconds;
  if (damageSeconds !== undefined && !isCut) report.damaged(damageSeconds);
  else if (isShort && statedSeconds > heldSeconds)
    report.cutOff(holdsOnly(heldSeconds, statedSeconds));
  else if (isShort || (isCut && !(isTimedExactly && statedSeconds)))
    report.cutOff('it ends in the middle of its audio');
}
