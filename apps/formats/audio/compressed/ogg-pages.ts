/**
 * Ogg's pages (RFC 3533). The libraries' demuxers neither check them, nor find the next page after a
 * gap, nor follow a chain of streams.
 */
import { buffered, type ByteSource, codeAt, viewOf } from '../byte-source.ts';

export interface OggPage {
  readonly serial: number;
  readonly sequence: number;
  /** The granule position: the stream's sample count after the last packet that ends here, or −1. */
  readonly granule: number;
  readonly isFirst: boolean;
  readonly isLast: boolean;
  /** Whether the page starts with the rest of a packet from the page before. */
  readonly continues: boolean;
  /** This page's part of each packet that ends on it. */
  readonly packetEnds: Uint8Array[];
  /** This page's part of a packet that goes on in the next page. */
  readonly packetStart: Uint8Array | undefined;
  /** The file ends inside the stream's very last packet, so the page's checksum cannot be checked. */
  readonly lacksLastPacket: boolean;
  readonly startByte: number;
  readonly endByte: number;
}

const HEAD_BYTES = 27;
export const MAX_PAGE_BYTES = HEAD_BYTES + 255 + 255 * 255;
const CRC_BYTE = 22;
const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  return crc;
});

/** Yields every page that is intact, and skips all other bytes. */
export async function* oggPages(file: ByteSource, startByte = 0): AsyncGenerator<OggPage> {
  const reader = buffered(file);
  for (let position = startByte; position + HEAD_BYTES <= file.size;) {
    const bytes = await reader.read(position, MAX_PAGE_BYTES);
    const page = readPage(bytes, position);
    if (page) yield page;
    position = page?.endByte ?? position + nextCapture(bytes);
  }
}

/** What is wrong with a page that `oggPages` has passed over, if one starts here. */
export async function faultAt(file: ByteSource, position: number): Promise<'cut' | 'corrupt' | ''> {
  const bytes = await file.read(position, MAX_PAGE_BYTES);
  if (bytes.length === 0 || !'OggS'.startsWith(codeAt(bytes, 0))) return '';
  const lengths = bytes.subarray(HEAD_BYTES, HEAD_BYTES + bytes[26]);
  const end = lengths.reduce((sum, length) => sum + length, HEAD_BYTES + bytes[26]);
  return end <= bytes.length ? 'corrupt' : 'cut';
}

function nextCapture(bytes: Uint8Array): number {
  for (let at = bytes.indexOf(0x4f, 1); at > 0; at = bytes.indexOf(0x4f, at + 1)) {
    if ('OggS'.startsWith(codeAt(bytes, at))) return at;
  }
  return Math.max(bytes.length, 1);
}

function readPage(bytes: Uint8Array, position: number): OggPage | undefined {
  if (codeAt(bytes, 0, 5) !== 'OggS\0') return undefined;
  const bodyStart = HEAD_BYTES + bytes[26];
  const parts: Uint8Array[] = [];
  let [start, end] = [bodyStart, bodyStart];
  let [lastPacketByte, lastPacketIndex] = [Infinity, 0];
  for (const length of bytes.subarray(HEAD_BYTES, bodyStart)) {
    end += length;
    if (length === 255) continue;
    parts.push(bytes.subarray(start, end));
    // Some muxers mark a stream's end with an empty packet, which holds no audio.
    if (end > start) [lastPacketByte, lastPacketIndex] = [start, parts.length - 1];
    start = end;
  }
  const view = viewOf(bytes);
  const isLast = (bytes[5] & 4) !== 0;
  const lacksLastPacket =
    isLast && start === end && end > bytes.length && lastPacketByte <= bytes.length;
  if (lacksLastPacket) parts.length = lastPacketIndex;
  else if (!(end <= bytes.length) || checksum(bytes, end) !== view.getInt32(CRC_BYTE, true))
    return undefined;
  return {
    serial: view.getUint32(14, true),
    sequence: view.getUint32(18, true),
    granule: Number(view.getBigInt64(6, true)),
    continues: (bytes[5] & 1) !== 0,
    isFirst: (bytes[5] & 2) !== 0,
    isLast,
    lacksLastPacket,
    packetEnds: parts,
    packetStart: start < end ? bytes.subarray(start, end) : undefined,
    startByte: position,
    endByte: position + end,
  };
}

function checksum(bytes: Uint8Array, length: number): number {
  let crc = 0;
  for (let i = 0; i < length; i++) {
    const byte = i >= CRC_BYTE && i < CRC_BYTE + 4 ? 0 : bytes[i];
    crc = (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ byte];
  }
  return crc;
}
