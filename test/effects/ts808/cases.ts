/** A folder of ngspice renders: a list such as cases.json, and an input and an output for each case. */
import type { Build } from '../../reference/ts808/circuit.ts';
import { decodeFile } from '../../support/audio-files.ts';

/** An entry of a list, with the names of its files. */
export interface CaseEntry extends Build {
  readonly name: string;
  readonly input: string;
  readonly output: string;
}

export interface Case extends Build {
  readonly name: string;
  readonly input: Float32Array;
  readonly output: Float32Array;
}

export async function readMono(file: Blob, name: string) {
  const decoded = await decodeFile(file).catch(() => undefined);
  if (!decoded?.isMono || decoded.fault)
    throw new Error(`${name} must be a whole mono audio file.`);
  return { samples: decoded.left, sampleRateHz: decoded.sampleRateHz };
}

export async function readSamples(file: Blob, name: string): Promise<Float32Array> {
  const { samples, sampleRateHz } = await readMono(file, name);
  if (sampleRateHz !== 48000) throw new Error(`${name} must be at 48 kHz.`);
  return samples;
}

export async function readCases(
  open: (name: string) => Promise<Blob>,
  list = 'cases.json',
): Promise<Case[]> {
  const entries: CaseEntry[] = JSON.parse(await (await open(list)).text());
  const read = async (name: string): Promise<Float32Array> => readSamples(await open(name), name);
  return Promise.all(
    entries.map(async (entry) => ({
      ...entry,
      input: await read(entry.input),
      output: await read(entry.output),
    })),
  );
}

/** The project's own cases, in the browser. */
export const fixtures = (list?: string): Promise<Case[]> =>
  readCases(async (name) => (await fetch(`/test/fixtures/ts808/${name}`)).blob(), list);
