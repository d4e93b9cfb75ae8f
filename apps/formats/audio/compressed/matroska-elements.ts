/**
 * What Mediabunny does not tell about a WebM or Matroska file (RFC 9559): whether it is whole, and
 * exactly where a track starts and ends.
 */
import { buffered, type ByteSource } from '../byte-source.ts';
import type { MatroskaElements } from '../metadata/matroska-tags.ts';
import { MAX_BLOCK_BYTES } from '../metadata/metadata.ts';

const ID = {
  segment: 0x18538067,
  info: 0x1549a966,
  timestampScale: 0x2ad7b1,
  tracks: 0x1654ae6b,
  trackEntry: 0xae,
  trackNumber: 0xd7,
  codecDelay: 0x56aa,
  cluster: 0x1f43b675,
  timestamp: 0xe7,
  simpleBlock: 0xa3,
  blockGroup: 0xa0,
  block: 0xa1,
  discardPadding: 0x75a2,
  tags: 0x1254c367,
  chapters: 0x1043a770,
  cues: 0x1c53bb6b,
};
const MAX_HEAD_BYTES = 12;
const NANOSECOND = 1e-9;
/** The search for a track's last block gives up after this many bytes of other tracks. */
const MAX_SEARCH_BYTES = 1 << 26;

interface EbmlElement {
  readonly id: number;
  /** The extent of its content. A live recorder leaves the end unknown, which is Infinity here. */
  readonly start: number;
  readonly end: number;
}

export interface TrackEnds {
  /** The time to drop from the decoder's start, if the file states it. */
  readonly delaySeconds: number | undefined;
  /** The time to drop from the decoder's end. */
  readonly paddingSeconds: number;
  readonly lastBlockSeconds: number | undefined;
}

const unsigned = (bytes: Iterable<number>): number =>
  [...bytes].reduce((sum, byte) => 256 * sum + byte, 0);

/** A variable-length integer's width is one more than the zero bits that it starts with. */
const widthOf = (firstByte: number): number => Math.clz32(firstByte) - 23;

const vintOf = (bytes: Uint8Array): number =>
  unsigned([bytes[0] & (0xff >> bytes.length), ...bytes.subarray(1)]);

function readElement(head: Uint8Array, position: number): EbmlElement | undefined {
  const idBytes = widthOf(head[0]);
  const sizeBytes = widthOf(head[idBytes]);
  if (idBytes > 4 || sizeBytes > 8) return undefined;
  const size = head.subarray(idBytes, idBytes + sizeBytes);
  const isUnknown = size.every((byte, i) => byte === (i === 0 ? 0x1ff >> sizeBytes : 0xff));
  const start = position + idBytes + sizeBytes;
  const end = isUnknown ? Infinity : start + vintOf(size);
  return { id: unsigned(head.subarray(0, idBytes)), start, end };
}

/** Steps over each element, but into those in `opened` and those whose size is unknown. */
async function* elementsIn(
  file: ByteSource,
  { start, end }: Omit<EbmlElement, 'id'>,
  opened: readonly number[] = [],
): AsyncGenerator<EbmlElement> {
  for (let at = start; at < Math.min(end, file.size);) {
    const element = readElement(await file.read(at, MAX_HEAD_BYTES), at);
    if (!element) return;
    yield element;
    at = element.end === Infinity || opened.includes(element.id) ? element.start : element.end;
  }
}

export class MatroskaLayout {
  isCutOff = false;
  /** Whether the table for seeking follows the last cluster, which shows that the audio is whole. */
  hasCuesLast = false;
  private readonly headers: EbmlElement[] = [];
  private readonly clusters: EbmlElement[] = [];

  static async read(source: ByteSource): Promise<MatroskaLayout> {
    const file = buffered(source);
    const layout = new MatroskaLayout(file);
    let segments = 0;
    for await (const element of elementsIn(file, { start: 0, end: file.size }, [ID.segment])) {
      // Mediabunny reads the tracks of the first segment.
      if (element.id === ID.segment && ++segments > 1) break;
      if (element.id === ID.cluster) layout.clusters.push(element);
      if ([ID.info, ID.tracks, ID.tags, ID.chapters].includes(element.id))
        layout.headers.push(element);
      if (element.id === ID.cluster || element.id === ID.cues)
        layout.hasCuesLast = element.id === ID.cues && layout.clusters.length > 0;
      layout.isCutOff ||= (element.end === Infinity ? element.start : element.end) > file.size;
    }
    return layout;
  }

