// Prints the null and the aliasing of the built kernel beside those of the thesis's pipeline.
//   npx tsx test/effects/ts808/tools/report.ts [FOLDER]   a folder laid out as test/fixtures/ts808/
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readCases } from '../cases.ts';
import {
  aliasDb,
  aliasProbe,
  audibleNullDb,
  dialsFor,
  levelErrorDb,
  pedal,
  scanHz,
} from '../measure.ts';
import type { Pots } from '../../../reference/ts808/circuit.ts';
import { thesis } from '../../../reference/ts808/thesis.ts';
import { inProject } from '../../../../scripts/lib/project.ts';

type Model = (input: Float32Array, pots: Pots) => Promise<ArrayLike<number>>;

const ours =
  (oversampling: string): Model =>
  (input, pots) =>
    pedal(input, { ...dialsFor(pots), oversampling });

const MODELS: Record<string, Model> = {
  '4×': ours('4×'),
  '8×': ours('8×'),
  '16×': ours('16×'),
  Thesis: async (input, pots) => thesis(input, pots),
};

function printRow(cells: string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

async function printFigures(
  name: string,
  figureOf: (model: Model) => Promise<string>,
): Promise<void> {
  printRow([name, ...(await Promise.all(Object.values(MODELS).map(figureOf)))]);
}

async function worstAlias(model: Model, frequencies: number[]): Promise<string> {
  let worstDb = -Infinity;
  for (const hz of frequencies) {
    worstDb = Math.max(worstDb, aliasDb(await model(aliasProbe(hz), { drive: 1, tone: 0.5 }), hz));
  }
  return worstDb.toFixed(1);
}

const folder = process.argv[2] ?? inProject('test/fixtures/ts808');
const cases = await readCases(async (name) => new Blob([await readFile(join(folder, name))]));

printRow(['Null (level error), dB', ...Object.keys(MODELS)]);
for (const { name, input, output, ...pots } of cases) {
  await printFigures(name, async (model) => {
    const actual = await model(input, pots);
    return `${audibleNullDb(actual, output).toFixed(1)} (${levelErrorDb(actual, output).toFixed(3)})`;
  });
}
if (process.argv.length === 2) {
  console.log();
  printRow(['Aliasing, dB', ...Object.keys(MODELS)]);
  await printFigures('5490 Hz', (model) => worstAlias(model, [5490]));
  await printFigures('Worst of 200 sines', (model) => worstAlias(model, scanHz(200)));
}
