import { FileError } from '../../../../gui/files/file-error.ts';
import { buffered, type ByteSource, codeAt, viewOf } from '../byte-source.ts';
import { MAX_BLOCK_BYTES, type Metadata } from '../metadata/metadata.ts';
import { tagLength } from '../metadata/outer-tags.ts';
import { isChunkName, type NamedChunk } from '../metadata/riff.ts';

/** How a format writes a chunk's header, which is a name and then a length. */
export interface ChunkStyle {
  readonly firstByte: number;
  readonly headBytes: number;
  /** Each chunk starts at a multiple of this. */
  readonly alignment: number;
  /** Wave64 names a chunk with a GUID, which need not start with letters. */
  readonly hasGuids?: boolean;
  /** The length of the chunk's body. */
  lengthOf(head: DataView, name: string, found: ChunkList): number | Promise<number>;
}

interface ChunkPosition {
  readonly name: string;
  readonly startByte: number;
  readonly byteLength: number;
}

/** A file of nothing but empty chunks should not take long to refuse. */
const MAX_CHUNKS = 4096;
const MAX_HEADER_BYTES = 1 << 16;
/** All of a file's metadata is held in memory while it is rendered. */
const MAX_METADATA_BYTES = 2 * MAX_BLOCK_BYTES;
/** Stands for any chunk of Wave64 that has no counterpart in WAV. */
const WAVE64_ONLY = '';
const COMMON_CHUNK = /^(fmt |data|fact|LIST|bext|iXML|cue |smpl|id3 |JUNK|COMM|SSND|MARK)$/i;
/** The chunks that hold the audio, describe its encoding, or are padding, in any of the formats. */
const STRUCTURAL_CHUNK =
  /^(fmt |data|fact|ds64|RIFF|COMM|SSND|FVER|desc|chan|pakt|kuki|junk|PAD |FLLR|free|filr|Fake)$/i;

/** The chunks of a WAV, Wave64, AIFF or CAF file, as far as they can be followed. */
export class ChunkList {
  private readonly chunks: ChunkPosition[] = [];
  /** Where the list ran into bytes that are not a chunk, if it did. */
  private junkAtByte: number | undefined;
  private readonly reader: ByteSource;

  private constructor(
    private readonly file: ByteSource,
    private readonly style: ChunkStyle,
  ) {
    this.reader = buffered(file);
  }

  static async read(file: ByteSource, style: ChunkStyle): Promise<ChunkList> {
    const list = new ChunkList(file, style);
    let at = style.firstByte;
    while (at + style.headBytes <= file.size && list.chunks.length < MAX_CHUNKS) {
      const chunk = await list.chunkAt(at);
      if (!chunk) {
        list.junkAtByte = at;
        break;
      }
      list.chunks.push(chunk);
      at = await list.afterPadding(chunk.startByte + chunk.byteLength);
    }
    return list;
  }

  /** The start of the first chunk of this name. It is empty if there is none. */
  async bytesOf(wanted: string): Promise<Uint8Array> {
    const chunk = this.chunks.find(({ name }) => name === wanted);
    if (!chunk) return new Uint8Array();
    return this.file.read(chunk.startByte, Math.min(chunk.byteLength, MAX_HEADER_BYTES));
  }

  /** The chunk that describes the audio, and the place of the audio. Throws if either is missing. */
  async audio(
    headerName: string,
    minHeaderBytes: number,
    dataName: string,
  ): Promise<Omit<ChunkPosition, 'name'> & { header: Uint8Array; isFollowed: boolean }> {
    const index = this.chunks.findIndex(({ name }) => name === dataName);
    if (index < 0 || !this.chunks.some(({ name }) => name === headerName)) {
      if (this.junkAtByte !== undefined)
        throw new FileError(`is damaged at byte ${this.junkAtByte}.`);
      throw new FileError(`is cut off: it ends before its ${index < 0 ? 'audio' : 'header'}.`);
    }
    const header = await this.bytesOf(headerName);
    if (header.length < minHeaderBytes) throw new FileError('is damaged: its header is too short.');
    const [{ startByte, byteLength }, next] = this.chunks.slice(index);
    const isFollowed = next !== undefined && (this.isWhole(next) || COMMON_CHUNK.test(next.name));
    return { startByte, byteLength, header, isFollowed };
  }

