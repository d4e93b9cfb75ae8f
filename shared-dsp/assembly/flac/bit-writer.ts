// Writes bits to FRAME_BYTES, most significant first.
import { FRAME_BYTES } from './buffers';

let target: usize = 0;
/** The lowest `pendingBits` of this word are still to be written. They are fewer than 32. */
let pending: u64 = 0;
let pendingBits: u32 = 0;

export function startWriting(startByte: i32): void {
  target = FRAME_BYTES + startByte;
  pendingBits = 0;
}

/** Pads with zeros to a whole byte, and returns the offset of the next byte. */
export function finishWriting(): i32 {
  store<u32>(target, bswap<u32>(u32(pending << (32 - pendingBits))));
  return i32(target - FRAME_BYTES) + ((pendingBits + 7) >> 3);
}

/** Writes the lowest `bits` of a value, which are at most 32. */
export function writeBits(value: i32, bits: u32): void {
  pending = (pending << bits) | (u64(value) & ((u64(1) << bits) - 1));
  pendingBits += bits;
  if (pendingBits < 32) return;
  pendingBits -= 32;
  store<u32>(target, bswap<u32>(u32(pending >> pendingBits)));
  target += 4;
}

export function writeZeros(count: u32): void {
  for (; count > 32; count -= 32) writeBits(0, 32);
  writeBits(0, count);
}

/** Writes the folded residuals from `source` up to `end` as Rice codes. */
export function writeRiceRun(source: usize, end: usize, parameter: u32): void {
  const stopBit = u32(1) << parameter;
  while (source < end) {
    source = writeShortCodes(source, end, parameter);
    if (source == end) return;
    const folded = load<u32>(source);
    writeZeros(folded >> parameter);
    writeBits(stopBit | folded, parameter + 1);
    source += 4;
  }
}

/** Stops at the first code of more than 32 bits, and returns its address. */
function writeShortCodes(source: usize, end: usize, parameter: u32): usize {
  const stopBit = u32(1) << parameter;
  let word = pending;
  let count = pendingBits;
  let at = target;
  for (; source < end; source += 4) {
    const folded = load<u32>(source);
    const length = (folded >> parameter) + parameter + 1;
    if (length > 32) break;
    word = (word << length) | (stopBit | (folded & (stopBit - 1)));
    count += length;
    // A branch on a full word could not be predicted. An early store is overwritten by a later one.
    store<u32>(at, bswap<u32>(u32(word >> (count & 31))));
    at += (count >> 5) << 2;
    count &= 31;
  }
  pending = word;
  pendingBits = count;
  target = at;
  return source;
}
