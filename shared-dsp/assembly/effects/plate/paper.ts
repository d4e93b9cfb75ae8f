// The figures of Dattorro 1997: Fig. 1 and Table 2. Lengths are in frames at the paper's rate.

export const PAPER_RATE_HZ: f64 = 29761;

export const INPUT_DIFFUSERS: StaticArray<i32> = [142, 107, 379, 277];

/** The four stages of one half of the tank, in signal order. */
export const enum TankStage {
  ModulatedAllpass,
  FirstDelay,
  Allpass,
  SecondDelay,
}

export const HALF_A: StaticArray<i32> = [672, 4453, 1800, 3720];
export const HALF_B: StaticArray<i32> = [908, 4217, 2656, 3163];
export const LOOP_SECONDS: f64 = 21589 / PAPER_RATE_HZ;

export const MAX_EXCURSION: f64 = 16;

/**
 * Table 2, sorted by sign: its rows 1, 2, 4, then 5, 7, and last 3 and 6, which lie in all-passes.
 * The left output starts in half B, and the right in half A.
 */
export const LEFT_TAPS: StaticArray<i32> = [266, 2974, 1996, 1990, 1066, 1913, 187];
export const RIGHT_TAPS: StaticArray<i32> = [353, 3627, 2673, 2111, 121, 1228, 335];
export const TAP_GAIN: f64 = 0.6;

/** `scale` is the sample rate over the paper's, times the size where that applies. */
export function scaled(paperFrames: i32, scale: f64): i32 {
  return i32(f64(paperFrames) * scale + 0.5);
}

/** The rule of Table 1. */
export function decayDiffusion2(decay: f64): f64 {
  return min(max(decay + 0.15, 0.25), 0.5);
}
