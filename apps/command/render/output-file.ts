import { type FileHandle, link, open, rename, rm } from 'node:fs/promises';
import type { ByteSink } from '../../formats/audio/writers/audio-writer.ts';
import { causeOf } from '../input-file.ts';

/** Says that the fault is the output's, where any other is the input's. */
export class OutputError extends Error {
  constructor(path: string, cause: unknown) {
    super(`“${path}” cannot be written: ${causeOf(cause)}.`, { cause });
  }
}

export interface Destination {
  readonly output: string;
  /** Where the file grows, in the same folder. It takes the output's name only once it is whole. */
  readonly draft: string;
  /** Holds the tail while it is measured. */
  readonly scratch: string;
  readonly force: boolean;
}

/** A disk that is filling up takes a part, and fails only on the rest. */
export async function writeAll(
  handle: FileHandle,
  bytes: Uint8Array,
  position: number,
): Promise<void> {
  for (let done = 0; done < bytes.length;)
    done += (await handle.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
}

/** The output appears whole when `work` has ended well, and otherwise not at all. */
export async function withOutput<T>(
  { output, draft, force }: Destination,
  work: (sink: ByteSink) => Promise<T>,
): Promise<T> {
  const blame = (cause: unknown): never => {
    throw new OutputError(output, cause);
  };
  const handle = await open(draft, 'wx').catch(blame);
  try {
    const result = await work((bytes, position) => writeAll(handle, bytes, position).catch(blame));
    await handle.close().catch(blame);
    await (force ? rename(draft, output) : moveUnlessTaken(draft, output)).catch(blame);
    return result;
  } finally {
    await handle.close();
    await rm(draft, { force: true });
  }
}

/** A link fails if something has taken the name meanwhile. FAT and some network disks have no links. */
async function moveUnlessTaken(draft: string, output: string): Promise<void> {
  await link(draft, output).catch((error: NodeJS.ErrnoException) =>
    error.code === 'EEXIST' ? Promise.reject(error) : rename(draft, output),
  );
}
