/** Opens what the user names as an input: a file, a named pipe, or `-` for standard input. */
import { open } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { aboutSource, FileError } from '../../gui/files/file-error.ts';
import type { ByteSource } from '../formats/audio/byte-source.ts';
import { UnsupportedFormatError } from '../formats/audio/unsupported-format.ts';
import { handleSource, openTemporaryFile, writeAll } from './file-handles.ts';
import { causeOf } from './system-errors.ts';
import { shellWord } from './terminal.ts';

/** The path that stands for standard input, or for standard output. */
export const STANDARD_STREAM = '-';

/** Bytes that can be read only once, from start to end. */
export type Pipe = AsyncIterable<Uint8Array>;

/** The input as the subject of a sentence. */
export const inputName = (path: string): string =>
  path === STANDARD_STREAM ? 'Standard input' : `“${path}”`;

/**
 * An error that names the input. For a format that we do not read, it shows how ffmpeg can supply it.
 * @param pipedCommand The words after `outboard-wam` that would read the same audio from a pipe.
 */
export function aboutInput(path: string, cause: unknown, pipedCommand: string): Error {
  const error = aboutSource(inputName(path), cause);
  if (!(cause instanceof UnsupportedFormatError) || path === STANDARD_STREAM) return error;
  // ffmpeg would read the start of a name such as "12:30.m4a" as a protocol.
  const source = shellWord(/^[^/\\]{2,}:/.test(path) ? `./${path}` : path);
  const decoder = `ffmpeg -v error -i ${source} -c:a pcm_f32le -f wav -`;
  const advice = `ffmpeg can supply it: ${decoder} | outboard-wam ${pipedCommand}`;
  return new Error(`${error.message} ${advice}`, { cause });
}

/** Keeps an input open while `work` runs. */
export async function withFileOrPipe<T>(
  path: string,
  work: (input: ByteSource | Pipe) => Promise<T>,
): Promise<T> {
  if (path === STANDARD_STREAM) {
    if (process.stdin.isTTY) throw new FileError('is a terminal. Pipe a file into it.');
    return work(process.stdin).finally(() => process.stdin.destroy());
  }
  const handle = await open(path).catch((cause: unknown) => {
    throw new FileError(`cannot be opened: ${causeOf(cause)}.`, { cause });
  });
  try {
    const stats = await handle.stat();
    if (stats.isFile()) return await work(handleSource(handle, stats.size));
    if (stats.isFIFO()) return await work(handle.createReadStream());
    throw new FileError(stats.isDirectory() ? 'is a folder.' : 'is a device, not a file.');
  } finally {
    await handle.close();
  }
}

/** Like `withFileOrPipe`, for work that reads at any position. */
export const withInput = <T>(path: string, work: (file: ByteSource) => Promise<T>): Promise<T> =>
  withFileOrPipe(path, (input) => ('size' in input ? work(input) : withCopyOf(input, work)));

/** Copies all of a pipe to a temporary file, and keeps that while `work` runs. */
export async function withCopyOf<T>(
  pipe: Pipe,
  work: (file: ByteSource) => Promise<T>,
): Promise<T> {
  const fail = (cause: unknown): never => {
    throw new FileError(`cannot be copied to “${tmpdir()}”: ${causeOf(cause)}.`, { cause });
  };
  const handle = await openTemporaryFile(tmpdir()).catch(fail);
  try {
    let size = 0;
    for await (const bytes of pipe) {
      await writeAll(handle, bytes, size).catch(fail);
      size += bytes.length;
    }
    return await work(handleSource(handle, size));
  } finally {
    await handle.close();
  }
}
