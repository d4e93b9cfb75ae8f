/** `outboard-wam render`: turns the options into one job for each input, and runs the jobs. */
import { rmSync } from 'node:fs';
import { availableParallelism, constants } from 'node:os';
import { dirname } from 'node:path';
import { checkWritable } from '../../formats/audio/writers/open-writer.ts';
import { freezeWarning } from '../../formats/render/render-events.ts';
import { Progress } from '../progress.ts';
import { shellWord } from '../terminal.ts';
import { chainFrom, type GivenOption } from './chain-options.ts';
import { type OutputFlags, type Route, routesFor } from './destinations.ts';
import { expandInputs } from './input-paths.ts';
import { type JobRunner, mainThreadRunner, workerRunner } from './job-threads.ts';
import { makeFolder } from './output-file.ts';
import type { FormatRequest } from './output-format.ts';
import type { Job, JobResult } from './render-job.ts';

export interface RenderFlags extends OutputFlags {
  /** All of the options, in the order in which they were typed. */
  readonly givenOptions: readonly GivenOption[];
  readonly format?: FormatRequest['format'];
  readonly channels?: FormatRequest['channels'];
  readonly gain?: number;
  readonly calibrate?: boolean;
  readonly tail: boolean;
  readonly jobs?: number;
  readonly salvage?: boolean;
}

/** @param entry The command's own file, from which worker threads start. */
export async function render(words: string[], flags: RenderFlags, entry: URL): Promise<void> {
  const { givenOptions, format = 'int24', channels = 2, gain: gainDb = 0, outDir } = flags;
  const settingsPaths = givenOptions.flatMap(({ name, value = '' }) =>
    name === 'settings' ? [value] : [],
  );
  const routes = routesFor(await expandInputs(words, outDir), settingsPaths, flags);
  if (format !== 'same') for (const { type } of routes) checkWritable(type, format);

  const progress = new Progress(routes.length);
  const { settings, calibration } = await chainFrom(givenOptions, {
    calibrates: flags.calibrate === true,
    warn: (text) => progress.say(text),
  });
  const warning = freezeWarning(settings);
  if (warning) progress.say(warning);
  if (outDir)
    for (const folder of new Set([outDir, ...routes.map(({ output }) => dirname(output))]))
      await makeFolder(folder);
  removeDraftsOnExit(routes, progress);

  const common = {
    format,
    channels,
    gainDb,
    settings,
    calibration,
    optionWords: wordsOf(givenOptions),
  };
  const rules = { keepsTail: flags.tail, salvages: flags.salvage === true };
  const threadCount = Math.min(flags.jobs ?? availableParallelism(), routes.length);
  const workerEntry = 2 * threadCount <= availableParallelism() ? entry.href : undefined;
  const queue = routes.map((route) => ({ ...route, ...common, ...rules, workerEntry }));
  const runners = Array.from({ length: threadCount }, (_, index) =>
    index === 0 ? mainThreadRunner : workerRunner(entry),
  );
  const failures = (
    await Promise.all(runners.map((each) => runJobs(queue, each, progress)))
  ).flat();
  if (failures.length === 0) return;
  if (routes.length > 1)
    progress.say(`${failures.length} of ${routes.length} files were not rendered.`);
  process.exitCode = 1;
}

/** The options that would apply to any single file, as the user could type them again. */
const wordsOf = (options: readonly GivenOption[]): string[] =>
  options
    .filter(({ name }) => !['output', 'out-dir', 'type', 'jobs'].includes(name))
    .flatMap(({ name, value }) => [
      `--${name}`,
      ...(value === undefined ? [] : [shellWord(value)]),
    ]);

/** Takes jobs from the shared queue until it is empty. Returns the inputs that failed. */
async function runJobs(
  queue: (Job & Route)[],
  runner: JobRunner,
  progress: Progress,
): Promise<string[]> {
  const failed: string[] = [];
  for (let job = queue.shift(); job; job = queue.shift()) {
    const { input, refusal } = job;
    const { failure, summary, messages }: JobResult = refusal
      ? { failure: refusal, messages: [] }
      : await runner.run(job, (fraction) => progress.show(input, fraction));
    progress.finish(input, summary);
    for (const text of failure ? [failure] : messages) progress.say(text);
    if (!failure) continue;
    failed.push(input);
    // A worker that crashed could not remove its own draft.
    removeDraft(job);
  }
  runner.close();
  return failed;
}

function removeDraft({ draft }: Route): void {
  try {
    rmSync(draft, { force: true });
  } catch {
    // The folder is missing or read-only, so no draft was made.
  }
}

function removeDraftsOnExit(routes: readonly Route[], progress: Progress): void {
  process.once('exit', () => routes.forEach(removeDraft));
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      progress.clear();
      process.exit(128 + constants.signals[signal]);
    });
  }
}
