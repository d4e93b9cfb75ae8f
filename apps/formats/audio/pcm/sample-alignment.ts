import type { ByteSource } from '../byte-source.ts';

const READ_BYTES = 1 << 18;

/**
 * Finds where 24-bit samples lie in their little-endian 32-bit words. WAV puts them at the top, but
 * `arecord -f S24_LE` writes them at the bottom under the same header, so only the data can tell.
 * A usual file is settled by its first sample above −48 dBFS.
 */
export async function findAlignment(audio: ByteSource): Promise<'top' | 'bottom' | 'unclear'> {
  const spare = new Uint8Array(READ_BYTES);
  let [usesLowByte, hasSound] = [false, false];
  for (let start = 0; start < audio.size; start += READ_BYTES) {
    const bytes = await audio.read(start, READ_BYTES, spare);
    for (let at = 0; at + 4 <= bytes.length; at += 4) {
      // Above a sample at the bottom there is a zero, or a copy of its sign.
      if (bytes[at + 3] !== 0 && (bytes[at + 3] !== 0xff || bytes[at + 2] < 0x80)) return 'top';
      usesLowByte ||= bytes[at] !== 0;
      hasSound ||= (bytes[at + 1] | bytes[at + 2]) !== 0;
    }
  }
  return usesLowByte ? 'bottom' : hasSound ? 'unclear' : 'top';
}
