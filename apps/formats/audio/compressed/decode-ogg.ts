import { type Decoded, type ReadReport, Trimmer } from '../audio-stream.ts';
import { type ByteSource, codeAt, joinBytes } from '../byte-source.ts';
import { readStreamInfo } from '../flac/stream-header.ts';
import { metadataFromFlacBlocks } from '../metadata/flac-blocks.ts';
import type { Metadata } from '../metadata/metadata.ts';
import { readVorbisComments } from '../metadata/vorbis-comments.ts';
import { UnsupportedFormatError } from '../unsupported-format.ts';
import { flacDecoder } from './flac-packets.ts';
import { faultAt, MAX_PAGE_BYTES, type OggPage, oggPages } from './ogg-pages.ts';
import {
  opusDecoder,
  opusDelayFrames,
  type PacketDecoder,
  vorbisDecoder,
} from './packet-decoders.ts';

interface OggCodec {
  /** What the stream's first packet starts with. */
  readonly signature: string;
  isHeader(packet: Uint8Array, index: number): boolean;
  metadataIn(headers: Uint8Array[]): Metadata;
  open(headers: Uint8Array[], report: ReadReport): Promise<PacketDecoder>;
  delayFrames?(firstHeader: Uint8Array): number;
}

const MISSING = 'some of its pages are missing or corrupt';
/** In the first packet, a version and a count come between the signature and "fLaC". */
const FLAC_MARKER_BYTE = 9;

/** No usual page holds this many samples. */
const MAX_FIRST_GRANULE = 1 << 20;

/** A metadata block states its own length, so a frame whose sync code is damaged does not pass for one. */
const isFlacBlock = (packet: Uint8Array): boolean =>
  packet[0] !== 0xff && packet.length === 4 + ((packet[1] << 16) | (packet[2] << 8) | packet[3]);

const CODECS: OggCodec[] = [
  {
    signature: '\x01vorbis',
    isHeader: (_, index) => index < 3,
    metadataIn: (headers) => readVorbisComments(headers[1].subarray('\x03vorbis'.length)),
    open: (headers) => vorbisDecoder(headers[0], headers[2]),
  },
  {
    signature: 'OpusHead',
    isHeader: (_, index) => index < 2,
    metadataIn: (headers) => readVorbisComments(headers[1].subarray('OpusTags'.length)),
    open: ([head]) => opusDecoder(head),
    delayFrames: opusDelayFrames,
  },
  {
    signature: '\x7fFLAC',
    isHeader: (packet, index) => index === 0 || isFlacBlock(packet),
    metadataIn: ([first, ...blocks]) =>
      metadataFromFlacBlocks(
        blocks.map((block) => ({ type: block[0] & 0x7f, body: block.subarray(4) })),
        readStreamInfo(first.subarray(FLAC_MARKER_BYTE)).sampleRateHz,
      ),
    open: ([first], report) => flacDecoder(first.subarray(FLAC_MARKER_BYTE), report),
  },
];

/** The codec of the audio stream that this page starts, if it starts one. */
function codecStartedBy({ isFirst, packetEnds: [packet] }: OggPage): OggCodec | undefined {
  const start = isFirst && packet ? codeAt(packet, 0, 8) : '';
  return CODECS.find(({ signature }) => start.startsWith(signature));
}

/** One audio stream. A file may chain several, and interleave streams of other kinds with them. */
class LogicalStream {
  lastSequence: number;
  isEnded = false;
  seconds = 0;
  private readonly headers: Uint8Array[] = [];
  private readonly trimmer = new Trimmer();
  /** The parts so far of a packet that spans pages. */
  private unfinished: Uint8Array[] = [];
  private decoder: PacketDecoder | undefined;
  /** The granule position of the first sample, which is not 0 in a broadcast that was joined late. */
  private origin: number | undefined;

  constructor(
    readonly firstPage: OggPage,
    private readonly codec: OggCodec,
    private readonly report: ReadReport,
    /** The stream's time in the file. Only the first stream's tags are the file's. */
    readonly startSeconds: number,
  ) {
    this.lastSequence = firstPage.sequence - 1;
  }

  /**
   * Until the audio starts, pages may be missing: a recorded broadcast skips from its headers to the
   * live position.
   */
  get hasAudio(): boolean {
    return this.decoder !== undefined;
  }

  get endSeconds(): number {
    return this.startSeconds + this.seconds;
  }

  async *decode(page: OggPage): AsyncGenerator<Decoded> {
    const { codec, headers, report } = this;
    const packets = this.packetsOf(page);
    while (!this.decoder && packets.length > 0 && codec.isHeader(packets[0], headers.length))
      headers.push(packets.shift() as Uint8Array);
    if (packets.length === 0) return;
    if (!this.decoder && this.startSeconds === 0) report.metadata = codec.metadataIn(headers);
    const decoder = (this.decoder ??= await codec.open(headers, report));
    const audio = packets.filter(({ length }) => length > 0);
    for (const batch of decoder.takesOnePacket ? audio.map((packet) => [packet]) : [audio]) {
      const decoded = await decoder.decode(batch);
      if (decoded.isDamaged) report.damaged(this.endSeconds);
      this.seconds += (decoded.samples[0]?.length ?? 0) / decoded.sampleRateHz || 0;
      // FLAC has no delay and no padding.
      yield decoder.takesOnePacket ? decoded : this.trim(decoded, page);
    }
  }

