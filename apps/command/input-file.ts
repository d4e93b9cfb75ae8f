import { open } from 'node:fs/promises';
import { FileError } from '../../gui/files/file-error.ts';
import type { ByteSource } from '../formats/audio/byte-source.ts';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk is full',
  EFBIG: 'it would be larger than the disk allows',
  EEXIST: 'it exists. Use --force to overwrite it',
  EISDIR: 'it is a folder',
  ENAMETOOLONG: 'its name is too long',
};

/** A file system's error, in plain words. */
export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/** Has a file open for the length of `work`. */
export async function withInput<T>(
  path: string,
  work: (file: ByteSource) => Promise<T>,
): Promise<T> {
  const handle = await open(path).catch((cause: unknown) => {
    throw new FileError(`cannot be opened: ${causeOf(cause)}.`, { cause });
  });
  try {
    const stats = await handle.stat();
    if (!stats.isFile())
      throw new Error(stats.isDirectory() ? 'is a folder.' : 'is not a file on a disk.');
    const { size } = stats;
    return await work({
      size,
      async read(start, wanted, spare): Promise<Uint8Array> {
        const length = Math.max(Math.min(wanted, size - start), 0);
        const bytes = spare ?? new Uint8Array(length);
        const { bytesRead } =
          length > 0 ? await handle.read(bytes, 0, length, start) : { bytesRead: 0 };
        return bytes.subarray(0, bytesRead);
      },
    });
  } finally {
    await handle.close();
  }
}
