/** The headers of the two formats that are only frames in a row: MPEG audio, and AAC in ADTS. */
import { codeAt, viewOf } from '../byte-source.ts';

export interface MpegFrameHeader {
  /** MPEG's layer, from 1 to 3, or 0 for AAC. */
  readonly layer: number;
  readonly sampleRateHz: number;
  readonly channels: number;
  readonly byteLength: number;
  readonly samples: number;
}

/** The Xing, Info or VBRI header, which an encoder writes in a silent first frame. */
export interface VbrHeader {
  /** The number of frames that follow it, if it states one. */
  readonly frameCount: number | undefined;
  /** The samples to drop from the decoder's output, at either end. */
  readonly startTrim: number;
  readonly endTrim: number;
}

export const HEADER_BYTES = 7;

const MPEG_RATES_HZ = [44100, 48000, 32000];
export const AAC_RATES_HZ = [
  96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350,
];
/** In kbit/s, for each layer of MPEG-1 and then of MPEG-2. */
const BIT_RATES = [
  [32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
  [32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  [32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256],
  [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
];
/** Every layer 3 decoder delays its output by this many samples. */
const DECODER_DELAY = 529;

export function readFrameHeader(bytes: Uint8Array, at: number): MpegFrameHeader | undefined {
  if (bytes[at] !== 0xff || at + 4 > bytes.length || (bytes[at + 1] & 0xe0) !== 0xe0)
    return undefined;
  const header = (bytes[at + 1] & 0xf6) === 0xf0 ? adtsHeader(bytes, at) : mpegHeader(bytes, at);
  return header.sampleRateHz > 0 && header.byteLength > HEADER_BYTES ? header : undefined;
}

function mpegHeader(bytes: Uint8Array, at: number): MpegFrameHeader {
  const halvings = [2, NaN, 1, 0][(bytes[at + 1] >> 3) & 3];
  const layer = 4 - ((bytes[at + 1] >> 1) & 3);
  const row = layer > 3 ? undefined : BIT_RATES[halvings === 0 ? layer - 1 : layer === 1 ? 3 : 4];
  const bytesPerSecond = 125 * (row?.[(bytes[at + 2] >> 4) - 1] ?? NaN);
  const sampleRateHz = MPEG_RATES_HZ[(bytes[at + 2] >> 2) & 3] / 2 ** halvings;
  const samples = layer === 1 ? 384 : layer === 3 && halvings > 0 ? 576 : 1152;
  const slotBytes = layer === 1 ? 4 : 1;
  const slots = Math.floor((samples * bytesPerSecond) / sampleRateHz / slotBytes);
  const byteLength = (slots + ((bytes[at + 2] >> 1) & 1)) * slotBytes;
  return { layer, sampleRateHz, channels: bytes[at + 3] >> 6 === 3 ? 1 : 2, byteLength, samples };
}

function adtsHeader(bytes: Uint8Array, at: number): MpegFrameHeader {
  return {
    layer: 0,
    sampleRateHz: AAC_RATES_HZ[(bytes[at + 2] >> 2) & 15],
    channels: ((bytes[at + 2] & 1) << 2) | (bytes[at + 3] >> 6) || 2,
    byteLength: ((bytes[at + 3] & 3) << 11) | (bytes[at + 4] << 3) | (bytes[at + 5] >> 5),
    samples: 1024,
  };
}

/** The length of the side information that follows the header of a layer 3 frame. */
export const sideInfoBytes = ({ channels, samples }: MpegFrameHeader): number =>
  [9, 17, 17, 32][channels - 1 + (samples === 1152 ? 2 : 0)];

export function readVbrHeader(frame: Uint8Array, header: MpegFrameHeader): VbrHeader | undefined {
  if (header.layer !== 3) return undefined;
  const word = (at: number): number => (at + 4 <= frame.length ? viewOf(frame).getUint32(at) : 0);
  if (codeAt(frame, 36) === 'VBRI') return { frameCount: word(50), startTrim: 0, endTrim: 0 };
  const at = 4 + sideInfoBytes(header);
  if (frame[at] !== 0x58 && frame[at] !== 0x49) return undefined;
  if (!/Xing|Info/.test(codeAt(frame, at))) return undefined;
  const flags = word(at + 4);
  const encoderAt = [4, 4, 100, 4].reduce(
    (sum, size, bit) => sum + ((flags >> bit) & 1) * size,
    at + 8,
  );
  const gaps = /LAME|Lav[cf]/.test(codeAt(frame, encoderAt)) ? word(encoderAt + 20) : undefined;
  return {
    frameCount: (flags & 1 && word(at + 8)) || undefined,
    startTrim: gaps === undefined ? 0 : ((gaps >> 12) & 0xfff) + DECODER_DELAY,
    endTrim: gaps === undefined ? 0 : Math.max((gaps & 0xfff) - DECODER_DELAY, 0),
  };
}
