const DOTTED = 1.5;
const TRIPLET = 2.0 / 3.0;

// The choices of `lfoSync` after Off, in their order: lengths in bars, then in quarter notes.
const BARS: StaticArray<f64> = [16, 8, 4, 2, 1];
// prettier-ignore
const QUARTER_NOTES: StaticArray<f64> = [
  2 * DOTTED, 2,
  1 * DOTTED, 2 * TRIPLET, 1,
  0.5 * DOTTED, 1 * TRIPLET, 0.5,
  0.25 * DOTTED, 0.5 * TRIPLET, 0.25,
  0.25 * TRIPLET, 0.125,
];

export const SYNC_OFF = 0;

/** The length of an LFO cycle for a choice of `lfoSync`. */
export function cycleQuarterNotes(choice: i32, barQuarterNotes: f64): f64 {
  const index = choice - 1;
  return index < BARS.length ? BARS[index] * barQuarterNotes : QUARTER_NOTES[index - BARS.length];
}
