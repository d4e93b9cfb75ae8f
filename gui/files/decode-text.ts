/** Decodes UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // JSON starts with an ASCII character, so UTF-16 shows a zero in one of its first two bytes.
  const isLittle = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const isBig = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  const encoding = isLittle ? 'utf-16le' : isBig ? 'utf-16be' : 'utf-8';
  // A file that has been through two editors can carry two marks, and DOS ends its files with Ctrl-Z.
  return new TextDecoder(encoding, { fatal: true }).decode(bytes).split('\x1a')[0].trim();
}
