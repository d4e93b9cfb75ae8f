import { cutOff } from './audio-format.ts';

export interface Chunk {
  readonly startByte: number;
  readonly byteLength: number;
}

export async function readBytes(file: Blob, start: number, length: number): Promise<DataView> {
  return new DataView(await file.slice(start, start + length).arrayBuffer());
}

export function tagAt(bytes: DataView, offset: number, length = 4): string {
  return String.fromCharCode(...new Uint8Array(bytes.buffer.slice(offset, offset + length)));
}

/** Finds two chunks of a RIFF or IFF file, in either order, and reads the first one. */
export async function findChunks(
  file: Blob,
  littleEndian: boolean,
  header: { tag: string; minBytes: number },
  dataTag: string,
): Promise<{ header: DataView; data: Chunk }> {
  const chunks = new Map<string, Chunk>();
  let offset = 12;
  while (offset + 8 <= file.size && !(chunks.has(header.tag) && chunks.has(dataTag))) {
    const head = await readBytes(file, offset, 8);
    if (!/^[ -~]{4}$/.test(tagAt(head, 0))) throw new Error(`is damaged at byte ${offset}.`);
    const byteLength = head.getUint32(4, littleEndian);
    chunks.set(tagAt(head, 0), { startByte: offset + 8, byteLength });
    offset += 8 + byteLength;
    // A chunk of odd length is padded with a zero, which some writers forget.
    if (byteLength % 2 && tagAt(await readBytes(file, offset, 1), 0, 1) === '\0') offset++;
  }
  const [headerChunk, data] = [chunks.get(header.tag), chunks.get(dataTag)];
  if (!headerChunk || !data) throw cutOff(`it ends before its ${data ? 'header' : 'audio'}`);
  const bytes = await readBytes(file, headerChunk.startByte, Math.min(headerChunk.byteLength, 64));
  if (bytes.byteLength < header.minBytes) throw new Error('is damaged: its header is too short.');
  return { header: bytes, data };
}
