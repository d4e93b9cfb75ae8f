/** Native FLAC files. Frames state no length, so each is found by decoding the one before it. */
import { FlacCodec } from '../../../../shared-dsp/src/flac.ts';
import { clock } from '../../wording.ts';
import { checkFormat, type Decoded, holdsOnly, type ReadReport } from '../audio-stream.ts';
import { type ByteSource, codeAt, partOf, ReadWindow } from '../byte-source.ts';
import { ChunkBuffer, silence } from '../chunk-buffer.ts';
import { metadataFromFlacBlocks } from '../metadata/flac-blocks.ts';
import { FlacFrameDecoder, FRAMES_MISSING } from './frame-decoder.ts';
import {
  confirmedHeaders,
  type FlacFrameHeader,
  MAX_HEADER_BYTES,
  PROBE_BYTES,
  readFlacFrameHeader,
} from './frame-header.ts';
import { readStreamHeader, startsStream, type StreamInfo } from './stream-header.ts';

/** Each false header costs an attempt to decode, so the reader gives up on a file that is full of them. */
const MAX_FAILED_FRAMES = 2000;
/** Lost frames become silence, unless their numbers claim more than the lost bytes could hold. */
const MAX_LOST_FRAMES_PER_BYTE = 100;

/** An encoder stores a block as it is when coding would enlarge it, so twice that size is ample. */
const maxFrameBytes = ({ blockSize, channels, bits }: FlacFrameHeader): number =>
  2048 + Math.ceil((2 * blockSize * channels * (bits + 1)) / 8);

/** Also reads files that were joined end to end, and frames that come with no header at all. */
export async function* decodeFlac(file: ByteSource, report: ReadReport): AsyncGenerator<Decoded> {
  const reader = new FlacFileReader(await FlacCodec.load(), file, report);
  while (reader.position < file.size) {
    const isFirst = reader.position === 0;
    const rest = partOf(file, reader.position);
    const hasHeader = !isFirst || (await startsWithMarker(file));
    const header = hasHeader ? await readStreamHeader(rest) : undefined;
    if (header) checkFormat(header.info.channels, header.info.sampleRateHz);
    if (header && isFirst)
      report.metadata = metadataFromFlacBlocks(header.blocks, header.info.sampleRateHz);
    reader.position += header?.byteLength ?? 0;
    if (isFirst) await expectLength(partOf(file, reader.position), header?.info, report);
    yield* reader.decodeStream(header?.info);
  }
}

const startsWithMarker = async (file: ByteSource): Promise<boolean> =>
  codeAt(await file.read(0, 4), 0) === 'fLaC';

/** Without a plausible length in the header, the numbers of the first and last frames give one. */
async function expectLength(
  frames: ByteSource,
  info: StreamInfo | undefined,
  report: ReadReport,
): Promise<void> {
  report.expect(info?.frames ?? 0, frames.size);
  if (report.expectedFrames) return;
  const headersAt = async (start: number): Promise<FlacFrameHeader[]> =>
    confirmedHeaders(await frames.read(Math.max(start, 0), PROBE_BYTES), info);
  const [first, last] = [
    (await headersAt(0))[0],
    (await headersAt(frames.size - PROBE_BYTES)).at(-1),
  ];
  if (!first || !last) return;
  const countsSamples = first.countsSamples || first.blockSize !== last.blockSize;
  const span = (last.number - first.number) * (countsSamples ? 1 : first.blockSize);
  report.expectFromTimestamps(span + 2 * last.blockSize, frames.size);
}

/** What lies after a stream's last good frame. */
type Ending = 'nothing' | 'truncated' | 'corrupt' | 'other bytes';

class FlacFileReader {
  position = 0;
  private seconds = 0;
  private failedFrames = 0;
  private readonly window: ReadWindow;
  private readonly output = new ChunkBuffer();

  constructor(
    private readonly codec: FlacCodec,
    private readonly file: ByteSource,
    private readonly report: ReadReport,
  ) {
    this.window = new ReadWindow(file);
  }

