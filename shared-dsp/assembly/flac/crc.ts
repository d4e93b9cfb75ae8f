// A frame's CRC-16, with the polynomial x¹⁶ + x¹⁵ + x² + 1, eight bytes at a time.

const POLYNOMIAL: u32 = 0x8005;
/** Table n holds the CRC of each byte when n zero bytes follow it. */
const TABLES: usize = memory.data(8 * 256 * 2, 16);

// @inline
function lookUp(zeroBytes: usize, byte: u32): u32 {
  return load<u16>(TABLES + (zeroBytes << 9) + (byte << 1));
}

for (let byte: u32 = 0; byte < 256; byte++) {
  let crc = byte << 8;
  for (let table: usize = 0; table < 8; table++) {
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? POLYNOMIAL : 0);
    store<u16>(TABLES + (table << 9) + (byte << 1), crc);
  }
}

export function crc16(start: usize, end: usize): u32 {
  let crc: u32 = 0;
  let at = start;
  for (; at + 8 <= end; at += 8) {
    const middle = lookUp(5, load<u8>(at, 2)) ^ lookUp(4, load<u8>(at, 3));
    const late = lookUp(3, load<u8>(at, 4)) ^ lookUp(2, load<u8>(at, 5));
    const last = lookUp(1, load<u8>(at, 6)) ^ lookUp(0, load<u8>(at, 7));
    const first = lookUp(7, load<u8>(at) ^ (crc >> 8)) ^ lookUp(6, load<u8>(at, 1) ^ (crc & 0xff));
    crc = middle ^ late ^ last ^ first;
  }
  for (; at < end; at++) crc = ((crc << 8) & 0xffff) ^ lookUp(0, load<u8>(at) ^ (crc >> 8));
  return crc;
}
