// Prints the null against ngspice, and the aliasing, for every circuit and kind of diodes at 8×.
//   npx tsx test/effects/ts808/tools/survey.ts [ROUNDS]
// A round renders each at three values of Bass, with random pots and the next of the cases' inputs.
import { swingVolts } from '../../../reference/ts808/circuit.ts';
import { seededRandom } from '../../../support/signals.ts';
import {
  aliasDb,
  aliasProbe,
  audibleNullDb,
  CIRCUITS,
  dialsFor,
  DIODES,
  pedal,
  RAIL_VOLTS,
  scanHz,
} from '../measure.ts';
import { SIGNALS } from './case-inputs.ts';
import { renderWithNgspice } from './ngspice.ts';

const NANOFARADS = [47, 100, 220];
const rounds = Number(process.argv[2] ?? 2);
if (!(Number.isInteger(rounds) && rounds > 0)) throw new Error('ROUNDS is a whole number from 1.');
const random = seededRandom(808);

/** From the deepest to the worst. */
async function nullsOf(diodes: number): Promise<{ db: number; name: string }[]> {
  const nulls: { db: number; name: string }[] = [];
  for (let round = 0; round < rounds; round++) {
    for (const circuit of CIRCUITS.keys()) {
      for (const legNanofarads of NANOFARADS) {
        const { name, samples } = SIGNALS[nulls.length % SIGNALS.length];
        const build = { circuit, diodes, legNanofarads, drive: random() ** 2, tone: random() };
        let input = samples;
        while (swingVolts(input, build) > RAIL_VOLTS) input = input.map((x) => x / 2);
        const actual = await pedal(input, dialsFor(build));
        nulls.push({ name, db: audibleNullDb(actual, renderWithNgspice(input, build)) });
      }
    }
  }
  return nulls.sort((a, b) => a.db - b.db);
}

async function worstAliasDb(diodes: number, sampleRate: number): Promise<number> {
  let worstDb = -Infinity;
  for (const hz of scanHz(200)) {
    const output = await pedal(
      aliasProbe(hz, sampleRate),
      { circuit: 1, diodes, drive: 10 },
      sampleRate,
    );
    worstDb = Math.max(worstDb, aliasDb(output, hz, sampleRate));
  }
  return worstDb;
}

console.log('| Diodes | Median null | Worst null | Worst alias at 48 kHz | At 44.1 kHz |');
for (const [diodes, kind] of DIODES.entries()) {
  const nulls = await nullsOf(diodes);
  const [median, worst] = [nulls[nulls.length >> 1], nulls[nulls.length - 1]];
  const aliases = [await worstAliasDb(diodes, 48000), await worstAliasDb(diodes, 44100)];
  const cells = [
    kind,
    median.db.toFixed(1),
    `${worst.db.toFixed(1)} (${worst.name})`,
    ...aliases.map((db) => db.toFixed(1)),
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
