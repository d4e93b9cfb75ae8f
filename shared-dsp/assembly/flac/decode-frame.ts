// A frame's subframes, its checksum, and the step from coded channels to left and right.
import { alignToByte, isPastEnd, readUnsigned, startReading } from './bit-reader';
import { FLOATS, FRAME_BYTES, MAX_BLOCK_SIZE, MAX_CHANNELS, PCM_BYTES } from './buffers';
import { LEFT_SIDE, MID_SIDE, SIDE_RIGHT } from './buffers';
import { crc16 } from './crc';
import { decodeSubframe } from './decode-subframe';

/** The frame needs more bytes than it was given. */
export const TRUNCATED_FRAME: i32 = -1;
/** The frame breaks a rule of the format, or fails its checksum. */
const BAD_FRAME: i32 = -2;

/** A predictor reads up to four words before its channel, and multiplies them by zero. */
const MARGIN_BYTES: i32 = 32;
const CHANNEL_BYTES: i32 = MARGIN_BYTES + 8 * MAX_BLOCK_SIZE;
const CHANNELS: usize = memory.data(MAX_CHANNELS * CHANNEL_BYTES, 16);

// @inline
function channelAt(index: i32): usize {
  return CHANNELS + index * CHANNEL_BYTES + MARGIN_BYTES;
}

/**
 * Decodes the frame in `FRAME_BYTES`, whose header the caller has parsed.
 * Returns the frame's length, or one of the two errors.
 */
export function decodeFrame(
  headerBytes: i32,
  endByte: i32,
  blockSize: i32,
  channelCode: i32,
  bits: i32,
): i32 {
  const channels = channelCode < LEFT_SIDE ? channelCode + 1 : 2;
  const sideChannel = channelCode < LEFT_SIDE ? -1 : channelCode == SIDE_RIGHT ? 0 : 1;
  startReading(headerBytes, endByte);
  for (let channel = 0; channel < channels; channel++) {
    if (!decodeSubframe(channelAt(channel), blockSize, bits + i32(channel == sideChannel)))
      return isPastEnd() ? TRUNCATED_FRAME : BAD_FRAME;
  }
  const checksumByte = alignToByte();
  const checksum = readUnsigned(16);
  if (isPastEnd()) return TRUNCATED_FRAME;
  if (checksum != crc16(FRAME_BYTES, FRAME_BYTES + checksumByte)) return BAD_FRAME;

  if (sideChannel >= 0) restoreStereo(blockSize, channelCode);
  for (let channel = 0; channel < channels; channel++)
    if (!fitsIn(channelAt(channel), blockSize, bits)) return BAD_FRAME;
  return checksumByte + 2;
}

function restoreStereo(blockSize: i32, channelCode: i32): void {
  const end = channelAt(0) + 8 * blockSize;
  for (let at = channelAt(0); at < end; at += 8) {
    const first = load<i64>(at);
    const second = load<i64>(at + CHANNEL_BYTES);
    if (channelCode == MID_SIDE) {
      // The sum lost its lowest bit when it was halved, but the difference has the same one.
      const sum = (first << 1) | (second & 1);
      store<i64>(at, (sum + second) >> 1);
      store<i64>(at + CHANNEL_BYTES, (sum - second) >> 1);
    } else if (channelCode == LEFT_SIDE) store<i64>(at + CHANNEL_BYTES, first - second);
    else store<i64>(at, first + second);
  }
}

function fitsIn(samples: usize, blockSize: i32, bits: i32): bool {
  const half = i64(1) << (bits - 1);
  let usedBits: i64 = 0;
  for (let at = samples; at < samples + 8 * blockSize; at += 8) usedBits |= load<i64>(at) + half;
  return usedBits >> bits == 0;
}

/** Writes a channel of the frame that was last decoded to `FLOATS`, with full scale at 1. */
export function exportFloats(channel: i32, blockSize: i32, bits: i32): void {
  const scale = f32x4.splat(1 / f32(i64(1) << (bits - 1)));
  const samples = channelAt(channel);
  for (let index = 0; index < blockSize; index += 4) {
    const at = samples + 8 * index;
    const words = v128.shuffle<i32>(v128.load(at), v128.load(at, 16), 0, 2, 4, 6);
    v128.store(FLOATS + 4 * index, f32x4.mul(f32x4.convert_i32x4_s(words), scale));
  }
}

/** Writes the frame that was last decoded to `PCM_BYTES`. */
export function exportPcm(blockSize: i32, channels: i32, sampleBytes: i32): void {
  let target = PCM_BYTES;
  const end = channelAt(0) + 8 * blockSize;
  for (let first = channelAt(0); first < end; first += 8) {
    // Each store writes four bytes, and the next one overwrites those that were too many.
    for (let channel = 0; channel < channels; channel++, target += sampleBytes)
      store<i32>(target, load<i32>(first + channel * CHANNEL_BYTES));
  }
}
