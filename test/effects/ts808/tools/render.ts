// Renders through the netlist with ngspice.
//   npx tsx test/effects/ts808/tools/render.ts
//     makes test/fixtures/ts808/ again
//   npx tsx test/effects/ts808/tools/render.ts IN.wav OUT.wav DRIVE TONE [CIRCUIT DIODES NANOFARADS]
//     renders one file. The pots are fractions from 0 to 1, and the choices are numbered from 0.
import { readFileSync, writeFileSync } from 'node:fs';
import { encodeFile } from '../../../support/audio-files.ts';
import { type CaseEntry, readSamples } from '../cases.ts';
import { CIRCUITS, DIODES } from '../measure.ts';
import { inProject } from '../../../../scripts/lib/project.ts';
import { renderWithNgspice } from './ngspice.ts';
import { MODIFICATIONS, SIGNALS } from './case-inputs.ts';

async function save(path: string, samples: Float32Array): Promise<void> {
  writeFileSync(path, await encodeFile([samples], 'wav', { sampleRateHz: 48000, format: 'float' }));
}

const inFixtures = (name: string): string => inProject('test/fixtures/ts808', name);

function saveList(name: string, entries: CaseEntry[]): void {
  writeFileSync(inFixtures(name), `${JSON.stringify(entries, null, 2)}\n`);
}

async function renderStock(): Promise<void> {
  const entries: CaseEntry[] = [];
  for (const { name, samples, drive, tone } of SIGNALS) {
    const entry = { name, input: `${name}.in.wav`, output: `${name}.out.wav`, drive, tone };
    await save(inFixtures(entry.input), samples);
    await save(inFixtures(entry.output), renderWithNgspice(samples, entry));
    entries.push(entry);
  }
  saveList('cases.json', entries);
}

async function renderModifications(): Promise<void> {
  const entries: CaseEntry[] = [];
  for (const { signal, ...build } of MODIFICATIONS) {
    const name = `${CIRCUITS[build.circuit!]}-${DIODES[build.diodes!]}`.toLowerCase();
    const entry = { name, input: `${signal}.in.wav`, output: `${name}.out.wav`, ...build };
    const { samples } = SIGNALS.find((one) => one.name === signal)!;
    await save(inFixtures(entry.output), renderWithNgspice(samples, build));
    entries.push(entry);
  }
  saveList('modifications.json', entries);
}

async function renderFile([inPath, outPath, ...numbers]: string[]): Promise<void> {
  const [drive, tone, circuit = 0, diodes = 0, legNanofarads = 47] = numbers.map(Number);
  const potsFit = [drive, tone].every((pot) => pot >= 0 && pot <= 1);
  if (!potsFit || !CIRCUITS[circuit] || !DIODES[diodes] || !(legNanofarads > 0)) {
    throw new Error(
      'Give IN.wav OUT.wav DRIVE TONE, with both pots from 0 to 1, and perhaps CIRCUIT (0 or 1), DIODES (0 to 3) and NANOFARADS.',
    );
  }
  const input = await readSamples(new Blob([readFileSync(inPath)]), inPath);
  await save(outPath, renderWithNgspice(input, { drive, tone, circuit, diodes, legNanofarads }));
}

if (process.argv.length > 2) await renderFile(process.argv.slice(2));
else await renderStock().then(renderModifications);
