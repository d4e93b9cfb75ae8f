/** Numbers and text as tag formats store them. */
import { emptyDraft, type Metadata, type MetadataDraft } from './metadata.ts';

/** Windows-1252 from 0x80 to 0x9f. Node 20's TextDecoder wrongly decodes these as Latin-1 controls. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** A length or count in a tag points past the tag's end. */
export class DamagedTagError extends Error {}

/** Real files stay far below this. The limit bounds the time and memory that a tag can cost. */
export const MAX_ITEMS = 1 << 16;

class TooManyItemsError extends Error {}

/** Adds to a list that a parser is filling. At the limit, it ends the parser. */
export function append<Item>(list: Item[], ...items: Item[]): void {
  if (list.length + items.length > MAX_ITEMS) throw new TooManyItemsError();
  list.push(...items);
}

/** Reads a tag from start to end. Every read is checked against the bytes that are there. */
export class TagReader {
  private position = 0;

  constructor(
    private readonly source: Uint8Array,
    private readonly littleEndian = false,
  ) {}

  get remaining(): number {
    return this.source.length - this.position;
  }

  bytes(length = this.remaining): Uint8Array {
    if (!(length >= 0 && length <= this.remaining)) throw new DamagedTagError();
    return this.source.subarray(this.position, (this.position += length));
  }

  /** The next bytes, or as many as there are, without moving on. */
  peek(length = this.remaining): Uint8Array {
    return this.source.subarray(this.position, this.position + length);
  }

  /** An unsigned integer of `length` bytes. */
  uint(length: number): number {
    const bytes = this.bytes(length);
    const append = (sum: number, byte: number): number => 256 * sum + byte;
    return this.littleEndian ? bytes.reduceRight(append, 0) : bytes.reduce(append, 0);
  }

  /** Up to a zero of `unitBytes` bytes, which is skipped, or up to the end. */
  terminated(unitBytes = 1): Uint8Array {
    const rest = this.peek();
    let length = 0;
    while (length < rest.length && (rest[length] || rest[length + unitBytes - 1]))
      length += unitBytes;
    this.bytes(Math.min(length + unitBytes, rest.length));
    return rest.subarray(0, length);
  }
}

/** Runs a parser. Damage never fails a file: what was read before it is kept, and `what` is named. */
export function parseTag(what: string, parse: (draft: MetadataDraft) => void): Metadata {
  const draft = emptyDraft();
  try {
    parse(draft);
  } catch (error) {
    if (error instanceof DamagedTagError) draft.omitted.push(`the damaged part of ${what}`);
    else if (error instanceof TooManyItemsError)
      draft.omitted.push(`the part of ${what} beyond ${MAX_ITEMS} entries`);
    else throw error;
  }
  return draft;
}

export const littleEndian = (value: number, length: number): number[] =>
  Array.from({ length }, (_, index) => Math.floor(value / 256 ** index) % 256);

export const bigEndian = (value: number, length: number): number[] =>
  littleEndian(value, length).reverse();

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

/** One character for each byte, so that `latin1Bytes` gives the same bytes back. */
export const latin1Text = (bytes: Uint8Array): string =>
  new TextDecoder('utf-16le').decode(new Uint16Array(bytes));

export const latin1Bytes = (text: string): Uint8Array =>
  new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));

/** Old tags name no encoding, or the wrong one. They are UTF-8 if that is valid, else Windows-1252. */
export function decodeUnlabelled(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return latin1Text(bytes).replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]);
  }
}

/** Text that ends at its first zero, if it has one. */
export const zeroEndedText = (bytes: Uint8Array): string =>
  decodeUnlabelled(new TagReader(bytes).terminated());

/** Undefined if the text has a character that Windows-1252 lacks. */
export function encodeWindows1252(text: string): Uint8Array | undefined {
  const codes = Array.from(text, (character) => {
    const index = WINDOWS_1252.indexOf(character);
    return index >= 0 ? 0x80 + index : character.charCodeAt(0);
  });
  return codes.every((code) => code < 256) ? Uint8Array.from(codes) : undefined;
}
