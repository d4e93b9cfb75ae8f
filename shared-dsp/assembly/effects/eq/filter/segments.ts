/** Filters take whole segments of this many interleaved frames. Controls take effect between segments. */
export const SEGMENT_FRAMES = 8;
export const SEGMENT_SAMPLES = 2 * SEGMENT_FRAMES;

/** A dynamic band computes a new gain once per step, which is this many segments. */
export const STEP_SEGMENTS = 2;
export const STEP_FRAMES = STEP_SEGMENTS * SEGMENT_FRAMES;
