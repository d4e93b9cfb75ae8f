// npm run bench:panels [-- [--only ID]... [SCENE]...]
// Measures what six open panels cost the host's main thread, and compares that with the baseline commit.
import { setTimeout as pause } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { folder } from '../../../apps/command/static-server.ts';
import { call, BrowserHarness } from '../../../scripts/lib/browser-harness.ts';
import { BASELINE_COMMIT, baselineDist } from '../release-build.ts';

const MODULE = 'test/bench/panels/in-page.ts';
/** A panel at work is judged against the baseline. One that should be idle is judged in ms per second. */
const TARGETS: Record<string, { ratio?: number; msPerSecond?: number }> = {
  playing: { ratio: 1.1 },
  automated: { ratio: 0.4 },
  'out of sight': { msPerSecond: 1 },
  silent: { msPerSecond: 1 },
};
/** Panels are polled 30 times a second. A count over one window can miss a few at its ends. */
const LEAST_PICTURES_PER_SECOND = 28;
/** One loop of the drums, and one period of the lanes. */
const WINDOW_MS = 4000;
const WINDOWS = 2;

const { values: flags, positionals } = parseArgs({
  options: { only: { type: 'string', multiple: true } },
  allowPositionals: true,
});
const scenes = positionals.length > 0 ? positionals : Object.keys(TARGETS);
for (const scene of scenes)
  if (!TARGETS[scene]) throw new Error(`The scenes are: ${Object.keys(TARGETS).join(', ')}.`);

async function measure(page, base: string) {
  await page.setViewport({ width: 1460, height: 1400 });
  await call(page, MODULE, 'open', base, flags.only ?? []);
  // The thread's own clock leaves out the time that other processes take from it.
  const session = await page.createCDPSession();
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const read = async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return Object.fromEntries(metrics.map(({ name, value }) => [name, value]));
  };
  const results = {};
  for (const scene of scenes) {
    await call(page, MODULE, 'setScene', scene);
    const windows: { ms: number; layouts: number; pictures: number }[] = [];
    while (windows.length < WINDOWS) {
      await call(page, MODULE, 'startCountingPictures', scene === 'automated');
      const before = await read();
      await pause(WINDOW_MS);
      const after = await read();
      const pictures = await call<number>(page, MODULE, 'stopCountingPictures');
      const rate = (name) => (after[name] - before[name]) / (after.Timestamp - before.Timestamp);
      windows.push({ ms: 1000 * rate('TaskDuration'), layouts: rate('LayoutCount'), pictures });
    }
    // A window that dropped pictures is cheaper for the wrong reason, so the fullest one counts.
    results[scene] = windows.sort((a, b) => b.pictures - a.pictures)[0];
  }
  return results;
}

await BrowserHarness.use(
  async (harness) => {
    const before = await harness.withPage((page) => measure(page, '/baseline/'));
    const now = await harness.withPage((page) => measure(page, '/dist/'));
    console.log(
      `| ${flags.only?.join(', ') ?? 'Six panels'} | CPU, ms/s | ${BASELINE_COMMIT} | Ratio | Target | Pictures/s | Layouts/s |`,
    );
    console.log('|---|---|---|---|---|---|---|');
    for (const scene of scenes) {
      const { ratio, msPerSecond } = TARGETS[scene];
      const { ms, pictures } = now[scene];
      const isMet = ratio
        ? ms <= ratio * before[scene].ms && pictures >= LEAST_PICTURES_PER_SECOND
        : ms <= msPerSecond!;
      if (!isMet) process.exitCode = 1;
      const both = (name) => `${now[scene][name].toFixed(0)} (${before[scene][name].toFixed(0)})`;
      const cells = [
        scene,
        ms.toFixed(1),
        before[scene].ms.toFixed(1),
        ratio ? (ms / before[scene].ms).toFixed(2) : '',
        `${ratio ?? `${msPerSecond} ms/s`}${isMet ? '' : ' MISSED'}`,
        both('pictures'),
        both('layouts'),
      ];
      console.log(`| ${cells.join(' | ')} |`);
    }
    console.log(`\nThe figures in brackets are those of ${BASELINE_COMMIT}.`);
  },
  folder(baselineDist(), '/baseline/'),
);
