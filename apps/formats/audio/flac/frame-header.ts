/** The header of a FLAC frame (RFC 9639, section 9.1). */
import type { FrameLayout } from '../../../../shared-dsp/src/flac.ts';

export interface FlacFrameHeader extends FrameLayout {
  readonly sampleRateHz: number;
  /** The frame's number, or its first sample's number in a stream whose block size varies. */
  readonly number: number;
  readonly countsSamples: boolean;
}

/** What a header may leave to the stream's STREAMINFO block. */
export interface StreamFormat {
  readonly sampleRateHz: number;
  readonly bits: number;
}

export const MAX_HEADER_BYTES = 16;
/** This many bytes hold two frames of any usual size. */
export const PROBE_BYTES = 1 << 18;

/** These tables are indexed by a header's code. A zero means that the value is elsewhere, or reserved. */
const BLOCK_SIZES = [
  0, 192, 576, 1152, 2304, 4608, 0, 0, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768,
];
const RATES_HZ = [0, 88200, 176400, 192000, 8000, 16000, 22050, 24000, 32000, 44100, 48000, 96000];
const BIT_DEPTHS = [0, 8, 12, 0, 16, 20, 24, 32];
const CHANNEL_COUNTS = [1, 2, 3, 4, 5, 6, 7, 8, 2, 2, 2];
const [SIZE_IN_ONE_BYTE, SIZE_IN_TWO_BYTES] = [6, 7];
/** The codes for a rate that is spelled out after the number. */
const SPELLED_RATES = [
  { code: 12, bytes: 1, unitHz: 1000 },
  { code: 13, bytes: 2, unitHz: 1 },
  { code: 14, bytes: 2, unitHz: 10 },
];

/** Returns undefined unless a whole, valid header with a true checksum starts at `start`. */
export function readFlacFrameHeader(
  bytes: Uint8Array,
  start: number,
  stream?: StreamFormat,
): FlacFrameHeader | undefined {
  if (bytes[start] !== 0xff || (bytes[start + 1] & 0xfe) !== 0xf8 || bytes[start + 3] & 1) return;
  const [sizeCode, rateCode] = [bytes[start + 2] >> 4, bytes[start + 2] & 15];
  const [channelCode, depthCode] = [bytes[start + 3] >> 4, (bytes[start + 3] >> 1) & 7];
  let at = start + 4;
  const readBytes = (count: number): number =>
    count === 1 ? bytes[at++] : 256 * bytes[at++] + bytes[at++];

  // The number is coded like a character in UTF-8, but with up to seven bytes.
  const leadingOnes = Math.clz32(~(bytes[at] << 24));
  if (leadingOnes === 1 || leadingOnes > 7) return;
  let number = bytes[at++] & (0x7f >> leadingOnes);
  for (let count = 1; count < leadingOnes; count++) {
    if (bytes[at] >> 6 !== 2) return;
    number = 64 * number + (bytes[at++] & 63);
  }

  const isSizeSpelled = sizeCode === SIZE_IN_ONE_BYTE || sizeCode === SIZE_IN_TWO_BYTES;
  const blockSize = isSizeSpelled ? readBytes(sizeCode - 5) + 1 : BLOCK_SIZES[sizeCode];
  const spelled = SPELLED_RATES.find(({ code }) => code === rateCode);
  const codedRateHz = spelled ? readBytes(spelled.bytes) * spelled.unitHz : RATES_HZ[rateCode];
  const sampleRateHz = rateCode === 0 ? stream?.sampleRateHz : codedRateHz;
  const bits = depthCode === 0 ? stream?.bits : BIT_DEPTHS[depthCode];
  const channels = CHANNEL_COUNTS[channelCode];
  if (!blockSize || !sampleRateHz || !bits || !channels) return;
  if (bytes[at] !== crc8(bytes.subarray(start, at))) return;
  const [headerBytes, countsSamples] = [at + 1 - start, bytes[start + 1] === 0xf9];
  return {
    headerBytes,
    blockSize,
    channels,
    channelCode,
    bits,
    sampleRateHz,
    number,
    countsSamples,
  };
}

/** The header of a frame in a stream with a fixed block size. */
export function writeFlacFrameHeader(
  { sampleRateHz, bits }: StreamFormat,
  frameNumber: number,
  blockSize: number,
  channelCode: number,
): number[] {
  const bigEndian = (value: number, count: number): number[] =>
    [value >> 8, value & 0xff].slice(2 - count);
  const sizeCode = BLOCK_SIZES.includes(blockSize)
    ? BLOCK_SIZES.indexOf(blockSize)
    : SIZE_IN_TWO_BYTES;
  const spelled = RATES_HZ.includes(sampleRateHz)
    ? undefined
    : SPELLED_RATES.find(
        ({ bytes, unitHz }) => sampleRateHz % unitHz === 0 && sampleRateHz / unitHz < 256 ** bytes,
      );
  // A rate that no code can give is left to STREAMINFO.
  const rateCode = spelled?.code ?? Math.max(RATES_HZ.indexOf(sampleRateHz), 0);
  const header = [
    0xff,
    0xf8,
    (sizeCode << 4) | rateCode,
    (channelCode << 4) | (BIT_DEPTHS.indexOf(bits) << 1),
    ...codedNumber(frameNumber),
    ...(sizeCode === SIZE_IN_TWO_BYTES ? bigEndian(blockSize - 1, 2) : []),
    ...(spelled ? bigEndian(sampleRateHz / spelled.unitHz, spelled.bytes) : []),
  ];
  return [...header, crc8(header)];
}

function codedNumber(number: number): number[] {
  if (number < 0x80) return [number];
  const rest: number[] = [];
  for (; number >= 0x40 >> rest.length; number >>= 6) rest.unshift(0x80 | (number & 63));
  return [((0xff80 >> rest.length) & 0xff) | number, ...rest];
}

/** The polynomial is x⁸ + x² + x + 1. */
function crc8(bytes: Iterable<number>): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x80 ? 7 : 0)) & 0xff;
  }
  return crc;
}

/**
 * How many samples lie between two frames, going by their numbers. Encoders from before 2007 counted
 * samples without setting the flag for it.
 */
export function samplesBetween(first: FlacFrameHeader, next: FlacFrameHeader): number {
  const step = next.number - first.number;
  if (first.countsSamples || step === first.blockSize) return step - first.blockSize;
  return (step - 1) * first.blockSize;
}

/**
 * The headers in some bytes that the next frame's header confirms. Audio data looks like a valid header
 * about once in 20 MB, but hardly ever like two with consecutive numbers.
 */
export function confirmedHeaders(bytes: Uint8Array, stream?: StreamFormat): FlacFrameHeader[] {
  const found: FlacFrameHeader[] = [];
  for (let at = bytes.indexOf(0xff); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const header = readFlacFrameHeader(bytes, at, stream);
    if (header) found.push(header);
  }
  return found.filter((header, index) => {
    const next = found[index + 1];
    const isAlike = next?.sampleRateHz === header.sampleRateHz && next.bits === header.bits;
    return isAlike && samplesBetween(header, next) === 0;
  });
}
