import { FileError } from '../../../../gui/files/file-error.ts';
import { buffered, type ByteSource, codeAt, viewOf } from '../byte-source.ts';

const MAX_PARTS = 200_000;
const MAX_FLAC_FRAME_BYTES = 1 << 20;
/** Audio holds a frame's sync code by chance about once in 32 kB. */
const MAX_FALSE_SYNCS = 16;

/** Whether an MP4's boxes, a Matroska file's elements or a FLAC's frames run past the file's end. */
export async function endsEarly(file: ByteSource): Promise<boolean> {
  const reader = buffered(file);
  const kind = codeAt(await reader.read(0, 4), 0);
  if (kind === 'fLaC') {
    if (file.size < 42) throw new FileError('is cut off: it ends inside its header.');
    const start = Math.max(file.size - MAX_FLAC_FRAME_BYTES, 0);
    return !endsInWholeFrame(await file.read(start, MAX_FLAC_FRAME_BYTES));
  }
  const stepOver = kind.endsWith('E\xdf\xa3') ? ebmlStep : boxStep;
  let at = 0;
  for (let count = 0; at < file.size && count < MAX_PARTS; count++) {
    at += stepOver(await reader.read(at, 16));
  }
  // NaN means that what follows the last part is none, or that it runs to wherever the file ends.
  return at > file.size;
}

export async function endsWith(file: ByteSource, bytes: Uint8Array): Promise<boolean> {
  const end = await file.read(file.size - bytes.length, bytes.length);
  return end.every((byte, index) => byte === bytes[index]);
}

/** FLAC has no lengths. But a frame's CRC-16, taken over all of the frame, is 0. */
function endsInWholeFrame(end: Uint8Array): boolean {
  let tries = 0;
  for (let start = end.length - 2; start >= 0 && tries < MAX_FALSE_SYNCS; start--) {
    if (end[start] !== 0xff || (end[start + 1] & 0xfe) !== 0xf8) continue;
    let crc = 0;
    for (let at = start; at < end.length; at++) {
      crc ^= end[at] << 8;
      for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x8005 : 0)) & 0xffff;
    }
    if (crc === 0) return true;
    tries++;
  }
  return false;
}

function boxStep(head: Uint8Array): number {
  if (head.length < 8 || !/^\w{4}$/.test(codeAt(head, 4))) return NaN;
  const size = viewOf(head).getUint32(0);
  if (size === 1 && head.length === 16) return Number(viewOf(head).getBigUint64(8)) || NaN;
  return size || NaN;
}

/** An element of unknown size, as a live recorder writes them, is stepped into instead of over. */
function ebmlStep(head: Uint8Array): number {
  const widthAt = (at: number): number => Math.clz32(head[at]) - 23;
  const idBytes = widthAt(0);
  if (idBytes > 4) return NaN;
  const sizeBytes = widthAt(idBytes);
  if (sizeBytes > 8) return NaN;
  const digits = [
    head[idBytes] & (0xff >> sizeBytes),
    ...head.subarray(idBytes + 1, idBytes + sizeBytes),
  ];
  const isUnknown = digits.every((digit, i) => digit === (i === 0 ? 0xff >> sizeBytes : 0xff));
  return idBytes + sizeBytes + (isUnknown ? 0 : digits.reduce((sum, digit) => 256 * sum + digit));
}
