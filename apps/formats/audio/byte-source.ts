/** A file that can be read anywhere. The rack has a Blob behind it, and the command a handle. */
export interface ByteSource {
  readonly size: number;
  /** Fewer bytes come at the file's end. They may be put in `spare`, to save an allocation. */
  read(start: number, length: number, spare?: Uint8Array): Promise<Uint8Array>;
}

export const blobSource = (blob: Blob): ByteSource => ({
  size: blob.size,
  read: async (start, length) =>
    new Uint8Array(await blob.slice(start, start + length).arrayBuffer()),
});

export function partOf(source: ByteSource, start: number, end = source.size): ByteSource {
  const size = Math.max(Math.min(end, source.size) - start, 0);
  return {
    size,
    read: (from, length, spare) =>
      source.read(start + from, Math.max(Math.min(length, size - from), 0), spare),
  };
}

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** A few bytes as letters, such as a chunk's name. */
export const codeAt = (bytes: Uint8Array, offset: number, length = 4): string =>
  String.fromCharCode(...bytes.subarray(offset, offset + length));

export function joinBytes(parts: readonly ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

const WINDOW_BYTES = 1 << 19;

/** Serves small reads that go forwards from one large one. */
export function buffered(source: ByteSource): ByteSource {
  let window: Uint8Array = new Uint8Array();
  let windowStart = 0;
  return {
    size: source.size,
    async read(start, length): Promise<Uint8Array> {
      const end = Math.min(start + length, source.size);
      if (start < windowStart || end > windowStart + window.length) {
        window = await source.read(start, Math.max(length, WINDOW_BYTES));
        windowStart = start;
      }
      return window.subarray(start - windowStart, Math.max(end, start) - windowStart);
    },
  };
}