  /** Reads the chunks that may hold tags or markers, and gives them to the format's parser. */
  async metadata(parse: (chunks: NamedChunk[]) => Metadata): Promise<Metadata> {
    const chunks: NamedChunk[] = [];
    const omitted: string[] = [];
    let freeBytes = MAX_METADATA_BYTES;
    for (const chunk of this.chunks) {
      const { name, startByte, byteLength } = chunk;
      if (STRUCTURAL_CHUNK.test(name)) continue;
      if (name === WAVE64_ONLY) omitted.push("Wave64's own markers or summary");
      else if (!this.isWhole(chunk)) {
        // A cut-off chunk with an unusual name is more likely to be junk that happens to start with
        // letters.
        if (COMMON_CHUNK.test(name)) omitted.push(`the cut-off chunk “${name}”`);
      } else if (byteLength > Math.min(freeBytes, MAX_BLOCK_BYTES))
        omitted.push(`the oversized chunk “${name}”`);
      else {
        freeBytes -= byteLength;
        chunks.push({ id: name, body: await this.file.read(startByte, byteLength) });
      }
    }
    const metadata = parse(chunks);
    return { ...metadata, omitted: [...metadata.omitted, ...omitted] };
  }

  private isWhole({ startByte, byteLength }: ChunkPosition): boolean {
    return startByte + byteLength <= this.file.size;
  }

  private async chunkAt(at: number): Promise<ChunkPosition | undefined> {
    const { style, reader } = this;
    if (at + style.headBytes > reader.size) return undefined;
    const head = await reader.read(at, Math.max(style.headBytes, 10));
    const name = codeAt(head, 0);
    if (!isChunkName(name) && style.hasGuids) {
      const byteLength = await style.lengthOf(viewOf(head), name, this);
      const chunk = { name: WAVE64_ONLY, startByte: at + style.headBytes, byteLength };
      if (byteLength > 0 && this.isWhole(chunk)) return chunk;
    }
    if (!isChunkName(name)) {
      // Some taggers append an ID3 tag to the file, with no chunk around it.
      const byteLength = name.startsWith('ID3') ? tagLength(head) : 0;
      return byteLength > 0 ? { name: 'id3 ', startByte: at, byteLength } : undefined;
    }
    const byteLength = await style.lengthOf(viewOf(head), name, this);
    return byteLength >= 0 ? { name, startByte: at + style.headBytes, byteLength } : undefined;
  }

  /** Padding may have any value, and some writers leave it out. The likelier next chunk decides. */
  private async afterPadding(endByte: number): Promise<number> {
    const aligned = Math.ceil(endByte / this.style.alignment) * this.style.alignment;
    if (aligned === endByte) return aligned;
    const likelihood = async (at: number): Promise<number> => {
      const chunk = await this.chunkAt(at);
      return chunk
        ? 1 + Number(this.isWhole(chunk)) + 2 * Number(COMMON_CHUNK.test(chunk.name))
        : 0;
    };
    return (await likelihood(endByte)) > (await likelihood(aligned)) ? endByte : aligned;
  }
}

/** A writer to a pipe cannot know the length, and puts the largest number, or nearly 2 GB. */
export function isPlaceholder(byteLength: number, fileBytes: number): boolean {
  const near = (mark: number): boolean => Math.abs(byteLength - mark) <= 0x10000;
  return byteLength > fileBytes && [0x7f000000, 2 ** 31, 2 ** 32, 2 ** 63, 2 ** 64].some(near);
}
