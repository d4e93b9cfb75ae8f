// MD5's compression function (RFC 1321). Browsers have no MD5, and FLAC's checksum needs it.

export const MD5_CAPACITY: i32 = 1 << 14;
export const MD5_MESSAGE: usize = memory.data(MD5_CAPACITY, 16);
/** The four words of the digest so far. */
export const MD5_STATE: usize = memory.data(16, 16);
const SINES: usize = memory.data(64 * 4, 16);

for (let step = 0; step < 64; step++)
  store<u32>(SINES + 4 * step, u32(Math.abs(Math.sin(step + 1)) * 4294967296.0));

// @inline
function mix(index: i32, block: usize, a: u32, b: u32, c: u32, d: u32, rotation: u32): u32 {
  const round = index >> 4;
  const word =
    round == 0 ? index : round == 1 ? 5 * index + 1 : round == 2 ? 3 * index + 5 : 7 * index;
  // Each step waits for b, so the terms without b are added first.
  let sum = a + load<u32>(block + 4 * (word & 15)) + load<u32>(SINES + 4 * index);
  if (round == 0) sum += d ^ (b & (c ^ d));
  else if (round == 1) sum = sum + (c & ~d) + (b & d);
  else if (round == 2) sum += b ^ (c ^ d);
  else sum += c ^ (b | ~d);
  return b + rotl(sum, rotation);
}

/** Adds the 64-byte blocks at the start of `MD5_MESSAGE` to the state. */
export function md5Blocks(count: i32): void {
  let a = load<u32>(MD5_STATE);
  let b = load<u32>(MD5_STATE, 4);
  let c = load<u32>(MD5_STATE, 8);
  let d = load<u32>(MD5_STATE, 12);
  for (let block = MD5_MESSAGE; count > 0; count--, block += 64) {
    // The steps are written out, so that the compiler reduces each to its own round's formula.
    a = mix(0, block, a, b, c, d, 7);
    d = mix(1, block, d, a, b, c, 12);
    c = mix(2, block, c, d, a, b, 17);
    b = mix(3, block, b, c, d, a, 22);
    a = mix(4, block, a, b, c, d, 7);
    d = mix(5, block, d, a, b, c, 12);
    c = mix(6, block, c, d, a, b, 17);
    b = mix(7, block, b, c, d, a, 22);
    a = mix(8, block, a, b, c, d, 7);
    d = mix(9, block, d, a, b, c, 12);
    c = mix(10, block, c, d, a, b, 17);
    b = mix(11, block, b, c, d, a, 22);
    a = mix(12, block, a, b, c, d, 7);
    d = mix(13, block, d, a, b, c, 12);
    c = mix(14, block, c, d, a, b, 17);
    b = mix(15, block, b, c, d, a, 22);
    a = mix(16, block, a, b, c, d, 5);
    d = mix(17, block, d, a, b, c, 9);
    c = mix(18, block, c, d, a, b, 14);
    b = mix(19, block, b, c, d, a, 20);
    a = mix(20, block, a, b, c, d, 5);
    d = mix(21, block, d, a, b, c, 9);
    c = mix(22, block, c, d, a, b, 14);
    b = mix(23, block, b, c, d, a, 20);
    a = mix(24, block, a, b, c, d, 5);
    d = mix(25, block, d, a, b, c, 9);
    c = mix(26, block, c, d, a, b, 14);
    b = mix(27, block, b, c, d, a, 20);
    a = mix(28, block, a, b, c, d, 5);
    d = mix(29, block, d, a, b, c, 9);
    c = mix(30, block, c, d, a, b, 14);
    b = mix(31, block, b, c, d, a, 20);
    a = mix(32, block, a, b, c, d, 4);
    d = mix(33, block, d, a, b, c, 11);
    c = mix(34, block, c, d, a, b, 16);
    b = mix(35, block, b, c, d, a, 23);
    a = mix(36, block, a, b, c, d, 4);
    d = mix(37, block, d, a, b, c, 11);
    c = mix(38, block, c, d, a, b, 16);
    b = mix(39, block, b, c, d, a, 23);
    a = mix(40, block, a, b, c, d, 4);
    d = mix(41, block, d, a, b, c, 11);
    c = mix(42, block, c, d, a, b, 16);
    b = mix(43, block, b, c, d, a, 23);
    a = mix(44, block, a, b, c, d, 4);
    d = mix(45, block, d, a, b, c, 11);
    c = mix(46, block, c, d, a, b, 16);
    b = mix(47, block, b, c, d, a, 23);
    a = mix(48, block, a, b, c, d, 6);
    d = mix(49, block, d, a, b, c, 10);
    c = mix(50, block, c, d, a, b, 15);
    b = mix(51, block, b, c, d, a, 21);
    a = mix(52, block, a, b, c, d, 6);
    d = mix(53, block, d, a, b, c, 10);
    c = mix(54, block, c, d, a, b, 15);
    b = mix(55, block, b, c, d, a, 21);
    a = mix(56, block, a, b, c, d, 6);
    d = mix(57, block, d, a, b, c, 10);
    c = mix(58, block, c, d, a, b, 15);
    b = mix(59, block, b, c, d, a, 21);
    a = mix(60, block, a, b, c, d, 6);
    d = mix(61, block, d, a, b, c, 10);
    c = mix(62, block, c, d, a, b, 15);
    b = mix(63, block, b, c, d, a, 21);
    store<u32>(MD5_STATE, (a += load<u32>(MD5_STATE)));
    store<u32>(MD5_STATE, (b += load<u32>(MD5_STATE, 4)), 4);
    store<u32>(MD5_STATE, (c += load<u32>(MD5_STATE, 8)), 8);
    store<u32>(MD5_STATE, (d += load<u32>(MD5_STATE, 12)), 12);
  }
}
