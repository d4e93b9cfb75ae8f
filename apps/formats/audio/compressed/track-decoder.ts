import type { InputAudioTrack } from 'mediabunny';
import { FileError } from '../../../../gui/files/file-error.ts';
import { checkFormat } from '../audio-stream.ts';
import { joinBytes } from '../byte-source.ts';
import { pcmDecoder, type PcmFormat } from '../pcm/pcm-samples.ts';
import {
  aacDecoder,
  type CodecConfig,
  flacDecoder,
  mpegDecoder,
  opusDecoder,
  opusDelayFrames,
  type PacketDecoder,
  type PlatformDecoder,
  vorbisDecoder,
} from './packet-decoders.ts';

export interface TrackDecoder {
  readonly decoder: PacketDecoder;
  readonly isLossless?: boolean;
  /** How early the codec itself says that it starts. */
  readonly delaySeconds?: number;
}

/** The decoder for a track that Mediabunny has found. */
export async function openTrackDecoder(
  track: InputAudioTrack,
  platform: PlatformDecoder | undefined,
): Promise<TrackDecoder> {
  const [codec, found] = await Promise.all([track.getCodec(), track.getDecoderConfig()]);
  const config = found as CodecConfig;
  const description = new Uint8Array(config?.description ?? []);
  if (config) checkFormat(config.numberOfChannels, config.sampleRate);
  const pcm = codec && config && pcmFormatOf(codec, config);
  if (pcm) return { decoder: plainDecoder(pcm), isLossless: true };
  switch (config && codec) {
    case 'flac':
      return { decoder: await flacDecoder(), isLossless: true };
    case 'mp3':
      return { decoder: await mpegDecoder(config.numberOfChannels) };
    case 'aac':
      return { decoder: await aacDecoder(config, platform) };
    case 'opus': {
      const decoder = await opusDecoder(description);
      return { decoder, delaySeconds: opusDelayFrames(description) / 48000 };
    }
    case 'vorbis':
      return { decoder: await vorbisDecoder(...vorbisHeaders(description)), delaySeconds: 0 };
  }
  const name = String(codec ?? (await track.getInternalCodecId()));
  const known = /alac/i.test(name) ? 'Apple Lossless (ALAC)' : `"${name}"`;
  throw new FileError(
    `is compressed as ${known}, which cannot be read. Convert it to FLAC or WAV.`,
  );
}

function pcmFormatOf(codec: string, config: CodecConfig): PcmFormat | undefined {
  const [, kind = codec, bits = 8, bigEndian] = /^pcm-([suf])(\d+)(be)?$/.exec(codec) ?? [];
  const encodings: Record<string, PcmFormat['encoding'] | undefined> = {
    s: 'signed',
    u: 'unsigned',
    f: 'float',
    ulaw: 'µ-law',
    alaw: 'A-law',
  };
  const encoding = encodings[kind];
  const { numberOfChannels: channels, sampleRate: sampleRateHz } = config;
  const bytesPerSample = Number(bits) / 8;
  return encoding && { channels, sampleRateHz, bytesPerSample, encoding, littleEndian: !bigEndian };
}

function plainDecoder(format: PcmFormat): PacketDecoder {
  const decode = pcmDecoder(format);
  const { sampleRateHz } = format;
  return {
    decode: async (packets) => ({
      samples: decode(joinBytes(packets)),
      sampleRateHz,
      isDamaged: false,
    }),
    free: () => undefined,
  };
}

/** The three headers lie end to end, after a count and the first two lengths in Xiph's lacing. */
function vorbisHeaders(bytes: Uint8Array): [identity: Uint8Array, setup: Uint8Array] {
  let at = 1;
  const [first, second] = [0, 0].map((length) => {
    do length += bytes[at];
    while (bytes[at++] === 255);
    return length;
  });
  return [bytes.subarray(at, at + first), bytes.subarray(at + first + second)];
}
