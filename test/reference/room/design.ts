/** What the paper leaves open, as docs/effects/room.md gives it. Left, then right. */

/** Six all-passes, then the plain delay. */
const DELAYS_MS = [
  [3.0, 5.9, 10.1, 16.2, 25.8, 29.8, 41.9],
  [3.4, 4.0, 9.1, 14.3, 23.5, 26.9, 34.5],
];

/** The same at a size of 400 %. */
const LARGE_DELAYS_MS = [
  [8.1, 16.7, 36.1, 80.5, 125.2, 152.8, 178],
  [5.7, 6.9, 39.1, 65.1, 113.1, 134.6, 123.8],
];

const TAP_GAINS = [
  [0.25, -0.54, 0.44, -0.46, 0.63, -0.7, 0.66],
  [0.17, -0.24, 1.0, -0.94, 0.97, -1.18, 1.14],
];

const LARGE_TAP_GAINS = [
  [0.24, -0.3, 0.3, -0.57, 0.64, -0.82, 0.66],
  [0.29, -0.44, 0.7, -0.89, 1.06, -1.18, 1.23],
];

const DIFFUSERS_MS = [
  [4.73, 2.83, 1.31, 7.27],
  [5.29, 3.23, 1.53, 6.71],
];

/** 0 up to 100 %, and 1 at 400 %. */
const largeness = (sizePercent: number): number => Math.max(Math.log2(sizePercent / 100) / 2, 0);

/** Size as it is held for a short decay with little diffusion. */
export const heldSize = (size: number, decayTime: number, diffusion: number): number =>
  Math.min(size, Math.max(100, (100 * decayTime) / 0.45 / (1 - (diffusion / 100) ** 4)));

export const tapGains = (side: number, sizePercent: number): number[] =>
  TAP_GAINS[side].map(
    (gain, i) => gain + (LARGE_TAP_GAINS[side][i] - gain) * largeness(sizePercent),
  );

export const diffusersMs = (side: number, sizePercent: number, diffusion: number): number[] =>
  DIFFUSERS_MS[side].slice(
    0,
    Math.round((4 * Math.sqrt(largeness(sizePercent)) * diffusion) / 100),
  );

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
export const OUTER_ALLPASS_GAIN = 0.625;

const PRIMES: number[] = [];
for (let n = 2; n < 35000; n++) {
  if (n % (PRIMES.find((prime) => n % prime === 0 || prime ** 2 > n) ?? Infinity)) PRIMES.push(n);
}

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

/**
 * In frames. Stage by stage, each delay takes the nearest prime that is still free, is longer than
 * the all-pass before (the first, for the plain delay), and does not make the two chains equally long so far.
 */
export function delayLengths(
  densityPercent: number,
  sampleRate: number,
  sizePercent = 100,
): number[][] {
  const scale = 0.5 + (0.5 * densityPercent) / 100;
  const free = new Set(PRIMES);
  const lengths: number[][] = [[], []];
  for (let stage = 0; stage < 7; stage++) {
    for (const side of [0, 1]) {
      const ms = DELAYS_MS[side][stage];
      const growth = (LARGE_DELAYS_MS[side][stage] / ms) ** largeness(sizePercent);
      const wanted = ms * Math.min(sizePercent / 100, 1) * growth * ((scale * sampleRate) / 1000);
      const allowed = [...free]
        .filter((prime) => prime > (lengths[side].at(stage === 6 ? 0 : -1) ?? 3))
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
