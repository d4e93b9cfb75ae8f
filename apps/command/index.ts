// The entry point of `outboard-wam`, built into dist/cli.js. A render's worker threads start here too.
import { isMainThread, type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../formats/wording.ts';
import { causeOf } from './system-errors.ts';
import { say } from './terminal.ts';

function exitWith(error: unknown): never {
  say(messageOf(error));
  process.exit(1);
}

async function main(args: string[]): Promise<void> {
  const { createProgram } = await import('./program.ts');
  const namesCommand = /^([^-]|-h$|--help$|-V$|--version$)/.test(args[0] ?? '');
  const program = createProgram(new URL(import.meta.url));
  await program.parseAsync(namesCommand ? args : ['serve', ...args], { from: 'user' });
}

if (isMainThread) {
  // Node would print these itself, without filtering the control codes in a file's name.
  process.on('uncaughtException', exitWith);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // The reader has all that it wants, as when the output is piped into `head`.
    if (error.code === 'EPIPE') process.exit();
    exitWith(`Standard output cannot be written: ${causeOf(error)}.`);
  });
  main(process.argv.slice(2)).catch(exitWith);
} else if (workerData === 'chain')
  void import('./render/chain-worker.ts').then(({ serveChain }) =>
    serveChain(parentPort as MessagePort),
  );
else void import('./render/job-threads.ts').then(({ serveJobs }) => serveJobs());
