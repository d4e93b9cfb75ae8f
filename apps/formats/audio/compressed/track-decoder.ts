import { EncodedPacketSink, type InputAudioTrack } from 'mediabunny';
import { checkFormat, type ReadReport } from '../audio-stream.ts';
import { pcmDecoder, type PcmFormat, sampleDepthOf } from '../pcm/pcm-samples.ts';
import { UnsupportedFormatError } from '../unsupported-format.ts';
import { flacDecoder } from './flac-packets.ts';
import {
  aacDecoder,
  type CodecConfig,
  type DecodedPackets,
  OPUS_RATE_HZ,
  opusDecoder,
  opusDelayFrames,
  type PacketDecoder,
  type PlatformDecoder,
  vorbisDecoder,
} from './packet-decoders.ts';

/** The decoder for a track that Mediabunny has found. A lossless one sets the report's `sampleDepth`. */
export async function openTrackDecoder(
  track: InputAudioTrack,
  report: ReadReport,
  platform: PlatformDecoder | undefined,
): Promise<PacketDecoder> {
  const [codec, found] = await Promise.all([track.getCodec(), track.getDecoderConfig()]);
  const config = found as CodecConfig;
  const description = new Uint8Array(config?.description ?? []);
  if (config) checkFormat(config.numberOfChannels, config.sampleRate);
  const pcm = codec && config && pcmFormatOf(codec, config);
  if (pcm) return plainDecoder(pcm, report);
  switch (config && codec) {
    case 'flac':
      return flacDecoder(description, report);
    case 'mp3':
      checkFormat(config.numberOfChannels, config.sampleRate, 2);
      return (await import('./mpeg-decoder.ts')).mpegDecoder(config.numberOfChannels);
    case 'aac':
      return aacDecoder(config, platform);
    case 'opus':
      return opusDecoder(description);
    case 'vorbis':
      return vorbisDecoder(...vorbisHeaders(description));
  }
  const id = String(codec ?? (await track.getInternalCodecId()));
  const name = /alac/i.test(id) ? 'Apple Lossless (ALAC)' : `"${id}"`;
  throw new UnsupportedFormatError(
    `is compressed as ${name}, which cannot be read. Convert it to FLAC or WAV.`,
  );
}

/** The time to drop from a track's start, for a codec that says so itself. */
export async function codecDelaySeconds(track: InputAudioTrack): Promise<number | undefined> {
  const codec = await track.getCodec();
  // A Vorbis decoder gives nothing for its first packet, so it has already dropped the delay.
  if (codec !== 'opus') return codec === 'vorbis' ? 0 : undefined;
  const config = (await track.getDecoderConfig()) as CodecConfig | null;
  return opusDelayFrames(new Uint8Array(config?.description ?? [])) / OPUS_RATE_HZ;
}

/** The time of the decoder's first sample. Vorbis gives no samples for its first packet. */
export async function firstSampleSeconds(track: InputAudioTrack): Promise<number> {
  if ((await track.getCodec()) !== 'vorbis') return track.getFirstTimestamp();
  const packet = await new EncodedPacketSink(track).getFirstPacket();
  return packet ? packet.timestamp + packet.duration : 0;
}

/** NaN for a track that is compressed. */
export async function pcmBytesPerSecond(track: InputAudioTrack): Promise<number> {
  const [codec, config] = await Promise.all([track.getCodec(), track.getDecoderConfig()]);
  const pcm = codec && config && pcmFormatOf(codec, config as CodecConfig);
  return pcm ? pcm.sampleRateHz * pcm.channels * pcm.bytesPerSample : NaN;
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

function plainDecoder(format: PcmFormat, report: ReadReport): PacketDecoder {
  const decode = pcmDecoder(format);
  const { sampleRateHz, channels, bytesPerSample } = format;
  report.sampleDepth = sampleDepthOf(format);
  // These grow to fit the largest batch, and are used again for every batch.
  let bytes = new Uint8Array();
  let spare: Float32Array[] = [];
  return {
    async decode(packets): Promise<DecodedPackets> {
      const length = packets.reduce((sum, packet) => sum + packet.length, 0);
      if (length > bytes.length) {
        bytes = new Uint8Array(2 * length);
        const frames = Math.ceil(bytes.length / channels / bytesPerSample);
        spare = Array.from({ length: channels }, () => new Float32Array(frames));
      }
      let at = 0;
      for (const packet of packets) {
        bytes.set(packet, at);
        at += packet.length;
      }
      return { samples: decode(bytes.subarray(0, length), spare), sampleRateHz, isDamaged: false };
    },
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
