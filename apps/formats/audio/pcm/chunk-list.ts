import { FileError } from '../../../../gui/files/file-error.ts';
import { buffered, type ByteSource, codeAt, partOf, viewOf } from '../byte-source.ts';
import { MAX_FIELD_BYTES } from '../tags.ts';

/** How a format writes the head of a chunk: a name, and then a length. */
export interface ChunkStyle {
  readonly firstByte: number;
  readonly headBytes: number;
  /** The next chunk starts at a multiple of this. */
  readonly alignment: number;
  /** The length of the chunk's body. */
  lengthOf(head: DataView, name: string, found: ChunkList): number | Promise<number>;
}

interface ChunkPosition {
  readonly startByte: number;
  readonly byteLength: number;
}

/** A file of nothing but empty chunks should not take long to refuse. */
const MAX_CHUNKS = 4096;

/** The chunks of a WAV, Wave64, AIFF or CAF file, as far as they can be followed. */
export class ChunkList {
  private readonly chunks: (ChunkPosition & { name: string })[] = [];
  /** Where something that is no chunk was met, if it was. */
  private junkAtByte: number | undefined;

  private constructor(private readonly file: ByteSource) {}

  static async read(file: ByteSource, style: ChunkStyle): Promise<ChunkList> {
    const list = new ChunkList(file);
    const reader = buffered(file);
    let at = style.firstByte;
    while (at + style.headBytes <= file.size && list.chunks.length < MAX_CHUNKS) {
      const head = await reader.read(at, style.headBytes);
      const name = codeAt(head, 0);
      const byteLength = await style.lengthOf(viewOf(head), name, list);
      if (!/^[A-Za-z_(\xa9][ -~]{3}$/.test(name) || !(byteLength >= 0)) {
        list.junkAtByte = at;
        break;
      }
      list.chunks.push({ name, startByte: at + style.headBytes, byteLength });
      at += style.headBytes + byteLength;
      // Some writers forget the padding, which is zeros.
      while (at < file.size && at % style.alignment && (await reader.read(at, 1))[0] === 0) at++;
    }
    return list;
  }

  /** Each chunk of this name, as a file of its own. */
  all(name: string): ByteSource[] {
    return this.chunks
      .filter((chunk) => chunk.name === name)
      .map(({ startByte, byteLength }) => partOf(this.file, startByte, startByte + byteLength));
  }

  /** The start of the first chunk of this name. It is empty if there is none. */
  async bytesOf(name: string): Promise<Uint8Array> {
    return (await this.all(name)[0]?.read(0, MAX_FIELD_BYTES)) ?? new Uint8Array();
  }

  /** The chunk that describes the audio, and the place of the audio. Throws if either is missing. */
  async audio(
    header: string,
    minHeaderBytes: number,
    data: string,
  ): Promise<ChunkPosition & { header: Uint8Array; isFollowed: boolean }> {
    const index = this.chunks.findIndex(({ name }) => name === data);
    if (index < 0 || this.all(header).length === 0) {
      if (this.junkAtByte !== undefined)
        throw new FileError(`is damaged at byte ${this.junkAtByte}.`);
      throw new FileError(`is cut off: it ends before its ${index < 0 ? 'audio' : 'header'}.`);
    }
    const bytes = await this.bytesOf(header);
    if (bytes.length < minHeaderBytes) throw new FileError('is damaged: its header is too short.');
    const next = this.chunks[index + 1];
    const isFollowed = next !== undefined && next.startByte + next.byteLength <= this.file.size;
    return { ...this.chunks[index], header: bytes, isFollowed };
  }
}

/** What writers to a pipe put for a length that they cannot know: the largest, or nearly 2 GB. */
export function isPlaceholder(byteLength: number, fileBytes: number): boolean {
  const near = (mark: number): boolean => Math.abs(byteLength - mark) <= 0x10000;
  return byteLength > fileBytes && [0x7f000000, 2 ** 31, 2 ** 32, 2 ** 63, 2 ** 64].some(near);
}
