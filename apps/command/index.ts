// `npx outboard-wam`. This file is built into dist/, and is also what a render's threads start from.
import { isMainThread } from 'node:worker_threads';
import { messageOf } from '../formats/wording.ts';
import { nearest } from './nearest.ts';
import { USAGE } from './usage.ts';

const entry = new URL(import.meta.url);

/** Each is loaded only when it is used, which keeps the start quick. */
const COMMANDS: Record<string, (args: string[]) => Promise<void>> = {
  render: async (args) => (await import('./render/render-command.ts')).render(args, entry),
  calibrate: async (args) => (await import('./calibrate-command.ts')).calibrate(args),
  list: async (args) => (await import('./list-command.ts')).list(args),
  serve: async (args) => (await import('./serve-command.ts')).serveDist(args, new URL('.', entry)),
};

async function main(args: string[]): Promise<void> {
  const [name, rest] = /^[^-]/.test(args[0] ?? '') ? [args[0], args.slice(1)] : ['serve', args];
  if (name === 'help' || rest.includes('--help') || rest.includes('-h')) return console.log(USAGE);
  if (!Object.hasOwn(COMMANDS, name))
    throw new Error(`There is no command “${name}”. ${nearest(name, Object.keys(COMMANDS))}`);
  await COMMANDS[name](rest);
}

if (isMainThread) {
  // As when `list` is piped into `head`.
  process.stdout.on('error', () => process.exit());
  main(process.argv.slice(2)).catch((error: unknown) => {
    console.error(`outboard-wam: ${messageOf(error)}\nSee outboard-wam --help.`);
    process.exitCode = 1;
  });
} else void import('./render/job-threads.ts').then(({ workForParent }) => workForParent());
