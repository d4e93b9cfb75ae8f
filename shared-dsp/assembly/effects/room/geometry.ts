// The lengths and gains that the paper leaves open; docs/effects/room.md says how they were chosen.

/**
 * At full density: the six all-passes of a chain, then its plain delay. From 3 ms up, a whole block
 * can be read before it is written.
 */
export const LEFT_DELAYS_MS = [3.0, 5.9, 10.1, 16.2, 25.8, 29.8, 41.9];
export const RIGHT_DELAYS_MS = [3.4, 4.0, 9.1, 14.3, 23.5, 26.9, 34.5];

/** At the start of a chain, then after each all-pass. Like signs would pile up the direct paths. */
export const LEFT_TAP_GAINS = [0.25, -0.54, 0.44, -0.46, 0.63, -0.7, 0.66];
export const RIGHT_TAP_GAINS = [0.17, -0.24, 1.0, -0.94, 0.97, -1.18, 1.14];

/** What is left of the lengths at no density. */
export const SMALLEST_SCALE = 0.5;
/** The all-pass coefficient at full diffusion (section 4). */
export const LARGEST_ALLPASS_GAIN = 0.6;

/** As shares of the time from the first reflection to the late reverb. */
export const LEFT_REFLECTION_TIMES = [0.0, 0.158, 0.477, 0.617, 0.781, 0.95];
export const RIGHT_REFLECTION_TIMES = [0.0, 0.221, 0.336, 0.455, 0.791, 0.933];

/** Both their sum and their energy are 1, so the level holds when the taps close up into one. */
export const LEFT_REFLECTION_GAINS = [0.619, 0.484, -0.386, 0.336, -0.271, 0.218];
export const RIGHT_REFLECTION_GAINS = [0.548, 0.415, 0.463, -0.435, 0.253, -0.244];

export const LEFT_REFLECTION_ALLPASS_MS = 3.1;
export const RIGHT_REFLECTION_ALLPASS_MS = 3.6;
/** Just enough to make the direct path of the all-pass its strongest. */
export const REFLECTION_ALLPASS_GAIN = 0.625;