  /** Decodes frames up to the end of the file, or up to the header of another stream. */
  async *decodeStream(info: StreamInfo | undefined): AsyncGenerator<Decoded> {
    const { file, window, output, report } = this;
    const decoder = new FlacFrameDecoder(this.codec, info);
    let lastFrameEnd = this.position;
    let ending: Ending = 'nothing';
    while (this.position < file.size) {
      const { position } = this;
      const start = window.peek(position, MAX_HEADER_BYTES) ?? (await window.load(position));
      const header = readFlacFrameHeader(start, 0, info);
      if (!header) {
        if (startsStream(start, 0)) break;
        if (ending === 'nothing')
          ending =
            start[0] === 0xff && start.length < MAX_HEADER_BYTES ? 'truncated' : 'other bytes';
        this.position += nextCandidate(start);
        continue;
      }

      const skippedBytes = position - lastFrameEnd;
      const isStartLost = info && !decoder.previous && skippedBytes > 0;
      const gap = isStartLost ? firstSampleOf(header) : decoder.gapBefore(header);
      if (gap > 0 || !output.accepts(header, header.blockSize)) yield output.take();
      const limit = maxFrameBytes(header);
      const bytes = window.peek(position, limit) ?? (await window.load(position, limit));
      const result = decoder.decode(bytes.subarray(0, limit), header, output);
      if (typeof result !== 'number') {
        if (ending === 'nothing') ending = bytes.length < limit ? result : 'corrupt';
        this.position = ++this.failedFrames < MAX_FAILED_FRAMES ? position + 1 : file.size;
        continue;
      }

      report.noteIntegerDepth(header.bits);
      // Stray bytes between two consecutive frames, such as a tag, cost no audio.
      if (gap > 0 || (gap < 0 && skippedBytes > 0)) report.damaged(this.seconds, FRAMES_MISSING);
      const lostFrames = gap > 0 && gap < MAX_LOST_FRAMES_PER_BYTE * skippedBytes ? gap : 0;
      if (lostFrames > 0) yield* silence(header, lostFrames);
      this.seconds += (lostFrames + header.blockSize) / header.sampleRateHz;
      lastFrameEnd = this.position = position + result;
      ending = 'nothing';
    }
    yield output.take();
    this.checkEnd(decoder, info, ending);
  }

  private checkEnd(decoder: FlacFrameDecoder, info: StreamInfo | undefined, ending: Ending): void {
    const { report, seconds } = this;
    if (!info?.frames) {
      if (ending === 'corrupt') report.damaged(seconds, FRAMES_MISSING);
      else if (ending === 'truncated') report.endsInsideFrame();
      else decoder.checkMd5(report);
      if (ending === 'other bytes') report.warn('It ends with bytes that are not audio.');
      return;
    }

    const { frames, sampleRateHz, maxBlockSize } = info;
    const missingFrames = frames - decoder.frames;
    if (missingFrames <= 0) {
      decoder.checkMd5(report);
      if (missingFrames < 0) {
        const stated = clock(frames / sampleRateHz);
        report.warn(`Its header says ${stated}, but the audio goes on, and all of it was read.`);
      }
    } else if (ending === 'corrupt' || ending === 'other bytes') {
      report.damaged(seconds, FRAMES_MISSING);
    } else {
      // Less than one frame is missing if a part of the last one is there.
      const toleratedFrames = maxBlockSize - (ending === 'truncated' ? 0 : 1);
      const hasAudio = decoder.frames > 0;
      if (
        hasAudio &&
        report.toleratesShortfall(missingFrames / sampleRateHz, toleratedFrames / sampleRateHz)
      )
        return;
      report.promised = { frames, sampleRateHz };
      const times = holdsOnly(decoder.frames / sampleRateHz, frames / sampleRateHz);
      // A tool that trims FLAC without decoding it leaves a file that looks exactly like a cut one.
      if (ending === 'nothing' && hasAudio)
        report.fault ??= `is cut off, or was trimmed by a tool that left the old length in its header: ${times}.`;
      else report.cutOff(times);
    }
  }
}

const firstSampleOf = ({ number, countsSamples, blockSize }: FlacFrameHeader): number =>
  countsSamples ? number : number * blockSize;

/** The distance to the next byte that could start a frame or a stream. */
function nextCandidate(bytes: Uint8Array): number {
  let at = 1;
  for (; at < bytes.length - 1; at++) {
    const pair = (bytes[at] << 8) | bytes[at + 1];
    if (pair >> 1 === 0xfff8 >> 1 || pair === 0x664c) break;
  }
  return at;
}
