/** One face for the libraries' decoders, which give the same samples in every browser and in Node. */
import { FileError } from '../../../../gui/files/file-error.ts';
import type { Decoded } from '../audio-stream.ts';
import { viewOf } from '../byte-source.ts';

export interface DecodedPackets extends Decoded {
  readonly isDamaged: boolean;
}

export interface PacketDecoder {
  decode(packets: Uint8Array[]): Promise<DecodedPackets>;
  /** Gives what it still holds, at the end. */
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

interface LibraryResult {
  channelData: Float32Array[];
  samplesDecoded: number;
  sampleRate: number;
  errors: unknown[];
}

/** The libraries print each error besides returning it, and we have our own words for it. */
async function quietly<Result>(decode: () => Result | Promise<Result>): Promise<Result> {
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

export function aacDecoder(
  config: CodecConfig,
  platform?: PlatformDecoder,
): Promise<PacketDecoder> {
  if (platform) return platform(config);
  throw new FileError('is AAC, which only the rack can decode. Export it there as WAV or FLAC.');
}

/** It takes whole frames, in runs of any length, and leaves the encoder's delay in. */
export async function mpegDecoder(channels: number): Promise<PacketDecoder> {
  const { MPEGDecoder } = await import('mpg123-decoder');
  const decoder = new MPEGDecoder({ enableGapless: false });
  await decoder.ready;
  return {
    async decode(packets): Promise<DecodedPackets> {
      const decoded = adapt(await quietly(() => decoder.decodeFrames(packets)));
      return { ...decoded, samples: decoded.samples.slice(0, channels) };
    },
    free: () => decoder.free(),
  };
}

export async function flacDecoder(): Promise<PacketDecoder> {
  const { FLACDecoder } = await import('@wasm-audio-decoders/flac');
  const decoder = new FLACDecoder();
  await decoder.ready;
  return {
    async decode(packets): Promise<DecodedPackets> {
      const result = await quietly(() => decoder.decodeFrames(packets));
      const decoded = adapt(result);
      // The library divides by the largest integer, where WAV divides by one more.
      const steps = 2 ** (result.bitDepth - 1);
      for (const side of decoded.samples)
        for (let i = 0; i < side.length; i++) side[i] = Math.round(side[i] * (steps - 1)) / steps;
      return decoded;
    },
    free: () => decoder.free(),
  };
}

/** The frames that an Opus stream starts early by. `head` is its OpusHead. */
export const opusDelayFrames = (head: Uint8Array): number => viewOf(head).getUint16(10, true);

export async function opusDecoder(head: Uint8Array): Promise<PacketDecoder> {
  if (head.length < 19) throw new FileError('is damaged: its Opus header is too short.');
  const [channels, hasTable] = [head[9], head[18] !== 0];
  if (channels > 2)
    throw new FileError(`has ${channels} channels. Mix it down to mono or stereo first.`);
  const { OpusDecoder } = await import('opus-decoder');
  const decoder = new OpusDecoder({
    channels,
    ...(hasTable && {
      streamCount: head[19],
      coupledStreamCount: head[20],
      channelMappingTable: [...head.subarray(21, 21 + channels)],
    }),
  });
  await decoder.ready;
  const gain = 10 ** (viewOf(head).getInt16(16, true) / 256 / 20);
  return {
    async decode(packets): Promise<DecodedPackets> {
      const decoded = adapt(await quietly(() => decoder.decodeFrames(packets)));
      return { ...decoded, samples: decoded.samples.map((side) => side.map((x) => gain * x)) };
    },
    free: () => decoder.free(),
  };
}

/** It takes the first and the third of the stream's three headers. */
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
