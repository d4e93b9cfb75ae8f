/** A worker takes as long to start as the command takes to load, so the two are done side by side. */
import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';

/** A smaller file is usually rendered without a worker. */
const MIN_FILE_BYTES = 1 << 23;

let spare: Worker | undefined;

/** Starts a worker for the effects now, if the render of these inputs is likely to need one. */
export function prepareChainWorker(entry: URL, inputs: readonly string[]): void {
  if (inputs.length > 1 || availableParallelism() < 2 || !isLargeFile(inputs[0])) return;
  spare = takeChainWorker(entry);
  spare.unref();
}

/** `entry` is the command's own file, which calls `serveChain` when it finds this `workerData`. */
export function takeChainWorker(entry: URL): Worker {
  const worker = spare ?? new Worker(entry, { workerData: 'chain' });
  spare = undefined;
  worker.ref();
  return worker;
}

function isLargeFile(path: string): boolean {
  try {
    return statSync(path).size >= MIN_FILE_BYTES;
  } catch {
    // The path is a pattern, or has a fault that the render will report.
    return false;
  }
}
