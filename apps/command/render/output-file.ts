/** Writes an output so that it appears whole or not at all. */
import { fstatSync } from 'node:fs';
import { type FileHandle, link, mkdir, open, rename, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname } from 'node:path';
import type { ByteSink, WriterOptions } from '../../formats/audio/writers/audio-writer.ts';
import { handleSource, openTemporaryFile, writeAll } from '../file-handles.ts';
import { STANDARD_STREAM } from '../input-file.ts';
import { causeOf } from '../system-errors.ts';

const COPY_BYTES = 1 << 20;
/** The disk stores this much at a time while the render goes on, which keeps the last sync short. */
const SYNC_BYTES = 1 << 24;

/** The output as the subject of a sentence. */
export const outputName = (path: string): string =>
  path === STANDARD_STREAM ? 'Standard output' : `“${path}”`;

/** A failure to write. A job attributes every other error to its input. */
export class OutputError extends Error {
  constructor(path: string, cause: unknown) {
    super(`${outputName(path)} cannot be written: ${causeOf(cause)}.`, { cause });
  }
}

export interface Destination {
  readonly output: string;
  /** A hidden file in the output's folder, which takes the output's name once it is complete. */
  readonly draft: string;
  readonly force: boolean;
}

/** Where a writer sends its bytes, and the options that this place calls for. */
export interface Output extends Pick<WriterOptions, 'hasTagsFirst' | 'isStream' | 'shiftWritten'> {
  readonly sink: ByteSink;
}

type Work<T> = (output: Output) => Promise<T>;

const failWriting =
  (path: string) =>
  (cause: unknown): never => {
    throw new OutputError(path, cause);
  };

/** The output appears only if `work` succeeds. The exception is a streamed input that goes to a pipe. */
export async function withOutput<T>(
  destination: Destination,
  { isStreamed }: { readonly isStreamed: boolean },
  work: Work<T>,
): Promise<T> {
  if (destination.output !== STANDARD_STREAM) return toFile(destination, work);
  const isStream = isStreamed && !fstatSync(process.stdout.fd).isFile();
  return isStream ? work({ sink: writeStandardOutput, isStream }) : toStandardOutput(work);
}

async function toFile<T>(destination: Destination, work: Work<T>): Promise<T> {
  const { output, draft, force } = destination;
  const fail = failWriting(output);
  const handle = await open(draft, 'wx+').catch(fail);
  try {
    let [unsyncedBytes, syncing] = [0, Promise.resolve()];
    const sink: ByteSink = async (bytes, position) => {
      await writeAll(handle, bytes, position).catch(fail);
      if ((unsyncedBytes += bytes.length) < SYNC_BYTES) return;
      unsyncedBytes = 0;
      // The system reports a failed sync only once, so the promise keeps the error until the end.
      (syncing = syncing.then(() => sync(handle))).catch(() => undefined);
    };
    const result = await work({ sink, shiftWritten: (by) => shift(handle, by).catch(fail) });
    await syncing.then(() => sync(handle)).catch(fail);
    await handle.close().catch(fail);
    await (force ? rename(draft, output) : moveUnlessTaken(draft, output)).catch(fail);
    return result;
  } finally {
    await handle.close();
    await rm(draft, { force: true });
    await syncFolder(dirname(output));
  }
}

/** Renders to a temporary file first, so that the header has the true length. */
async function toStandardOutput<T>(work: Work<T>): Promise<T> {
  const fail = failWriting(tmpdir());
  const handle = await openTemporaryFile(tmpdir()).catch(fail);
  try {
    const result = await work({
      sink: (bytes, position) => writeAll(handle, bytes, position).catch(fail),
      shiftWritten: (by) => shift(handle, by).catch(fail),
      hasTagsFirst: true,
    });
    const file = handleSource(handle, (await handle.stat()).size);
    const spare = new Uint8Array(COPY_BYTES);
    for (let start = 0; start < file.size; start += COPY_BYTES)
      await writeStandardOutput(await file.read(start, COPY_BYTES, spare));
    return result;
  } finally {
    await handle.close();
  }
}

/** The command's entry point handles an error on standard output, by ending the process. */
const writeStandardOutput = (bytes: Uint8Array): Promise<void> =>
  new Promise((resolve) => process.stdout.write(bytes, (error) => error || resolve()));

export async function makeFolder(path: string): Promise<void> {
  await mkdir(path, { recursive: true }).catch((cause: NodeJS.ErrnoException) => {
    throw new OutputError(path, cause.code === 'EEXIST' ? new Error('it is not a folder') : cause);
  });
}

/** Moves a file's contents later by `byBytes`, working backwards from its end. */
async function shift(handle: FileHandle, byBytes: number): Promise<void> {
  const file = handleSource(handle, (await handle.stat()).size);
  const spare = new Uint8Array(COPY_BYTES);
  for (let end = file.size; end > 0; end -= COPY_BYTES) {
    const start = Math.max(end - COPY_BYTES, 0);
    await writeAll(handle, await file.read(start, end - start, spare), start + byBytes);
  }
}

/** Some network and FUSE file systems cannot sync, which is no reason to lose the render. */
async function sync(handle: FileHandle): Promise<void> {
  await handle.sync().catch((error: NodeJS.ErrnoException) => {
    if (!['EINVAL', 'ENOTSUP', 'ENOSYS'].includes(error.code ?? '')) throw error;
  });
}

/** Makes a new name survive a power cut. Windows cannot sync a folder, so errors are ignored. */
async function syncFolder(path: string): Promise<void> {
  const handle = await open(path).catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}

/** A link fails if another file has taken the name meanwhile. FAT and some network disks have no links. */
async function moveUnlessTaken(draft: string, output: string): Promise<void> {
  await link(draft, output).catch((error: NodeJS.ErrnoException) =>
    error.code === 'EEXIST' ? Promise.reject(error) : rename(draft, output),
  );
}
