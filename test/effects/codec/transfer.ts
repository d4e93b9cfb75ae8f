/** Seeded test signals that imitate a cassette transfer. */
import { delayed } from '../../reference/codec/deck.ts';
import { fromDb } from '../../support/measure.ts';
import { generate, noise, seededRandom } from '../../support/signals.ts';

export type Sides = Float32Array[];

/** Joins stereo signals end to end. */
export const spliced = (...parts: Sides[]): Sides =>
  [0, 1].map((side) => {
    const whole = new Float32Array(parts.reduce((frames, part) => frames + part[side].length, 0));
    parts.reduce((at, part) => (whole.set(part[side], at), at + part[side].length), 0);
    return whole;
  });

export const mixed = (a: Sides, b: Sides, gain = 1): Sides =>
  a.map((samples, side) => samples.map((sample, i) => sample + gain * b[side][i]));

/** Unrelated white noise on the two sides, with the rms of a sine of this peak level. */
export const hiss = (seconds: number, levelDb: number, rate = 48000, seed = 1): Sides =>
  [seed, seed + 1000].map((own) => noise(Math.sqrt(1.5) * fromDb(levelDb), seconds * rate, own));

/** A periodic waveform, with its own level on each channel. */
export const held = (
  seconds: number,
  hz: number,
  levelsDb: number[],
  rate = 48000,
  shape: (phase: number, seconds: number) => number = Math.sin,
): Sides => {
  const wave = generate(seconds * rate, (frame) =>
    shape((2 * Math.PI * hz * frame) / rate, frame / rate),
  );
  return levelsDb.map(fromDb).map((gain) => wave.map((sample) => gain * sample));
};

/** Karplus-Strong plucked strings, panned across the stereo field. */
export function band(seconds: number, seed = 1, rate = 48000): Sides {
  const random = seededRandom(seed);
  const [left, right] = [0, 1].map(() => new Float32Array(Math.round(seconds * rate)));
  for (let start = 0; start < left.length; start += Math.round(0.2 * rate)) {
    const loop = noise(0.1, rate / (110 * 2 ** (Math.floor(30 * random()) / 12)), start + seed);
    const place = (Math.PI / 2) * random();
    const [leftGain, rightGain] = [Math.cos(place), Math.sin(place)];
    for (let i = 0; i < Math.min(0.6 * rate, left.length - start); i++) {
      const at = i % loop.length;
      left[start + i] += leftGain * loop[at];
      right[start + i] += rightGain * loop[at];
      loop[at] = 0.49 * (loop[at] + loop[(at + 1) % loop.length]);
    }
  }
  return [left, right];
}

/** The signal as a tilted head plays it, with the right channel late by this much. */
export const skewed = ([left, right]: Sides, azimuthUs: number, rate = 48000): Sides => [
  left,
  delayed(right, azimuthUs, rate),
];
