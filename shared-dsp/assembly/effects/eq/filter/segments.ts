/** Filters take whole segments of this many interleaved frames. Controls move once a segment. */
export const SEGMENT_FRAMES = 8;
export const SEGMENT_SAMPLES = 2 * SEGMENT_FRAMES;

/** A dynamic band finds a new gain once a step. */
export const STEP_SEGMENTS = 2;
export const STEP_FRAMES = STEP_SEGMENTS * SEGMENT_FRAMES;
