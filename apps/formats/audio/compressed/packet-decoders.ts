/** One interface for the libraries' decoders, which give the same samples in every browser and in Node. */
import { FileError } from '../../../../gui/files/file-error.ts';
import { checkFormat, type Decoded } from '../audio-stream.ts';
import { viewOf } from '../byte-source.ts';
import { UnsupportedFormatError } from '../unsupported-format.ts';

export interface DecodedPackets extends Decoded {
  readonly isDamaged: boolean;
}

export interface PacketDecoder {
  /** Set where the rate or the channels may change from one packet to the next. */
  readonly takesOnePacket?: boolean;
  decode(packets: Uint8Array[]): Promise<DecodedPackets>;
  /** Call this after the last packet. It returns the samples that the decoder still holds. */
  flush?(): Promise<DecodedPackets>;
  free(): void;
}

export interface CodecConfig {
  /** As WebCodecs names it, such as "mp4a.40.2". */
  readonly codec: string;
  readonly sampleRate: number;
  readonly numberOfChannels: number;
  readonly description?: Uint8Array;
}

/** The browser's decoder, for AAC, which no library with a licence like ours decodes. */
export type PlatformDecoder = (config: CodecConfig) => Promise<PacketDecoder>;

/** RFC 7845 lets a reader refuse a packet of more than 61,440 bytes for each of its streams. */
const MAX_OPUS_PACKET_BYTES = 2 * 61_440;
const SILENT_OPUS_CHANNEL = 255;
export const OPUS_RATE_HZ = 48000;

interface OpusChannelLayout {
  readonly channels: number;
  readonly streamCount?: number;
  readonly coupledStreamCount?: number;
  readonly channelMappingTable?: number[];
}

interface LibraryResult {
  channelData: Float32Array[];
  samplesDecoded: number;
  sampleRate: number;
  errors: unknown[];
}

/** The libraries print each error as well as returning it, but the readers report it themselves. */
function quietly<Result>(decode: () => Result): Result {
  const { error } = console;
  console.error = (): void => undefined;
  try {
    return decode();
  } finally {
    console.error = error;
  }
}

function adapt({ channelData, samplesDecoded, sampleRate, errors }: LibraryResult): DecodedPackets {
  const samples = channelData.map((side) => side.subarray(0, samplesDecoded));
  return { samples, sampleRateHz: sampleRate, isDamaged: errors.length > 0 };
}

/** Runs a library's decoder, and returns its result in our form. */
export function fromLibrary(decode: () => LibraryResult): DecodedPackets {
  try {
    return adapt(quietly(decode));
  } catch (error) {
    // A corrupt packet can crash a library's WebAssembly.
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    return { samples: [], sampleRateHz: 0, isDamaged: true };
  }
}

export function aacDecoder(
  config: CodecConfig,
  platform?: PlatformDecoder,
): Promise<PacketDecoder> {
  if (platform) return platform(config);
  throw new UnsupportedFormatError('is AAC, which only the rack can decode.');
}

/** The pre-skip: how many samples to drop from an Opus stream's start. `head` is its OpusHead. */
export const opusDelayFrames = (head: Uint8Array): number => head[10] | (head[11] << 8);

/** Reads how an OpusHead maps streams to channels (RFC 7845, section 5.1.1). */
function opusChannelLayout(head: Uint8Array): OpusChannelLayout {
  if (head.length < 19) throw new FileError('is damaged: its Opus header is too short.');
  const [channels, hasTable] = [head[9], head[18] !== 0];
  checkFormat(channels, OPUS_RATE_HZ, 2);
  if (!hasTable) return { channels };
  const [streamCount, coupledStreamCount] = [head[19], head[20]];
  const channelMappingTable = [...head.subarray(21, 21 + channels)];
  const decodedChannels = streamCount + coupledStreamCount;
  // The library does not notice when libopus rejects a table, and then crashes.
  const isValid =
    streamCount >= Math.max(coupledStreamCount, 1) &&
    decodedChannels <= 255 &&
    channelMappingTable.length === channels &&
    channelMappingTable.every((index) => index < decodedChannels || index === SILENT_OPUS_CHANNEL);
  if (!isValid) throw new FileError('is damaged: its Opus header has no valid channel mapping.');
  return { channels, streamCount, coupledStreamCount, channelMappingTable };
}

export async function opusDecoder(head: Uint8Array): Promise<PacketDecoder> {
  const layout = opusChannelLayout(head);
  const { OpusDecoder } = await import('opus-decoder');
  const decoder = new OpusDecoder(layout);
  // The library sizes its input for 256 kbit/s a channel, and has no option for more. It reads this
  // field once its module has loaded.
  Object.assign(decoder, { _inputSize: MAX_OPUS_PACKET_BYTES });
  await decoder.ready;
  const gain = 10 ** (viewOf(head).getInt16(16, true) / 256 / 20);
  return {
    async decode(packets): Promise<DecodedPackets> {
      const usable = packets.filter(({ length }) => length <= MAX_OPUS_PACKET_BYTES);
      const decoded = fromLibrary(() => decoder.decodeFrames(usable));
      if (gain !== 1)
        for (const side of decoded.samples) side.forEach((x, i) => (side[i] = gain * x));
      return { ...decoded, isDamaged: decoded.isDamaged || usable.length < packets.length };
    },
    // The library's `free` can crash after a corrupt packet, and its memory is garbage-collected.
    free: () => undefined,
  };
}

/** Takes the first and the third of the stream's three headers. */
export async function vorbisDecoder(
  identity: Uint8Array,
  setup: Uint8Array,
): Promise<PacketDecoder> {
  const { OggVorbisDecoder } = await import('@wasm-audio-decoders/ogg-vorbis');
  const decoder = new OggVorbisDecoder();
  await decoder.ready;
  // The library takes packets only as the pages of its own parser, and the headers from the first.
  const header = { vorbisSetup: setup };
  return {
    async decode(packets): Promise<DecodedPackets> {
      const page = { data: identity, codecFrames: packets.map((data) => ({ data, header })) };
      const pages = packets.length > 0 ? [page] : [];
      return adapt(await quietly(() => decoder.decodeOggPages(pages as never)));
    },
    free: () => decoder.free(),
  };
}
