import { mkdirSync, rmSync } from 'node:fs';
import { availableParallelism, constants } from 'node:os';
import { parseArgs } from 'node:util';
import type { SampleFormat } from '../../formats/audio/writers/audio-writer.ts';
import { checkWritable } from '../../formats/audio/writers/open-writer.ts';
import { freezeWarning } from '../../formats/render/render-events.ts';
import { nearest } from '../nearest.ts';
import { Progress } from '../progress.ts';
import { chainFrom, type ChainOption } from './chain-options.ts';
import { type Route, routesFor } from './destinations.ts';
import { newThread, ownThread, type Runner } from './job-threads.ts';
import { OutputError } from './output-file.ts';
import type { Job } from './render-job.ts';

const OPTIONS = {
  output: { type: 'string', short: 'o' },
  'out-dir': { type: 'string' },
  type: { type: 'string' },
  settings: { type: 'string', multiple: true },
  effect: { type: 'string', multiple: true },
  set: { type: 'string', multiple: true },
  format: { type: 'string', default: '24' },
  'no-tail': { type: 'boolean' },
  jobs: { type: 'string' },
  salvage: { type: 'boolean' },
  force: { type: 'boolean' },
} as const;

const FORMATS = new Map<string, SampleFormat>([
  ['16', 'int16'],
  ['24', 'int24'],
  ['float', 'float'],
]);

/** `entry` is the command's own file, for threads to start from. */
export async function render(args: string[], entry: URL): Promise<void> {
  checkOptionNames(args);
  const parsed = parseArgs({ args, options: OPTIONS, allowPositionals: true, tokens: true });
  const { values: flags, positionals: inputs, tokens } = parsed;
  const format = FORMATS.get(flags.format);
  if (!format) throw new Error(`--format takes 16, 24 or float, not “${flags.format}”.`);
  if (!/^[1-9]\d*$/.test(flags.jobs ?? '1'))
    throw new Error(`--jobs takes a whole number from 1, not “${flags.jobs}”.`);
  const routes = routesFor(inputs, flags.settings ?? [], flags);
  for (const { type } of routes) checkWritable(type, format);

  const progress = new Progress(routes.length);
  const chainOptions = tokens.filter(
    (token) => token.kind === 'option' && ['settings', 'effect', 'set'].includes(token.name),
  );
  const settings = await chainFrom(chainOptions as ChainOption[], (text) => progress.say(text));
  const warning = freezeWarning(settings);
  if (warning) progress.say(warning);
  if (flags['out-dir']) makeFolder(flags['out-dir']);
  leaveNothingOnSignals(routes, progress);

  const common = {
    format,
    settings,
    keepsTail: !flags['no-tail'],
    salvages: flags.salvage === true,
  };
  const waiting = routes.map((route) => ({ ...route, ...common }));
  const threadCount = Math.min(Number(flags.jobs ?? availableParallelism()), routes.length);
  const runners = Array.from({ length: threadCount }, (_, i) => (i ? newThread(entry) : ownThread));
  const failures = (
    await Promise.all(runners.map((each) => workThrough(waiting, each, progress)))
  ).flat();
  if (failures.length === 0) return;
  if (routes.length > 1)
    progress.say(`${failures.length} of ${routes.length} files were not rendered.`);
  process.exitCode = 1;
}

/** Takes jobs until there are none. Returns the inputs that failed. */
async function workThrough(
  waiting: (Job & Route)[],
  runner: Runner,
  progress: Progress,
): Promise<string[]> {
  const failed: string[] = [];
  for (let job = waiting.shift(); job; job = waiting.shift()) {
    const { input, refusal } = job;
    const { failure, news, warnings } = refusal
      ? { failure: refusal, news: undefined, warnings: [] }
      : await runner.run(job, (share) => progress.show(input, share));
    progress.finish(input, news);
    for (const text of failure ? [failure] : warnings) progress.say(text);
    if (!failure) continue;
    failed.push(input);
    removeDrafts(job);
  }
  runner.close();
  return failed;
}

function checkOptionNames(args: string[]): void {
  const { tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const names = Object.keys(OPTIONS).map((name) => `--${name}`);
  for (const token of tokens) {
    if (token.kind === 'option' && !Object.hasOwn(OPTIONS, token.name))
      throw new Error(`Unknown option '${token.rawName}'. ${nearest(token.rawName, names)}`);
  }
}

function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (cause) {
    const isFile = (cause as NodeJS.ErrnoException).code === 'EEXIST';
    throw new OutputError(path, isFile ? new Error('it is not a folder') : cause);
  }
}

function removeDrafts({ draft, scratch }: Route): void {
  try {
    for (const path of [draft, scratch]) rmSync(path, { force: true });
  } catch {
    // Its folder is not there, or not ours to write in, so neither was made.
  }
}

function leaveNothingOnSignals(routes: readonly Route[], progress: Progress): void {
  process.once('exit', () => routes.forEach(removeDrafts));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      progress.clear();
      process.exit(128 + constants.signals[signal]);
    });
  }
}
