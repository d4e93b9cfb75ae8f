import { FileError } from '../../../../gui/files/file-error.ts';
import { type Decoded, type ReadReport, Trimmer } from '../audio-stream.ts';
import { type ByteSource, codeAt, joinBytes } from '../byte-source.ts';
import { mergeMetadata } from '../metadata/metadata.ts';
import { readVorbisComments } from '../metadata/vorbis-comments.ts';
import { faultAt, MAX_PAGE_BYTES, type OggPage, oggPages } from './ogg-pages.ts';
import {
  flacDecoder,
  opusDecoder,
  opusDelayFrames,
  type PacketDecoder,
  vorbisDecoder,
} from './packet-decoders.ts';

interface OggCodec {
  readonly signature: string;
  /** Where the comments start in the second packet. */
  readonly commentsByte: number;
  isHeader(packet: Uint8Array, index: number): boolean;
  open(headers: Uint8Array[]): Promise<PacketDecoder>;
  delayFrames?(first: Uint8Array): number;
}

const MISSING = 'some of its pages are missing or corrupt';

const CODECS: OggCodec[] = [
  {
    signature: '\x01vorbis',
    commentsByte: 7,
    isHeader: (_, index) => index < 3,
    open: (headers) => vorbisDecoder(headers[0], headers[2]),
  },
  {
    signature: 'OpusHead',
    commentsByte: 8,
    isHeader: (_, index) => index < 2,
    open: ([head]) => opusDecoder(head),
    delayFrames: opusDelayFrames,
  },
  {
    signature: '\x7fFLAC',
    commentsByte: 4,
    isHeader: (packet) => packet[0] !== 0xff,
    open: flacDecoder,
  },
];

/** One audio stream. A file may chain several, and mix others in. */
class LogicalStream {
  lastSequence: number;
  isEnded = false;
  seconds = 0;
  private readonly headers: Uint8Array[] = [];
  private readonly trimmer = new Trimmer();
  private open: Uint8Array[] = [];
  private decoder: PacketDecoder | undefined;
  /** The granule of the first sample, which is not 0 in a stream that was joined late. */
  private origin: number | undefined;

  constructor(
    readonly first: OggPage,
    private readonly codec: OggCodec,
    private readonly report: ReadReport,
    private readonly finalGranule: number,
  ) {
    this.lastSequence = first.sequence - 1;
  }

  /** False until there is audio to lose. A recording of a broadcast skips from its headers to the present. */
  get isSounding(): boolean {
    return this.decoder !== undefined;
  }

  async decode(page: OggPage, fileBytes: number): Promise<Decoded | undefined> {
    const { codec, headers, trimmer, report } = this;
    const packets = this.packetsOf(page);
    while (!this.decoder && packets.length > 0 && codec.isHeader(packets[0], headers.length)) {
      const header = packets.shift() as Uint8Array;
      if (headers.push(header) === 2)
        report.metadata = mergeMetadata(
          report.metadata,
          readVorbisComments(header.subarray(codec.commentsByte)),
        );
    }
    if (packets.length === 0) return undefined;
    this.decoder ??= await codec.open(headers);
    const decoded = await this.decoder.decode(packets.filter(({ length }) => length > 0));
    if (decoded.isDamaged) report.damaged(this.seconds);
    const frames = decoded.samples[0]?.length ?? 0;
    if (this.origin === undefined && frames > 0) {
      // A first page that holds more than its granule says starts with samples to drop.
      const surplus = page.isLast ? 0 : frames - page.granule;
      this.origin = Math.max(-surplus, 0);
      trimmer.start = codec.delayFrames?.(headers[0]) ?? Math.max(surplus, 0);
      if (!codec.delayFrames) this.origin -= trimmer.start;
      report.expect(this.finalGranule - this.origin, fileBytes);
    }
    // Only the last page's padding goes, however wrong a granule may be.
    const end = page.granule - (this.origin ?? 0);
    if (page.isLast && end >= trimmer.position) trimmer.end = end;
    this.seconds += frames / decoded.sampleRateHz || 0;
    return trimmer.trim(decoded);
  }

  close(): void {
    this.decoder?.free();
  }

  private packetsOf({ sequence, continues, parts, openPart, isLast }: OggPage): Uint8Array[] {
    const isOrphan = continues && (this.open.length === 0 || sequence !== this.lastSequence + 1);
    const pieces = continues && !isOrphan ? this.open : [];
    const packets = parts.map((part, index) => (index === 0 ? joinBytes([...pieces, part]) : part));
    const carried = parts.length === 0 ? pieces : [];
    this.open = openPart && !(isOrphan && parts.length === 0) ? [...carried, openPart] : [];
    this.lastSequence = sequence;
    this.isEnded = isLast;
    return packets.slice(Number(isOrphan));
  }
}

export async function* decodeOgg(file: ByteSource, report: ReadReport): AsyncGenerator<Decoded> {
  let finalGranule = 0;
  for await (const page of oggPages(file, Math.max(file.size - MAX_PAGE_BYTES, 0)))
    finalGranule = page.granule;

  let link: LogicalStream | undefined;
  let [endByte, earlierSeconds] = [0, 0];
  try {
    for await (const page of oggPages(file)) {
      const skippedBytes = page.startByte - endByte;
      endByte = page.endByte;
      const start = codeAt(page.parts[0] ?? new Uint8Array(), 0, 8);
      const codec = page.isFirst && CODECS.find(({ signature }) => start.startsWith(signature));
      if (codec && (!link || link.isSounding)) {
        earlierSeconds += link?.seconds ?? 0;
        if (link && !link.isEnded && skippedBytes > 0) report.damaged(earlierSeconds, MISSING);
        link?.close();
        link = new LogicalStream(page, codec, report, finalGranule);
      }
      if (page.serial !== link?.first.serial) continue;
      if (page.sequence !== link.lastSequence + 1 && (link.isSounding || skippedBytes > 0))
        report.damaged(earlierSeconds + link.seconds, MISSING);
      const decoded = await link.decode(page, file.size);
      if (decoded) yield decoded;
    }
  } finally {
    link?.close();
  }
  const fault = await faultAt(file, endByte);
  if (fault === 'cut') report.cutOff('its last page is incomplete');
  else if (fault === 'corrupt') report.damaged(earlierSeconds + (link?.seconds ?? 0), MISSING);
  else if (!link) throw new FileError('is an Ogg file without Vorbis, Opus or FLAC audio.');
  else if (!link.isEnded && (!link.isSounding || endByte < file.size))
    report.cutOff('its last pages are missing');
  else if (!link.isEnded) report.warning = 'It has no end mark, so it may have been longer.';
}
