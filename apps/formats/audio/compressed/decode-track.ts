/** Decodes every packet of a track in MP4 or Matroska, and reports whether any are missing. */
import { EncodedPacketSink, type InputAudioTrack } from 'mediabunny';
import { messageOf } from '../../wording.ts';
import { type Decoded, holdsOnly, type ReadReport, Trimmer } from '../audio-stream.ts';
import type { DecodedPackets, PlatformDecoder } from './packet-decoders.ts';
import { firstSampleSeconds, openTrackDecoder, pcmBytesPerSecond } from './track-decoder.ts';

/** Packets are short, so they are decoded together, in batches of up to about a second. */
const LOSSY_BATCH_BYTES = 1 << 12;
const PCM_BATCH_BYTES = 1 << 18;
/** A lossy decoder may give a packet or two less than the container's times add up to. */
const LOSSY_SLACK_SECONDS = 0.1;
/** Matroska usually gives its times in whole milliseconds. */
const MATROSKA_SLACK_SECONDS = 0.002;

export interface TrackSource {
  readonly report: ReadReport;
  readonly platform: PlatformDecoder | undefined;
  /** Whether the container's own structure runs past the end of the file. */
  readonly isCutOff: boolean;
  /** True for MP4. Matroska rounds its times, and states only the length of its longest track. */
  readonly isTimedExactly: boolean;
  /** Called with the stated rate before anything is decoded, and then with the true one. */
  onRate(sampleRateHz: number): void;
}

/** What was found in a track. Times are on the container's timeline, and lengths are decoded audio. */
class TrackProgress {
  firstSeconds = NaN;
  endSeconds = 0;
  /** This stays 0 for PCM in MP4, where the format itself has no packets. */
  longestPacketSeconds = 0;
  decodedSeconds = 0;
}

export async function* decodeTrack(
  track: InputAudioTrack,
  source: TrackSource,
): AsyncGenerator<Decoded> {
  const { report, isCutOff, isTimedExactly } = source;
  source.onRate(await track.getSampleRate());
  const decoder = await openTrackDecoder(track, report, source.platform);
  const isPcm = (await pcmBytesPerSecond(track)) > 0;
  const fullBatchBytes = isPcm ? PCM_BATCH_BYTES : decoder.takesOnePacket ? 1 : LOSSY_BATCH_BYTES;
  const progress = new TrackProgress();
  const trimmer = new Trimmer();

  const accept = (decoded: DecodedPackets, isLast: boolean): Decoded => {
    const { sampleRateHz, samples } = decoded;
    if (decoded.isDamaged && !(isLast && isCutOff)) report.damaged(progress.decodedSeconds);
    if (!samples[0]?.length) return decoded;
    // MP4 gives the last packet a shorter duration, which leaves out the encoder's padding.
    if (isLast && isTimedExactly && !report.sampleDepth) {
      const frames = Math.round((progress.endSeconds - progress.firstSeconds) * sampleRateHz);
      trimmer.end = Math.max(frames, trimmer.position);
    }
    if (trimmer.position === 0) source.onRate(sampleRateHz);
    progress.decodedSeconds += samples[0].length / sampleRateHz;
    return trimmer.trim(decoded);
  };

  try {
    let [batch, batchBytes]: [Uint8Array[], number] = [[], 0];
    try {
      for await (const { data, timestamp, duration } of new EncodedPacketSink(track).packets()) {
        if (batchBytes >= fullBatchBytes) {
          yield accept(await decoder.decode(batch), false);
          [batch, batchBytes] = [[], 0];
        }
        if (Number.isNaN(progress.firstSeconds))
          progress.firstSeconds = await firstSampleSeconds(track);
        progress.endSeconds = timestamp + duration;
        if (!isPcm || !isTimedExactly)
          progress.longestPacketSeconds = Math.max(progress.longestPacketSeconds, duration);
        if (data.length > 0) batch.push(data);
        batchBytes += data.length;
      }
    } catch (error) {
      if (!isCutOff) report.damaged(progress.decodedSeconds, messageOf(error).replace(/\.$/, ''));
    }
    if (batch.length > 0) yield accept(await decoder.decode(batch), true);
    if (decoder.flush) yield accept(await decoder.flush(), true);
  } finally {
    decoder.free();
  }
  checkComplete(progress, (await track.getDurationFromMetadata()) ?? 0, source);
}

function checkComplete(
  { firstSeconds, endSeconds, longestPacketSeconds, decodedSeconds }: TrackProgress,
  statedEndSeconds: number,
  { report, isCutOff, isTimedExactly }: TrackSource,
): void {
  const statedSeconds = Math.max(statedEndSeconds, endSeconds) - (firstSeconds || 0);
  const missingSeconds = statedSeconds - decodedSeconds;
  if (!isCutOff) {
    const slackSeconds = report.sampleDepth ? 1e-6 : LOSSY_SLACK_SECONDS;
    if (!isTimedExactly || missingSeconds <= slackSeconds) return;
  } else if (statedEndSeconds === 0) return report.cutOff('it ends in the middle of its audio');
  else if (missingSeconds <= (isTimedExactly ? 1e-6 : MATROSKA_SLACK_SECONDS))
    return report.lacksOnlyExtras();

  const toleratedSeconds = longestPacketSeconds + (isTimedExactly ? 0 : MATROSKA_SLACK_SECONDS);
  if (!report.toleratesShortfall(missingSeconds, toleratedSeconds))
    report.cutOff(holdsOnly(decodedSeconds, statedSeconds));
}
