// One trial of `npm run bench:release`, in a process of its own. Prints each case's two costs as JSON.
import { pathToFileURL } from 'node:url';
import { CASES } from './cases/index.ts';
import { bestOf, BLOCK, INPUT, RATE } from './timing.ts';

/** A round is this short so that some rounds run undisturbed even on a busy machine. */
const BLOCKS = 40;
const ROUNDS = 250;
/** Where its buffers fall in the cache can change an instance's cost by a few percent. */
const INSTANCES = 3;

const [presentPath, baselinePath, ...ids] = process.argv.slice(2);
const [present, baseline] = await Promise.all(
  [presentPath, baselinePath].map((path) => import(pathToFileURL(path).href)),
);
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

const costs = {};
for (const { id, name, values } of CASES) {
  const isReleased = Object.keys(values).every((key) => key in baseline.effects[id].parameters);
  if (!isReleased || (ids.length > 0 && !ids.includes(id))) continue;
  let [now, before] = [Infinity, Infinity];
  for (let instance = 0; instance < INSTANCES; instance++) {
    const best = await bestOf(ROUNDS, {
      now: timerOf(await present.createEffect(id, RATE, values)),
      before: timerOf(await baseline.createEffect(id, RATE, values)),
    });
    [now, before] = [Math.min(now, best.now), Math.min(before, best.before)];
  }
  costs[name] = { now, before };
}
console.log(JSON.stringify(costs));
