// Encodes a block of one or two channels, and chooses how stereo is stored.
import { finishWriting, startWriting } from './bit-writer';
import { FRAME_BYTES, LEFT_SIDE, MID_SIDE, PCM_BYTES, SIDE_RIGHT } from './buffers';
import { crc16 } from './crc';
import { SubframeEncoder } from './encode-subframe';

const MONO: i32 = 0;
const LEFT_RIGHT: i32 = 1;

const left = new SubframeEncoder();
const right = new SubframeEncoder();
const mid = new SubframeEncoder();
const side = new SubframeEncoder();

/**
 * Analyses the block in `PCM_BYTES`, whose samples have at most three bytes. Returns the channel bits
 * for the frame's header.
 */
export function analyseBlock(blockSize: i32, channels: i32, sampleBytes: i32): i32 {
  const bits = 8 * sampleBytes;
  deinterleave(PCM_BYTES, channels * sampleBytes, bits, left.samples, blockSize);
  if (channels == 1) {
    left.analyse(blockSize, bits);
    return MONO;
  }
  deinterleave(PCM_BYTES + sampleBytes, 2 * sampleBytes, bits, right.samples, blockSize);
  for (let at = 0; at < 4 * blockSize; at += 16) {
    const lefts = v128.load(left.samples + at);
    const rights = v128.load(right.samples + at);
    v128.store(mid.samples + at, i32x4.shr_s(i32x4.add(lefts, rights), 1));
    v128.store(side.samples + at, i32x4.sub(lefts, rights));
  }
  left.analyse(blockSize, bits);
  right.analyse(blockSize, bits);
  mid.analyse(blockSize, bits);
  side.analyse(blockSize, bits + 1);

  const partnerBits = min(min(left.sizeBits, right.sizeBits), mid.sizeBits);
  if (left.sizeBits + right.sizeBits <= partnerBits + side.sizeBits) return LEFT_RIGHT;
  if (partnerBits == mid.sizeBits) return MID_SIDE;
  return partnerBits == left.sizeBits ? LEFT_SIDE : SIDE_RIGHT;
}

/**
 * Writes the block that was last analysed to `FRAME_BYTES`, after the header that the caller has put
 * there. Returns the frame's length.
 */
export function writeFrame(headerBytes: i32, channelCode: i32): i32 {
  startWriting(headerBytes);
  (channelCode == MID_SIDE ? mid : channelCode == SIDE_RIGHT ? side : left).write();
  if (channelCode == LEFT_RIGHT || channelCode == SIDE_RIGHT) right.write();
  else if (channelCode != MONO) side.write();
  const length = finishWriting();
  store<u16>(FRAME_BYTES + length, bswap<u16>(u16(crc16(FRAME_BYTES, FRAME_BYTES + length))));
  return length + 2;
}

function deinterleave(source: usize, stride: i32, bits: i32, target: usize, count: i32): void {
  const spareBits = 32 - bits;
  for (const end = target + 4 * count; target < end; target += 4, source += stride)
    store<i32>(target, (load<i32>(source) << spareBits) >> spareBits);
}
