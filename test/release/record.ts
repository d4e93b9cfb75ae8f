// npx tsx test/release/record.ts DIST COMMIT
// Records COMMIT.json in test/fixtures/sounds/ and command-lines/, from that commit's built dist/.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inProject } from '../../scripts/lib/project.ts';
import { seededRandom } from '../support/signals.ts';
import { calibrationBy, CONVERSIONS, renderedBy, RENDERS } from './command-lines.ts';
import { probe, sketch, sketchToText } from './sketch.ts';

const RANDOM_RATES = [44100, 48000, 96000].flatMap((rate) => Array(4).fill(rate));

const [dist, commit] = process.argv.slice(2);
if (!commit) throw new Error('Give the path of a built dist/ folder, and its commit.');
const dsp = await import(pathToFileURL(resolve(dist, 'dsp.js')).href);

async function take(id: string, name: string, sampleRate: number, prepare: (effect) => unknown) {
  const effect = await dsp.createEffect(id, sampleRate);
  prepare(effect);
  const sound = sketchToText(sketch(effect.process(...probe(sampleRate))));
  const values = Object.values(effect.values);
  effect.destroy();
  return { name, sampleRate, values, sound };
}

/** Bypassed or frozen from the start, an effect would show nothing of itself. */
function randomValues(parameters: object, seed: number) {
  const random = seededRandom(seed);
  const drawn = Object.entries<any>(parameters).map(([id, { fromPosition }]) => [
    id,
    ['bypass', 'freeze'].includes(id) ? 0 : Number(fromPosition(random()).toPrecision(4)),
  ]);
  return Object.fromEntries(drawn);
}

const effects = {};
for (const [id, { parameters, presets }] of Object.entries<any>(dsp.effects)) {
  effects[id] = {
    ids: Object.keys(parameters),
    presets: await Promise.all(
      presets.map(({ name }) => take(id, name, 48000, (effect) => effect.setPreset(name))),
    ),
    states: await Promise.all([
      take(id, 'defaults', 48000, () => undefined),
      ...RANDOM_RATES.map((rate, index) =>
        take(id, `seed ${index + 1}`, rate, (effect) =>
          effect.set(randomValues(parameters, index + 1)),
        ),
      ),
    ]),
  };
}

const processor = Object.getPrototypeOf(await dsp.createEffect('eq', 48000));
const members = Object.getOwnPropertyNames(processor).filter((name) => name !== 'bound');
const text = JSON.stringify({ exports: Object.keys(dsp), members, effects });
writeFileSync(
  inProject('test/fixtures/sounds', `${commit}.json`),
  `${text.replaceAll('{"name"', '\n{"name"')}\n`,
);

const cli = resolve(dist, 'cli.js');
const resultsOf = (lines: string[]) =>
  Object.fromEntries(lines.map((line) => [line, renderedBy(cli, line)]));
const commandLines = {
  renders: resultsOf(RENDERS),
  conversions: resultsOf(CONVERSIONS),
  calibration: calibrationBy(cli),
};
writeFileSync(
  inProject('test/fixtures/command-lines', `${commit}.json`),
  `${JSON.stringify(commandLines, null, 2)}\n`,
);
