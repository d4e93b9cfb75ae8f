// npm run bench:release -- [id ...]. Each kernel beside the baseline's, at the settings that both have.
import { pathToFileURL } from 'node:url';
import { inProject } from '../../scripts/lib/project.ts';
import { CASES } from './cases/index.ts';
import { BASELINE_COMMIT, baselineDist } from './release-build.ts';
import { bestOf, BLOCK, INPUT, RATE } from './timing.ts';

const LIMIT = 1.05;
/** Short, so that some rounds run undisturbed even on a busy machine. */
const BLOCKS = 75;
/** Where its delay lines fall in the cache can change an instance's cost by a few percent. */
const INSTANCES = 4;

const present = await import(pathToFileURL(inProject('dist/dsp.js')).href);
const baseline = await import(pathToFileURL(`${baselineDist()}/dsp.js`).href);
const blocks = Array.from({ length: BLOCKS }, (_, block) =>
  INPUT.map((side) => side.subarray(block * BLOCK, (block + 1) * BLOCK)),
);

const timerOf =
  ({ bound: { kernel } }: any) =>
  () => {
    const startMs = performance.now();
    for (const [left, right] of blocks) {
      kernel.ports.inputLeft.set(left);
      kernel.ports.inputRight.set(right);
      kernel.render(0, BLOCK);
    }
    return (1e6 * (performance.now() - startMs)) / (BLOCKS * BLOCK);
  };

const ids = process.argv.slice(2);
console.log(`| Kernel, in ns per frame | Now | ${BASELINE_COMMIT} | Ratio |\n|---|---|---|---|`);
for (const { id, name, values } of CASES) {
  const isReleased = Object.keys(values).every((key) => key in baseline.effects[id].parameters);
  if (!isReleased || (ids.length > 0 && !ids.includes(id))) continue;
  let [now, before] = [Infinity, Infinity];
  for (let instance = 0; instance < INSTANCES; instance++) {
    const best = await bestOf(600, {
      now: timerOf(await present.createEffect(id, RATE, values)),
      before: timerOf(await baseline.createEffect(id, RATE, values)),
    });
    [now, before] = [Math.min(now, best.now), Math.min(before, best.before)];
  }
  const verdict = now / before > LIMIT ? ' MISSED' : '';
  if (verdict) process.exitCode = 1;
  console.log(
    `| ${name} | ${now.toFixed(2)} | ${before.toFixed(2)} | ${(now / before).toFixed(3)}${verdict} |`,
  );
}
