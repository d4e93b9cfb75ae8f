/** Reading and writing by position, and files that exist only while they are open. */
import { randomBytes } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { ByteSource } from '../formats/audio/byte-source.ts';

export const handleSource = (handle: FileHandle, size: number): ByteSource => ({
  size,
  async read(start, wanted, spare): Promise<Uint8Array> {
    const length = Math.max(Math.min(wanted, size - start), 0);
    const bytes = spare ?? new Uint8Array(length);
    const { bytesRead } =
      length > 0 ? await handle.read(bytes, 0, length, start) : { bytesRead: 0 };
    return bytes.subarray(0, bytesRead);
  },
});

/** A write to a disk that is nearly full stores a part, and only the next write reports the error. */
export async function writeAll(
  handle: FileHandle,
  bytes: Uint8Array,
  position: number,
): Promise<void> {
  for (let done = 0; done < bytes.length;)
    done += (await handle.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
}

export const hiddenPathIn = (folder: string): string =>
  join(folder, `.outboard-${randomBytes(6).toString('hex')}.part`);

/** The file is deleted as soon as it is open, so nothing is left behind however the process ends. */
export async function openTemporaryFile(folder: string): Promise<FileHandle> {
  const path = hiddenPathIn(folder);
  const handle = await open(path, 'wx+', 0o600);
  await rm(path);
  return handle;
}
