// npm run bench:panels. What six open panels cost the host's main thread, beside the baseline's.
import { setTimeout as pause } from 'node:timers/promises';
import { folder } from '../../../apps/command/static-server.ts';
import { call, BrowserHarness } from '../../../scripts/lib/browser-harness.ts';
import { BASELINE_COMMIT, baselineDist } from '../release-build.ts';

const MODULE = 'test/bench/panels/in-page.ts';
const TARGETS = { playing: 0.4, 'out of sight': 0.1, silent: 0.25 };
/** One loop of the drums. */
const WINDOW_MS = 4000;
const WINDOWS = 2;

async function measure(page, base: string) {
  await page.setViewport({ width: 1460, height: 1400 });
  await call(page, MODULE, 'open', base);
  const costs: Record<string, number> = {};
  for (const scene of Object.keys(TARGETS)) {
    await call(page, MODULE, 'stage', scene);
    for (let window = 0; window < WINDOWS; window++) {
      const before = await page.metrics();
      await pause(WINDOW_MS);
      const after = await page.metrics();
      const share =
        (after.TaskDuration - before.TaskDuration) / (after.Timestamp - before.Timestamp);
      costs[scene] = Math.min(costs[scene] ?? Infinity, 1000 * share);
    }
    if (scene === 'playing') costs.pictures = await call(page, MODULE, 'picturesPerSecond');
  }
  return costs;
}

await BrowserHarness.use(
  async (harness) => {
    const before = await harness.withPage((page) => measure(page, '/baseline/'));
    const now = await harness.withPage((page) => measure(page, '/dist/'));
    console.log(
      `| Six panels, in ms per second | Now | ${BASELINE_COMMIT} | Ratio | Target |\n|---|---|---|---|---|`,
    );
    for (const [scene, target] of Object.entries(TARGETS)) {
      const ratio = now[scene] / before[scene];
      if (ratio > target) process.exitCode = 1;
      const verdict = `${ratio.toFixed(3)}${ratio > target ? ' MISSED' : ''}`;
      console.log(
        `| ${scene} | ${now[scene].toFixed(1)} | ${before[scene].toFixed(1)} | ${verdict} | ${target} |`,
      );
    }
    console.log(
      `\nThe EQ's spectrum moves ${now.pictures} times a second, and moved ${before.pictures} times.\n`,
    );
  },
  folder(baselineDist(), '/baseline/'),
);
