// Renders through the netlist with ngspice.
//   npx tsx test/effects/ts808/tools/render.ts                           makes test/fixtures/ts808/ again
//   npx tsx test/effects/ts808/tools/render.ts IN.wav OUT.wav DRIVE TONE   one file, at pot fractions from 0 to 1
import { readFileSync, writeFileSync } from 'node:fs';
import { writeWav } from '../../../../apps/formats/audio/wav-writer.ts';
import { type CaseEntry, readSamples } from '../cases.ts';
import { inProject } from '../../../../scripts/lib/project.ts';
import { renderWithNgspice } from './ngspice.ts';
import { SIGNALS } from './signals.ts';

async function save(path: string, samples: Float32Array): Promise<void> {
  const wav = await writeWav([samples], 48000, 'float');
  writeFileSync(path, new Uint8Array(await wav.arrayBuffer()));
}

async function renderFixtures(): Promise<void> {
  const inFixtures = (name: string): string => inProject('test/fixtures/ts808', name);
  const entries: CaseEntry[] = [];
  for (const { name, samples, drive, tone } of SIGNALS) {
    const entry = { name, input: `${name}.in.wav`, output: `${name}.out.wav`, drive, tone };
    await save(inFixtures(entry.input), samples);
    await save(inFixtures(entry.output), renderWithNgspice(samples, entry));
    entries.push(entry);
  }
  writeFileSync(inFixtures('cases.json'), `${JSON.stringify(entries, null, 2)}\n`);
}

async function renderFile([inPath, outPath, ...fractions]: string[]): Promise<void> {
  const [drive, tone] = fractions.map(Number);
  if (fractions.length !== 2 || ![drive, tone].every((pot) => pot >= 0 && pot <= 1)) {
    throw new Error('Give IN.wav OUT.wav DRIVE TONE, with both pots from 0 to 1.');
  }
  const input = await readSamples(new Blob([readFileSync(inPath)]), inPath);
  await save(outPath, renderWithNgspice(input, { drive, tone }));
}

await (process.argv.length > 2 ? renderFile(process.argv.slice(2)) : renderFixtures());
