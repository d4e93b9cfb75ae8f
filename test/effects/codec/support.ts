import { render, type Values } from '../../support/host.ts';
import { createProcessor } from '../../support/kernel.ts';
import { fromDb, rms, toDb } from '../../support/measure.ts';
import { sine } from '../../support/signals.ts';

export const [ENCODE, DECODE, TAPE] = [0, 1, 2];
export const [SLIDING_BAND, SHELF] = [0, 1];
export const MODELS = [
  { name: 'Sliding band', model: SLIDING_BAND },
  { name: 'Shelf', model: SHELF },
];
/** The peak of the reference tone at the default setting. */
export const REFERENCE = fromDb(-12);

/** Runs the built kernel without WAM, for tests that need hundreds of renders. */
export async function runKernel(values: Values, input: Float32Array[], sampleRate = 48000) {
  const processor = (await createProcessor('codec', sampleRate)).set(values);
  const [left, right] = processor.process(input[0], input[1]);
  const { readings } = processor;
  processor.destroy();
  return { left, right, readings };
}

/** The settled gain of each tone, measured two at a time, one on each channel. A long list bypasses WAM, for speed. */
export async function toneGainsDb(
  values: Values,
  tones: { hz: number; levelDb: number }[],
  sampleRate = 48000,
  seconds = 0.5,
) {
  const gains: number[] = [];
  const tail = -Math.round(0.1 * sampleRate);
  for (let first = 0; first < tones.length; first += 2) {
    const input = tones
      .slice(first, first + 2)
      .map(({ hz, levelDb }) =>
        sine(hz, REFERENCE * fromDb(levelDb), seconds * sampleRate, sampleRate),
      );
    const { left, right } =
      tones.length > 8
        ? await runKernel(values, input, sampleRate)
        : await render('codec', { input, values, sampleRate });
    input.forEach((tone, side) =>
      gains.push(toDb(rms([left, right][side].subarray(tail)) / rms(tone.subarray(tail)))),
    );
  }
  return gains;
}

export const everyTone = (frequenciesHz: number[], levelsDb: number[]) =>
  levelsDb.flatMap((levelDb) => frequenciesHz.map((hz) => ({ hz, levelDb })));
