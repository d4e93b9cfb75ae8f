// What Onset adds to the paper. Lengths are in frames at the paper's rate.
import { scaled } from './paper';

/** Short all-passes before the paper's diffusers, which fill the gaps between their echoes. */
const ONSET_ALLPASS_FRAMES: StaticArray<i32> = [11, 19, 37, 67];

/** The lengths are odd, so that few of their echoes coincide, and never shorter than a vector. */
export function onsetAllpassFrames(index: i32, rateScale: f64): i32 {
  return max(scaled(ONSET_ALLPASS_FRAMES[index], rateScale), 4) | 1;
}

/**
 * Their coefficient, for an onset from 0 to 1. With a coefficient of 1 an all-pass does nothing, so
 * they come in with no delay and no colour. Just under 1 they would ring for seconds, and so that
 * range is skipped.
 */
export function onsetAllpassCoefficient(onset: f64): f64 {
  return onset > 0 ? 0.95 - 0.35 * onset : 1;
}

/**
 * The taps of the early burst, in the order of `OutputTaps`. They thin out as the tank's come in.
 * A random search chose them for an even spectrum, an early peak, and sides that are balanced and
 * uncorrelated in each half octave from 80 Hz to 2.5 kHz.
 */
export const LEFT_BURST_TAPS: StaticArray<i32> = [128, 253, 941, 22, 431, 1744, 2439];
export const RIGHT_BURST_TAPS: StaticArray<i32> = [7, 320, 463, 191, 1119, 1394, 2016];
export const LONGEST_BURST_TAP = 2439;

/**
 * The burst's gain relative to one of the tank's taps. It puts the burst about 2 dB above the
 * tank's own peak.
 */
export const BURST_GAIN: f64 = 0.6;
