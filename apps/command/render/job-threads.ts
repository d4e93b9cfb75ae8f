/** Several files side by side, each in a thread. */
import { parentPort, Worker } from 'node:worker_threads';
import { type Job, type JobResult, runJob } from './render-job.ts';

export interface Runner {
  run(job: Job, onProgress: (share: number) => void): Promise<JobResult>;
  close(): void;
}

/** The main thread takes its share of the files, which saves a thread's memory. */
export const ownThread: Runner = { run: runJob, close: () => undefined };

/** `entry` is the command's own file, which calls `workForParent` when it starts in a thread. */
export function newThread(entry: URL): Runner {
  let worker: Worker | undefined;
  return {
    run: (job, onProgress) =>
      new Promise((resolve) => {
        worker ??= new Worker(entry);
        worker.removeAllListeners('message').removeAllListeners('error');
        worker.on('message', (report: number | JobResult) =>
          typeof report === 'number' ? onProgress(report) : resolve(report),
        );
        worker.on('error', ({ message }) => {
          worker = undefined;
          resolve({ failure: `“${job.input}” could not be rendered: ${message}`, warnings: [] });
        });
        worker.postMessage(job);
      }),
    close: () => void worker?.terminate(),
  };
}

export function workForParent(): void {
  const report = (news: number | JobResult): void => parentPort?.postMessage(news);
  parentPort?.on('message', (job: Job) => void runJob(job, report).then(report));
}