  private constructor(private readonly file: ByteSource) {}

  async metadataElements(): Promise<MatroskaElements> {
    const contentOf = (wantedId: number): Promise<Uint8Array> | undefined => {
      const element = this.headers.find(({ id }) => id === wantedId);
      return element && this.bytesIn(element, MAX_BLOCK_BYTES);
    };
    return { tags: await contentOf(ID.tags), chapters: await contentOf(ID.chapters) };
  }

  async endsOf(trackNumber: number): Promise<TrackEnds> {
    const { file, clusters } = this;
    let tickSeconds = 1e6 * NANOSECOND;
    let delaySeconds: number | undefined;
    for (const header of this.headers) {
      for await (const element of elementsIn(file, header)) {
        if (element.id === ID.timestampScale)
          tickSeconds = (await this.numberIn(element)) * NANOSECOND;
        if (element.id === ID.trackEntry) delaySeconds ??= await this.delayIn(element, trackNumber);
      }
    }
    for (let index = clusters.length - 1; index >= 0; index--) {
      const { start, end } = clusters[index];
      const extent = { start, end: Math.min(end, clusters[index + 1]?.start ?? Infinity) };
      const last = await this.lastBlockIn(extent, trackNumber);
      if (last) {
        const { ticks, paddingSeconds } = last;
        return { delaySeconds, paddingSeconds, lastBlockSeconds: ticks * tickSeconds };
      }
      if (file.size - start > MAX_SEARCH_BYTES) break;
    }
    return { delaySeconds, paddingSeconds: 0, lastBlockSeconds: undefined };
  }

  private bytesIn({ start, end }: EbmlElement, most: number): Promise<Uint8Array> {
    return this.file.read(start, Math.min(end - start, most));
  }

  private async numberIn(element: EbmlElement): Promise<number> {
    return unsigned(await this.bytesIn(element, 8));
  }

  private async delayIn(entry: EbmlElement, trackNumber: number): Promise<number | undefined> {
    let [number, delayNanoseconds] = [0, 0];
    for await (const element of elementsIn(this.file, entry)) {
      if (element.id === ID.trackNumber) number = await this.numberIn(element);
      if (element.id === ID.codecDelay) delayNanoseconds = await this.numberIn(element);
    }
    return number === trackNumber && delayNanoseconds > 0
      ? delayNanoseconds * NANOSECOND
      : undefined;
  }

  /** Padding that is longer than a packet is spread over the last few blocks, so theirs is summed. */
  private async lastBlockIn(
    cluster: Omit<EbmlElement, 'id'>,
    trackNumber: number,
  ): Promise<{ ticks: number; paddingSeconds: number } | undefined> {
    let [clusterTicks, ticks, paddingSeconds] = [0, NaN, 0];
    let [isOfTrack, isPadded] = [false, false];
    for await (const element of elementsIn(this.file, cluster, [ID.blockGroup])) {
      if (element.id === ID.timestamp) clusterTicks = await this.numberIn(element);
      if (element.id === ID.block || element.id === ID.simpleBlock) {
        const head = await this.bytesIn(element, 10);
        const width = widthOf(head[0]);
        isOfTrack = vintOf(head.subarray(0, width)) === trackNumber;
        if (!isOfTrack) continue;
        ticks = clusterTicks + (((head[width] << 24) >> 16) | head[width + 1]);
        if (!isPadded) paddingSeconds = 0;
        isPadded = false;
      }
      if (element.id === ID.discardPadding && isOfTrack) {
        const bytes = await this.bytesIn(element, 8);
        // A negative value is padding at the block's start, which the codec's delay covers.
        isPadded = bytes[0] < 0x80;
        if (isPadded) paddingSeconds += unsigned(bytes) * NANOSECOND;
      }
    }
    return Number.isNaN(ticks)
      ? undefined
      : { ticks, paddingSeconds: isPadded ? paddingSeconds : 0 };
  }
}
