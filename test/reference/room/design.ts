/** What the paper leaves open, as docs/effects/room.md gives it. Left, then right. */

/** Six all-passes, then the plain delay. */
const DELAYS_MS = [
  [3.0, 5.9, 10.1, 16.2, 25.8, 29.8, 41.9],
  [3.4, 4.0, 9.1, 14.3, 23.5, 26.9, 34.5],
];

export const TAP_GAINS = [
  [0.25, -0.54, 0.44, -0.46, 0.63, -0.7, 0.66],
  [0.17, -0.24, 1.0, -0.94, 0.97, -1.18, 1.14],
];

export const REFLECTIONS = [
  {
    times: [0, 0.158, 0.477, 0.617, 0.781, 0.95],
    gains: [0.619, 0.484, -0.386, 0.336, -0.271, 0.218],
    allpassMs: 3.1,
  },
  {
    times: [0, 0.221, 0.336, 0.455, 0.791, 0.933],
    gains: [0.548, 0.415, 0.463, -0.435, 0.253, -0.244],
    allpassMs: 3.6,
  },
];
export const REFLECTION_ALLPASS_GAIN = 0.625;

const PRIMES: number[] = [];
for (let n = 2; n < 10000; n++) if (PRIMES.every((prime) => n % prime !== 0)) PRIMES.push(n);

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

/**
 * In frames. Stage by stage, each delay takes the nearest prime that is still free, is longer than
 * the one before, and does not make the two chains equally long so far.
 */
export function delayLengths(densityPercent: number, sampleRate: number): number[][] {
  const scale = 0.5 + (0.5 * densityPercent) / 100;
  const free = new Set(PRIMES);
  const lengths: number[][] = [[], []];
  for (let stage = 0; stage < 7; stage++) {
    for (const side of [0, 1]) {
      const wanted = DELAYS_MS[side][stage] * ((scale * sampleRate) / 1000);
      const allowed = [...free]
        .filter((prime) => prime > (lengths[side].at(-1) ?? 0))
        .filter((prime) => side === 0 || sum(lengths[1]) + prime !== sum(lengths[0]));
      const nearest = allowed.reduce((best, prime) =>
        Math.abs(prime - wanted) < Math.abs(best - wanted) ? prime : best,
      );
      free.delete(nearest);
      lengths[side].push(nearest);
    }
  }
  return lengths;
}
