/** Runs jobs side by side, one in each thread. */
import { parentPort, Worker } from 'node:worker_threads';
import { inputName } from '../input-file.ts';
import { type Job, type JobResult, type ProgressListener, runJob } from './render-job.ts';

export interface JobRunner {
  run(job: Job, onProgress: ProgressListener): Promise<JobResult>;
  close(): void;
}

/** The main thread renders files too, which saves the memory of one worker. */
export const mainThreadRunner: JobRunner = { run: runJob, close: () => undefined };

/** `entry` is the command's own file, which calls `serveJobs` when it starts in a worker. */
export function workerRunner(entry: URL): JobRunner {
  let worker: Worker | undefined;
  return {
    run: (job, onProgress) =>
      new Promise((resolve) => {
        worker ??= new Worker(entry);
        worker.removeAllListeners('message').removeAllListeners('error');
        worker.on('message', (message: number | JobResult) =>
          typeof message === 'number' ? onProgress(message) : resolve(message),
        );
        worker.on('error', ({ message }) => {
          worker = undefined;
          const failure = `${inputName(job.input)} could not be rendered: ${message}`;
          resolve({ failure, messages: [] });
        });
        worker.postMessage(job);
      }),
    close: () => void worker?.terminate(),
  };
}

/** Runs in a worker. It answers each job with fractions of progress, and then with the result. */
export function serveJobs(): void {
  const post = (message: number | JobResult): void => parentPort?.postMessage(message);
  parentPort?.on('message', (job: Job) => void runJob(job, post).then(post));
}
