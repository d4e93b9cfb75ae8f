/** RIFF chunks in memory, for the lists that nest inside a WAV's chunks and for writing. */
import { codeAt, joinBytes } from '../byte-source.ts';
import { latin1Bytes, littleEndian, TagReader } from './tag-bytes.ts';

export interface NamedChunk {
  readonly id: string;
  readonly body: Uint8Array;
}

export const isChunkName = (name: string): boolean => /^[A-Za-z_(\xa9][ -~]{3}$/.test(name);

export function riffChunk(id: string, parts: readonly ArrayLike<number>[]): Uint8Array {
  const body = joinBytes(parts);
  return joinBytes([
    latin1Bytes(id),
    littleEndian(body.length, 4),
    body,
    body.length % 2 ? [0] : [],
  ]);
}

/** The entries of a LIST chunk, which follow its four-letter type. */
export function* listEntries(list: Uint8Array, isLittleEndian: boolean): Generator<NamedChunk> {
  const reader = new TagReader(list.subarray(4), isLittleEndian);
  const startsEntry = (): boolean => {
    const head = reader.peek(8);
    if (head.length < 8 || !isChunkName(codeAt(head, 0))) return false;
    return new TagReader(head.subarray(4), isLittleEndian).uint(4) <= reader.remaining - 8;
  };
  while (reader.remaining >= 8 && reader.peek(8).some(Boolean)) {
    const id = codeAt(reader.bytes(4), 0);
    const body = reader.bytes(reader.uint(4));
    yield { id, body };
    // The pad byte may have any value, and some writers leave it out.
    if (body.length % 2 === 1 && reader.remaining > 0 && !startsEntry()) reader.bytes(1);
  }
}
