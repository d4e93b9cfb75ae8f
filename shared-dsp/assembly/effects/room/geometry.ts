// The lengths and gains that the paper leaves open; docs/effects/room.md says how they were chosen.

/** One chain of the late network and what feeds it, at full density. */
export class ChainGeometry {
  /** Six all-passes, then the plain delay. From 3 ms up, a block can be read before it is written. */
  delaysMs!: StaticArray<f64>;
  /** At the start, then after each all-pass. The signs alternate, or the direct paths would add up. */
  tapGains!: StaticArray<f64>;
  /** The same at the largest size. */
  largeDelaysMs!: StaticArray<f32>;
  largeTapGains!: StaticArray<f32>;
  /** The all-passes before a large room, in the order in which they fade in. */
  diffusersMs!: StaticArray<f32>;
}

export const LEFT_CHAIN: ChainGeometry = {
  delaysMs: [3.0, 5.9, 10.1, 16.2, 25.8, 29.8, 41.9],
  tapGains: [0.25, -0.54, 0.44, -0.46, 0.63, -0.7, 0.66],
  largeDelaysMs: [8.1, 16.7, 36.1, 80.5, 125.2, 152.8, 178.0],
  largeTapGains: [0.24, -0.3, 0.3, -0.57, 0.64, -0.82, 0.66],
  diffusersMs: [4.73, 2.83, 1.31, 7.27],
};

export const RIGHT_CHAIN: ChainGeometry = {
  delaysMs: [3.4, 4.0, 9.1, 14.3, 23.5, 26.9, 34.5],
  tapGains: [0.17, -0.24, 1.0, -0.94, 0.97, -1.18, 1.14],
  largeDelaysMs: [5.7, 6.9, 39.1, 65.1, 113.1, 134.6, 123.8],
  largeTapGains: [0.29, -0.44, 0.7, -0.89, 1.06, -1.18, 1.23],
  diffusersMs: [5.29, 3.23, 1.53, 6.71],
};

export const LARGEST_SIZE: f64 = 4;

/** The factor on all lengths at a Density of 0. */
export const SMALLEST_SCALE = 0.5;
/** The all-pass coefficient at full diffusion (section 4). */
export const LARGEST_ALLPASS_GAIN = 0.6;

/** As shares of the time from the first reflection to the late reverb. */
export const LEFT_REFLECTION_TIMES: StaticArray<f64> = [0.0, 0.158, 0.477, 0.617, 0.781, 0.95];
export const RIGHT_REFLECTION_TIMES: StaticArray<f64> = [0.0, 0.221, 0.336, 0.455, 0.791, 0.933];

/** Both their sum and their energy are 1, so the level holds when the taps close up into one. */
export const LEFT_REFLECTION_GAINS: StaticArray<f64> = [0.619, 0.484, -0.386, 0.336, -0.271, 0.218];
export const RIGHT_REFLECTION_GAINS: StaticArray<f64> = [
  0.548, 0.415, 0.463, -0.435, 0.253, -0.244,
];

export const LEFT_REFLECTION_ALLPASS_MS = 3.1;
export const RIGHT_REFLECTION_ALLPASS_MS = 3.6;
/**
 * The coefficient of the all-passes outside the loop: just enough to make the direct path the
 * strongest.
 */
export const OUTER_ALLPASS_GAIN = 0.625;
