// Reads the bits of FRAME_BYTES, most significant first.
import { FRAME_BYTES } from './buffers';

/** This many bits of a peeked word are valid, wherever in a byte it starts. */
const PEEKED_BITS: u32 = 57;

let position: u32 = 0;
let endPosition: u32 = 0;

export function startReading(startByte: i32, endByte: i32): void {
  position = 8 * startByte;
  endPosition = 8 * endByte;
}

/** Reading past the end gives meaningless values, so a caller must check this before using them. */
export function isPastEnd(): bool {
  return position > endPosition;
}

/** Skips to the next byte boundary, and returns its offset. */
export function alignToByte(): i32 {
  position = (position + 7) & ~7;
  return position >> 3;
}

// @inline
function peek(at: u32): u64 {
  return bswap<u64>(load<u64>(FRAME_BYTES + (at >> 3))) << (at & 7);
}

/** Reads from 1 to 32 bits. */
export function readUnsigned(bits: i32): u32 {
  const word = peek(position);
  position += bits;
  return u32(word >> (64 - bits));
}

/** Reads from 0 to 33 bits of two's complement. */
export function readSigned(bits: i32): i64 {
  const word = i64(peek(position));
  position += bits;
  return bits == 0 ? 0 : word >> (64 - bits);
}

/** Counts the zero bits before the next one bit, and skips both. */
export function readUnary(): u32 {
  const start = position;
  while (!isPastEnd()) {
    const word = peek(position);
    position += word ? u32(clz(word)) + 1 : PEEKED_BITS;
    if (word) break;
  }
  return position - start - 1;
}

/** Fills the 64-bit words from `target` up to `end` with values of a fixed width. */
export function readSignedRun(target: usize, end: usize, bits: i32): void {
  for (; target < end && !isPastEnd(); target += 8) store<i64>(target, readSigned(bits));
}

/** Fills the 64-bit words from `target` up to `end` with Rice-coded residuals. */
export function readRiceRun(target: usize, end: usize, parameter: u32): void {
  const limit = endPosition;
  const stopBit = u32(1) << parameter;
  let at = position;
  for (; target < end && at <= limit; target += 8) {
    const word = peek(at);
    const zeros = u32(clz(word));
    const length = zeros + 1 + parameter;
    let folded: u32;
    if (length <= PEEKED_BITS) {
      folded = (zeros << parameter) + u32(word >> (64 - length)) - stopBit;
      at += length;
    } else {
      position = at;
      folded = readUnary() << parameter;
      if (parameter > 0) folded |= readUnsigned(parameter);
      at = position;
    }
    store<i64>(target, i32(folded >> 1) ^ -i32(folded & 1));
  }
  position = at;
}