  /** Lets the decoder check the stream as a whole. */
  async finish(): Promise<void> {
    if (this.isEnded) await this.decoder?.flush?.();
  }

  close(): void {
    this.decoder?.free();
  }

  private trim(decoded: Decoded, page: OggPage): Decoded {
    const { codec, trimmer } = this;
    const frames = decoded.samples[0]?.length ?? 0;
    if (this.origin === undefined && frames > 0) {
      // A stream that was cut without decoding starts before position 0, with samples to drop.
      const surplus = page.isLast ? 0 : frames - page.granule;
      this.origin = -surplus;
      trimmer.start = Math.max(surplus, 0) + (codec.delayFrames?.(this.headers[0]) ?? 0);
    }
    // A wrong granule position can cost no more than the last page.
    const end = page.granule - (this.origin ?? 0);
    if (page.isLast && end >= trimmer.position) trimmer.end = end;
    return trimmer.trim(decoded);
  }

  private packetsOf({
    sequence,
    continues,
    packetEnds,
    packetStart,
    isLast,
  }: OggPage): Uint8Array[] {
    const lacksStart =
      continues && (this.unfinished.length === 0 || sequence !== this.lastSequence + 1);
    const earlier = continues && !lacksStart ? this.unfinished : [];
    const packets = packetEnds.map((part, index) =>
      index === 0 ? joinBytes([...earlier, part]) : part,
    );
    const carried = packetEnds.length === 0 ? earlier : [];
    const isUsable = !(lacksStart && packetEnds.length === 0);
    this.unfinished = packetStart && isUsable ? [...carried, packetStart] : [];
    this.lastSequence = sequence;
    this.isEnded = isLast;
    return packets.slice(Number(lacksStart));
  }
}

export async function* decodeOgg(file: ByteSource, report: ReadReport): AsyncGenerator<Decoded> {
  report.expectFromTimestamps(await estimateFrames(file), file.size);
  let stream: LogicalStream | undefined;
  let endByte = 0;
  try {
    for await (const page of oggPages(file)) {
      const skippedBytes = page.startByte - endByte;
      endByte = page.endByte;
      const codec = codecStartedBy(page);
      if (codec && (!stream || stream.hasAudio)) {
        if (stream && !stream.isEnded && skippedBytes > 0)
          report.damaged(stream.endSeconds, MISSING);
        await stream?.finish();
        stream?.close();
        stream = new LogicalStream(page, codec, report, stream?.endSeconds ?? 0);
      }
      if (page.serial !== stream?.firstPage.serial) continue;
      if (page.sequence !== stream.lastSequence + 1 && (stream.hasAudio || skippedBytes > 0))
        report.damaged(stream.endSeconds, MISSING);
      yield* stream.decode(page);
      if (page.lacksLastPacket && stream.hasAudio) return report.endsInsideFrame();
    }
    await stream?.finish();
  } finally {
    stream?.close();
  }
  const fault = await faultAt(file, endByte);
  if (fault === 'cut') report.cutOff('its last page is incomplete');
  else if (fault === 'corrupt') report.damaged(stream?.endSeconds ?? 0, MISSING);
  else if (!stream)
    throw new UnsupportedFormatError('is an Ogg file without Vorbis, Opus or FLAC audio.');
  else if (!stream.isEnded && (!stream.hasAudio || endByte < file.size))
    report.cutOff('its last pages are missing');
  else if (!stream.isEnded) report.warn('It has no end mark, so it may have been longer.');
}

/**
 * Adds up how far the granule position of each audio stream moves. When the first stream is also on
 * the file's last pages, the pages between need not be read.
 */
async function estimateFrames(file: ByteSource): Promise<number> {
  const lastGranules = new Map<number, number>();
  const tailByte = Math.max(file.size - 2 * MAX_PAGE_BYTES, 0);
  for await (const { serial, granule, isFirst } of oggPages(file, tailByte)) {
    if (isFirst) lastGranules.clear();
    if (granule > 0) lastGranules.set(serial, granule);
  }

  let [frames, granule, streams] = [0, 0, 0];
  let serial: number | undefined;
  for await (const page of oggPages(file)) {
    if (codecStartedBy(page) && (serial === undefined || granule > 0))
      [serial, granule, streams] = [page.serial, 0, streams + 1];
    if (page.serial !== serial || page.granule <= 0) continue;
    // A recording of a broadcast starts at a late position, which is no part of its length.
    if (granule === 0 && page.granule > MAX_FIRST_GRANULE) granule = page.granule;
    const lastGranule = streams === 1 ? lastGranules.get(serial) : undefined;
    if (lastGranule !== undefined) return lastGranule - granule;
    frames += Math.max(page.granule - granule, 0);
    granule = page.granule;
  }
  return frames;
}
