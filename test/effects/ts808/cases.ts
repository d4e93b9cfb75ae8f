/** A folder of ngspice renders: cases.json, and an input and an output for each case. */
import { readWavLayout } from '../../../apps/formats/audio/wav-layout.ts';
import type { Pots } from '../../reference/ts808/circuit.ts';

/** An entry of cases.json, with the names of its files. */
export interface CaseEntry extends Pots {
  readonly name: string;
  readonly input: string;
  readonly output: string;
}

export interface Case extends Pots {
  readonly name: string;
  readonly input: Float32Array;
  readonly output: Float32Array;
}

export async function readSamples(file: Blob, name: string): Promise<Float32Array> {
  const layout = await readWavLayout(file).catch(() => undefined);
  const isFloat = layout?.encoding === 'float' && layout.bytesPerSample === 4;
  if (!isFloat || layout.channels !== 1 || layout.sampleRateHz !== 48000) {
    throw new Error(`${name} must be a mono WAV file of 32-bit floats at 48 kHz.`);
  }
  const { startByte, frames } = layout;
  return new Float32Array(await file.slice(startByte, startByte + 4 * frames).arrayBuffer());
}

export async function readCases(open: (name: string) => Promise<Blob>): Promise<Case[]> {
  const entries: CaseEntry[] = JSON.parse(await (await open('cases.json')).text());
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
export const fixtures = (): Promise<Case[]> =>
  readCases(async (name) => (await fetch(`/test/fixtures/ts808/${name}`)).blob());
