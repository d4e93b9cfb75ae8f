// The lengths and gains that the paper leaves open; docs/effects/room.md says how they were chosen.
// This file is also plain TypeScript, so that the panel draws the same reflections.

/**
 * At full density: the six all-passes of a chain, then its plain delay. From 3 ms up, a whole block
 * can be read before it is written.
 */
export const LEFT_DELAYS_MS = [3.6, 6.7, 14.1, 16.9, 29.5, 34.1, 47.7];
export const RIGHT_DELAYS_MS = [3.1, 4.2, 6.2, 18.2, 26.2, 31.1, 32.0];

/** At the start of a chain, then after each all-pass. Like signs would pile up the direct paths. */
export const LEFT_TAP_GAINS = [0.21, -0.46, 0.4, -0.39, 0.55, -0.6, 0.55];
export const RIGHT_TAP_GAINS = [0.24, -0.52, 1.06, -1.0, 1.3, -1.36, 1.29];

/** What is left of the lengths at no density. */
export const SMALLEST_SCALE = 0.35;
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
