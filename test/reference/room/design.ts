/** What the paper leaves open, as docs/effects/room.md gives it. Left, then right. */

/** Six all-passes, then the plain delay. */
const DELAYS_MS = [
  [3.6, 6.7, 14.1, 16.9, 29.5, 34.1, 47.7],
  [3.1, 4.2, 6.2, 18.2, 26.2, 31.1, 32.0],
];

export const TAP_GAINS = [
  [0.21, -0.46, 0.4, -0.39, 0.55, -0.6, 0.55],
  [0.24, -0.52, 1.06, -1.0, 1.3, -1.36, 1.29],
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

/** In frames. Stage by stage, each delay takes the nearest prime from 5 up that is still free. */
export function delayLengths(densityPercent: number, sampleRate: number): number[][] {
  const scale = 0.35 + (0.65 * densityPercent) / 100;
  const free = new Set(PRIMES.filter((prime) => prime >= 5));
  const lengths: number[][] = [[], []];
  for (let stage = 0; stage < 7; stage++) {
    for (const side of [0, 1]) {
      const wanted = DELAYS_MS[side][stage] * ((scale * sampleRate) / 1000);
      const nearest = [...free].reduce((best, prime) =>
        Math.abs(prime - wanted) < Math.abs(best - wanted) ? prime : best,
      );
      free.delete(nearest);
      lengths[side].push(nearest);
    }
  }
  return lengths;
}
