/** MPEG audio of layers 1 to 3, through mpg123. */
import { MPEGDecoder } from 'mpg123-decoder';
import { type MpegFrameHeader, readFrameHeader, sideInfoBytes } from './frame-headers.ts';
import { type DecodedPackets, fromLibrary, type PacketDecoder } from './packet-decoders.ts';

/** A layer 3 frame may keep its data in up to this many bytes of the frames before it. */
const RESERVOIR_BYTES = 511;
/** The filter bank rings for less than this, in every layer. */
const RING_OUT_SAMPLES = 1152;
const HIGHEST_BIT_RATE_CODE = 0xe0;

/** The decoder takes any number of whole frames, and leaves the encoder's delay in. */
export async function mpegDecoder(channels: number): Promise<PacketDecoder> {
  const library = new MPEGDecoder({ enableGapless: false });
  await library.ready;
  return new MpegDecoder(library, channels);
}

/**
 * mpg123 clears its filter bank where a stream switches between mono and stereo, which leaves a
 * dropout of 5 ms. The bank is linear, so this class lets it ring out into silent frames before the
 * switch, and adds that sound to what comes after.
 */
class MpegDecoder implements PacketDecoder {
  private previous: { header: MpegFrameHeader; start: Uint8Array } | undefined;
  private readonly reservoir = new Uint8Array(RESERVOIR_BYTES);
  private readonly ringOut = [0, 1].map(() => new Float32Array(RING_OUT_SAMPLES));

  constructor(
    private readonly library: MPEGDecoder,
    private readonly channels: number,
  ) {}

  async decode(frames: Uint8Array[]): Promise<DecodedPackets> {
    const parts: DecodedPackets[] = [];
    for (const frame of frames) {
      const { previous } = this;
      const header = readFrameHeader(frame, 0);
      if (header && previous && header.channels !== previous.header.channels)
        parts.push(this.decodeRingOut(previous.start, previous.header));
      parts.push(this.withRingOut(fromLibrary(() => this.library.decodeFrame(frame))));
      if (header) this.remember(frame, header);
    }
    return concatenate(parts, this.channels);
  }

  free(): void {
    this.library.free();
  }

  private remember(frame: Uint8Array, header: MpegFrameHeader): void {
    this.previous = { header, start: frame.slice(0, 4) };
    const checksumBytes = frame[1] & 1 ? 0 : 2;
    const data = frame
      .subarray(4 + checksumBytes + sideInfoBytes(header))
      .subarray(-RESERVOIR_BYTES);
    this.reservoir.copyWithin(0, data.length).set(data, RESERVOIR_BYTES - data.length);
  }

  /** Returns any earlier audio that the library was still holding back. */
  private decodeRingOut(start: Uint8Array, header: MpegFrameHeader): DecodedPackets {
    const frames = Array(RING_OUT_SAMPLES / header.samples).fill(this.silentFrame(start, header));
    const decoded = fromLibrary(() => this.library.decodeFrames(frames));
    const samples = decoded.samples.map((side) => side.subarray(0, -RING_OUT_SAMPLES));
    const earlier = this.withRingOut({ ...decoded, samples });
    decoded.samples.forEach((side, channel) =>
      side.subarray(-RING_OUT_SAMPLES).forEach((x, i) => (this.ringOut[channel][i] += x)),
    );
    return earlier;
  }

  /** A frame of zeros is silent. This one is long enough to end with the bytes that the next may need. */
  private silentFrame(start: Uint8Array, header: MpegFrameHeader): Uint8Array {
    const head = Uint8Array.of(
      0xff,
      start[1] | 1,
      HIGHEST_BIT_RATE_CODE | (start[2] & 15),
      start[3],
    );
    const frame = new Uint8Array(readFrameHeader(head, 0)?.byteLength ?? head.length);
    frame.set(head);
    const data = this.reservoir.subarray(head.length + sideInfoBytes(header) - frame.length);
    if (header.layer === 3) frame.set(data, frame.length - data.length);
    return frame;
  }

  private withRingOut(decoded: DecodedPackets): DecodedPackets {
    decoded.samples.forEach((side, channel) => {
      const ringOut = this.ringOut[channel];
      const count = Math.min(side.length, RING_OUT_SAMPLES);
      for (let i = 0; i < count; i++) if (ringOut[i] !== 0) side[i] += ringOut[i];
      ringOut.copyWithin(0, count).fill(0, RING_OUT_SAMPLES - count);
    });
    return decoded;
  }
}

function concatenate(parts: readonly DecodedPackets[], channels: number): DecodedPackets {
  const audible = parts.filter(({ samples }) => samples[0]?.length > 0);
  const length = audible.reduce((sum, { samples }) => sum + samples[0].length, 0);
  const samples = Array.from({ length: channels }, (_, channel) => {
    const side = new Float32Array(length);
    let at = 0;
    for (const part of audible) {
      side.set(part.samples[channel], at);
      at += part.samples[channel].length;
    }
    return side;
  });
  const isDamaged = parts.some((part) => part.isDamaged);
  return { samples, sampleRateHz: audible.at(-1)?.sampleRateHz ?? 0, isDamaged };
}
