// npm run fuzz -- [--long] [--seed N] [id ... | match]
// Runs each kernel, and Match, on random settings and hostile samples, in the build that checks
// every access and every output sample.
import { parseArgs } from 'node:util';
import { ArrayProcessor } from '../../shared-dsp/src/array-processor.ts';
import { DEFINITIONS } from '../../plugins/definitions.ts';
import { compileWasm } from '../../scripts/build/wasm.ts';
import { Engine } from '../../shared-dsp/src/engine.ts';
import { firstDifference, peak } from '../support/measure.ts';
import { generate, seededRandom } from '../support/signals.ts';
import { fuzzMatch } from './fuzz-match.ts';
import { chooser, randomChange } from './random-use.ts';

const { values: flags, positionals } = parseArgs({
  options: { long: { type: 'boolean' }, seed: { type: 'string' } },
  allowPositionals: true,
});
const firstSeed = Number(flags.seed ?? 1);
const seedCount = flags.long ? 2000 : flags.seed ? 1 : 24;
const STEPS = 120;
const RATES = [8000, 11025, 22050, 29761, 32000, 44100, 48000, 88200, 96000, 176400, 192000];
const HOSTILE = [NaN, Infinity, -Infinity, 3e38, -3e38, 1e-42, -1e-38, 1e-23, 64, -64, -0];

function randomSignal(random: () => number, frames: number) {
  const pick = chooser(random);
  const level = pick([1e-20, 1e-6, 0.01, 0.3, 1, 64]);
  const turn = Math.PI * random() ** 3;
  const shapes = [
    () => 0,
    () => level,
    (i) => (i % 2 ? level : -level),
    (i) => (i === 0 ? level : 0),
    (i) => level * Math.sin(turn * i),
    (i) => level * Math.sign(Math.sin(turn * i)),
    () => level * (2 * random() - 1),
    () => (random() < 0.2 ? pick(HOSTILE) : 0.1),
  ];
  return generate(frames, pick(shapes));
}

/** Two instances get the same treatment, one in whole blocks and one in random short pieces. */
function fuzz(engine: Engine, definition, seed: number) {
  const random = seededRandom(seed);
  const rate = random() < 0.8 ? chooser(random)(RATES) : 8000 + Math.floor(184000 * random());
  const [whole, split] = [0, 1].map(() => new ArrayProcessor(engine, definition, rate));
  const bytesAtStart = engine.memoryBytes;
  for (let step = 0; step < STEPS; step++) {
    const change = randomChange(definition, random);
    change(whole);
    change(split);
    const frames = 1 + Math.floor(6000 * random() ** 4);
    const input = [randomSignal(random, frames), randomSignal(random, frames)];
    const expected = whole.process(input[0], input[1]);
    for (let start = 0; start < frames;) {
      const end = start + 1 + Math.floor(128 * random() ** 2);
      split
        .process(input[0].subarray(start, end), input[1].subarray(start, end))
        .forEach((side, channel) => {
          if (firstDifference(side, expected[channel].subarray(start, end)) >= 0) {
            throw new Error(`the output depends on the split, at step ${step} (${rate} Hz)`);
          }
        });
      start = end;
    }
    if (!expected.every((side) => peak(side) <= 64))
      throw new Error(`output past ±64 at step ${step}`);
    if (!Object.values(whole.readings).every(Number.isFinite))
      throw new Error(`a reading is not finite at step ${step}`);
  }
  if (engine.memoryBytes !== bytesAtStart) throw new Error('the memory grew while processing');
  whole.destroy();
  split.destroy();
}

const module = new WebAssembly.Module(await compileWasm('checked'));
let [passed, failed] = [0, 0];
for (const id of positionals.length > 0 ? positionals : [...Object.keys(DEFINITIONS), 'match']) {
  let engine = new Engine(module);
  // One match plays as much sound as dozens of seeds of a kernel do.
  const count = id === 'match' ? Math.ceil(seedCount / 8) : seedCount;
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    try {
      if (id === 'match') await fuzzMatch(engine, seed);
      else fuzz(engine, DEFINITIONS[id], seed);
      passed++;
    } catch (error) {
      failed++;
      console.error(
        `npm run fuzz -- --seed ${seed} ${id}: ${(error as Error).stack?.split('\n').slice(0, 6).join('\n')}`,
      );
      engine = new Engine(module);
    }
  }
}
console.log(`fuzz: ${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
