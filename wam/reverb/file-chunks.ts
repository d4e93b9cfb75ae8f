/** Just enough of RIFF and IFF to find a chunk of a WAV or AIFF file. */
import { FileError } from '../../gui/files/file-error.ts';

const FIRST_CHUNK_BYTE = 12;
const CHUNK_HEADER_BYTES = 8;
/** Ends the search in a file that is all zeros after its first bytes. */
const MAX_CHUNKS = 200;

/** Fewer bytes come back at the end of the file. */
export const readBytes = async (file: Blob, start: number, length: number): Promise<DataView> =>
  new DataView(await file.slice(start, start + length).arrayBuffer());

/** One character for each byte. */
export const textOf = ({ buffer }: DataView): string =>
  String.fromCharCode(...new Uint8Array(buffer));

/** The content of a chunk, as far as the file holds it. Throws unless that is at least `minBytes`. */
export async function findChunk(
  file: Blob,
  id: string,
  byteOrder: 'little' | 'big',
  minBytes = 8,
): Promise<Blob> {
  let position = FIRST_CHUNK_BYTE;
  for (let count = 0; count < MAX_CHUNKS && position + CHUNK_HEADER_BYTES <= file.size; count++) {
    const header = await readBytes(file, position, CHUNK_HEADER_BYTES);
    const size = header.getUint32(4, byteOrder === 'little');
    position += CHUNK_HEADER_BYTES;
    const content = file.slice(position, position + size);
    if (textOf(header).startsWith(id) && content.size >= minBytes) return content;
    position += size + (size % 2);
  }
  throw new FileError(`is damaged or cut off: it has no “${id.trim()}” chunk.`);
}
