/** The metadata blocks that a FLAC stream starts with (RFC 9639, section 8). */
import { FileError } from '../../../../gui/files/file-error.ts';
import { type ByteSource, codeAt, joinBytes, viewOf } from '../byte-source.ts';
import type { FlacBlock } from '../metadata/flac-blocks.ts';
import type { StreamFormat } from './frame-header.ts';

export interface StreamInfo extends StreamFormat {
  readonly channels: number;
  readonly maxBlockSize: number;
  /** The number of samples in each channel, or 0 if the encoder did not know it. */
  readonly frames: number;
  /** All zeros if the encoder did not compute it. */
  readonly md5: Uint8Array;
}

export interface StreamHeader {
  readonly info: StreamInfo;
  /** The blocks that hold tags, pictures and markers. */
  readonly blocks: FlacBlock[];
  readonly byteLength: number;
}

const STREAMINFO = 0;
export const PADDING = 1;
export const SEEKTABLE = 3;
const BLOCK_HEAD_BYTES = 4;

const MARKER = 'fLaC';
const STREAMINFO_BYTES = 34;
const LAST_BLOCK_FLAG = 0x80;
/** No tagger writes this many blocks, but a run of zeros reads as endless empty blocks. */
const MAX_BLOCKS = 100_000;
const CUT_OFF = 'is cut off: it ends inside its header.';

export const startsStream = (bytes: Uint8Array, at: number): boolean =>
  codeAt(bytes, at) === MARKER && bytes[at + 7] === STREAMINFO_BYTES;

/** Reads the marker and the blocks at the start of `file`. */
export async function readStreamHeader(file: ByteSource): Promise<StreamHeader> {
  const info = readStreamInfo(await file.read(0, 8 + STREAMINFO_BYTES));
  const blocks: FlacBlock[] = [];
  let [position, isLast] = [MARKER.length, false];
  for (let count = 0; !isLast; count++) {
    if (count > MAX_BLOCKS) throw new FileError('is damaged: its header never ends.');
    const head = await file.read(position, BLOCK_HEAD_BYTES);
    if (head.length < BLOCK_HEAD_BYTES) throw new FileError(CUT_OFF);
    // A tagger forgot to flag the last block, and this is the first frame.
    if (head[0] === 0xff) break;
    const [type, length] = [head[0] & ~LAST_BLOCK_FLAG, viewOf(head).getUint32(0) & 0xffffff];
    isLast = head[0] >= LAST_BLOCK_FLAG;
    position += BLOCK_HEAD_BYTES + length;
    if (position > file.size) throw new FileError(CUT_OFF);
    if (![STREAMINFO, PADDING, SEEKTABLE].includes(type))
      blocks.push({ type, body: await file.read(position - length, length) });
  }
  return { info, blocks, byteLength: position };
}

/** `start` has the marker, the first block's head and then its body. */
export function readStreamInfo(start: Uint8Array): StreamInfo {
  if (start.length < 8 + STREAMINFO_BYTES) throw new FileError(CUT_OFF);
  if (!startsStream(start, 0) || (start[4] & ~LAST_BLOCK_FLAG) !== STREAMINFO)
    throw new FileError('is damaged: its FLAC header does not start with STREAMINFO.');
  const body = viewOf(start.subarray(8));
  const format = body.getUint32(10);
  return {
    maxBlockSize: body.getUint16(2),
    sampleRateHz: format >>> 12,
    channels: ((format >> 9) & 7) + 1,
    bits: ((format >> 4) & 31) + 1,
    frames: (format & 15) * 2 ** 32 + body.getUint32(14),
    md5: start.slice(26, 42),
  };
}

/** The STREAMINFO block of a stream with a fixed block size. */
export function streamInfoBlock(
  { maxBlockSize, sampleRateHz, channels, bits, frames, md5 }: StreamInfo,
  [minFrameBytes, maxFrameBytes]: readonly number[],
): FlacBlock {
  const body = new Uint8Array(STREAMINFO_BYTES);
  const view = viewOf(body);
  // The two frame sizes have three bytes each, so each write is overlapped by the one after it.
  view.setUint32(6, maxFrameBytes);
  view.setUint32(3, minFrameBytes);
  view.setUint16(2, maxBlockSize);
  view.setUint16(0, maxBlockSize);
  const format = (sampleRateHz << 12) | ((channels - 1) << 9) | ((bits - 1) << 4);
  view.setUint32(10, format | Math.floor(frames / 2 ** 32));
  view.setUint32(14, frames % 2 ** 32);
  body.set(md5, 18);
  return { type: STREAMINFO, body };
}

export function writeStreamHeader(blocks: readonly FlacBlock[]): Uint8Array<ArrayBuffer> {
  const parts = blocks.flatMap(({ type, body }, index) => {
    const flag = index === blocks.length - 1 ? LAST_BLOCK_FLAG : 0;
    return [[flag | type, body.length >> 16, body.length >> 8, body.length], body];
  });
  return joinBytes([new TextEncoder().encode(MARKER), ...parts]);
}
