/** The browser's AAC decoder, with the same interface as the libraries' decoders. */
import { FileError } from '../../../gui/files/file-error.ts';
import { joinBytes } from '../../formats/audio/byte-source.ts';
import { AAC_RATES_HZ } from '../../formats/audio/compressed/frame-headers.ts';
import type {
  CodecConfig,
  DecodedPackets,
  PacketDecoder,
} from '../../formats/audio/compressed/packet-decoders.ts';

/** HE-AAC may state only the rate of its core, which is at most this, and half of the true one. */
const HIGHEST_CORE_RATE_HZ = 24000;

export async function browserAacDecoder(config: CodecConfig): Promise<PacketDecoder> {
  const support = await globalThis.AudioDecoder?.isConfigSupported(config).catch(() => undefined);
  return support?.supported ? streamingDecoder(config) : wholeFileDecoder(config);
}

/** Uses WebCodecs, which reports the rate that the frames really have. */
function streamingDecoder(config: CodecConfig): PacketDecoder {
  const outputs: AudioData[] = [];
  let [isDamaged, timestamp] = [false, 0];
  let wake = (): void => undefined;
  const start = (): AudioDecoder => {
    const error = (): void => {
      isDamaged = true;
      wake();
    };
    const fresh = new AudioDecoder({ output: (data) => outputs.push(data), error });
    fresh.ondequeue = (): void => wake();
    fresh.configure(config);
    return fresh;
  };
  let decoder = start();

  const collect = (): DecodedPackets => {
    const { numberOfChannels = 0, sampleRate = 0 } = outputs[0] ?? {};
    const frames = outputs.reduce((sum, { numberOfFrames }) => sum + numberOfFrames, 0);
    const samples = Array.from({ length: numberOfChannels }, () => new Float32Array(frames));
    let at = 0;
    for (const data of outputs.splice(0)) {
      samples.forEach((side, index) => {
        const planeIndex = Math.min(index, data.numberOfChannels - 1);
        data.copyTo(side.subarray(at), { planeIndex, format: 'f32-planar' });
      });
      at += data.numberOfFrames;
      data.close();
    }
    return { samples, sampleRateHz: sampleRate, isDamaged };
  };

  return {
    async decode(packets): Promise<DecodedPackets> {
      // A decoder closes when it meets a packet that it cannot decode.
      if (decoder.state === 'closed') decoder = start();
      for (const data of packets) {
        decoder.decode(new EncodedAudioChunk({ type: 'key', timestamp, data }));
        timestamp += (1e6 * 1024) / config.sampleRate;
      }
      while (decoder.state !== 'closed' && decoder.decodeQueueSize > 0)
        await new Promise<void>((resolve) => (wake = resolve));
      return collect();
    },
    async flush(): Promise<DecodedPackets> {
      await decoder.flush().catch(() => (isDamaged = true));
      return collect();
    },
    free: () => void (decoder.state === 'closed' || decoder.close()),
  };
}

/** Without WebCodecs the true rate cannot be learned, so this assumes the highest that the file could have. */
function wholeFileDecoder(config: CodecConfig): PacketDecoder {
  const frames: ArrayLike<number>[] = [];
  const sampleRateHz = config.sampleRate * (config.sampleRate <= HIGHEST_CORE_RATE_HZ ? 2 : 1);
  return {
    async decode(packets): Promise<DecodedPackets> {
      for (const data of packets) frames.push(adtsHeaderFor(config, data.length), data);
      return { samples: [], sampleRateHz, isDamaged: false };
    },
    async flush(): Promise<DecodedPackets> {
      const buffer = await new OfflineAudioContext(1, 1, sampleRateHz)
        .decodeAudioData(joinBytes(frames).buffer)
        .catch((cause: unknown) => {
          throw new FileError('is damaged, or this browser cannot decode AAC.', { cause });
        });
      const samples = Array.from({ length: buffer.numberOfChannels }, (_, i) =>
        buffer.getChannelData(i),
      );
      return { samples, sampleRateHz, isDamaged: false };
    },
    free: () => undefined,
  };
}

/** Packets from an ADTS file come with no description, and already have their headers. */
function adtsHeaderFor({ description, sampleRate }: CodecConfig, packetBytes: number): number[] {
  if (!description) return [];
  const [first, second] = description;
  const stated = ((first & 7) << 1) | (second >> 7);
  const rateIndex = stated < 15 ? stated : AAC_RATES_HZ.indexOf(sampleRate);
  const [channels, length] = [(second >> 3) & 7, packetBytes + 7];
  const format = [0x40 | (rateIndex << 2) | (channels >> 2), (channels << 6) | (length >> 11)];
  return [0xff, 0xf1, ...format, length >> 3, (length << 5) | 0x1f, 0xfc];
}
