/** A file that can be read anywhere. The rack has a Blob behind it, and the command a handle. */
export interface ByteSource {
  readonly size: number;
  /** Returns fewer bytes at the file's end. It may put them in `spare`, to save an allocation. */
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

export function withZerosAfter(source: ByteSource, count: number): ByteSource {
  const size = source.size + count;
  return {
    size,
    async read(start, length): Promise<Uint8Array> {
      const bytes = await source.read(start, length);
      const zeros = Math.min(length, size - start) - bytes.length;
      return zeros > 0 ? joinBytes([bytes, new Uint8Array(zeros)]) : bytes;
    },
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

/** Serves small reads that move forwards from one large read. The results stay valid. */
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

/** A part of a file in one buffer, which is overwritten as the part moves on. */
export class ReadWindow {
  private buffer = new Uint8Array();
  private bytes: Uint8Array = this.buffer;
  private start = 0;

  constructor(private readonly file: ByteSource) {}

  /** The held bytes from `start` on, if there are at least `length` or they reach the file's end. */
  peek(start: number, length: number): Uint8Array | undefined {
    const end = Math.min(start + length, this.file.size);
    const isHeld = start >= this.start && end <= this.start + this.bytes.length;
    return isHeld ? this.bytes.subarray(start - this.start) : undefined;
  }

  /** Moves the window to `start`, and returns its bytes. */
  async load(start: number, length = 0): Promise<Uint8Array> {
    const size = Math.min(Math.max(2 * length, WINDOW_BYTES), this.file.size - start);
    if (this.buffer.length < size) this.buffer = new Uint8Array(size);
    this.bytes = await this.file.read(start, size, this.buffer);
    this.start = start;
    return this.bytes;
  }
}
