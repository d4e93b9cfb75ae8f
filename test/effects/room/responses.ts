import fc from 'fast-check';
import { render, type Values } from '../../support/host.ts';
import { createProcessor } from '../../support/kernel.ts';
import { energy } from '../../support/measure.ts';
import { impulse } from '../../support/signals.ts';

export const RATES = [8000, 22050, 44100, 48000, 96000, 192000];

const WET = { mix: 100, room: 0, roomHF: 0, decayHFRatio: 1, reflectionsDelay: 0 };
/** Each part alone, at 0 dB with no treble loss. */
export const LATE = { ...WET, reflections: -100, reverb: 0, reverbDelay: 0 };
export const EARLY = { ...WET, reflections: 0, reverb: -100 };

/** Both outputs of the built plugin, for a unit impulse in both inputs. */
export async function response(values: Values, seconds: number, sampleRate = 48000) {
  const { left, right } = await render('room', {
    input: impulse(seconds * sampleRate),
    values,
    sampleRate,
  });
  return [left, right];
}

/** The same from the kernel alone, for tests that need hundreds. */
export async function kernelResponse(values: Values, seconds: number, sampleRate = 48000) {
  const processor = (await createProcessor('room', sampleRate)).set(values);
  const sides = processor.process(impulse(seconds * sampleRate));
  processor.destroy();
  return [...sides];
}

export const energyDb = (samples: ArrayLike<number>) => 10 * Math.log10(energy(samples));

/** Evenly spread, in thousandths of the range. `fc.double` would crowd towards zero. */
export const between = (min: number, max: number) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);

export const logBetween = (min: number, max: number) =>
  between(0, 1).map((share) => min * (max / min) ** share);

export const anyRate = fc.oneof(fc.constantFrom(...RATES), fc.integer({ min: 8000, max: 50000 }));

/** The four combinations of the extremes of Diffusion and Density. */
export const TEXTURES = [0, 100].flatMap((diffusion) =>
  [0, 100].map((density) => ({ diffusion, density })),
);
