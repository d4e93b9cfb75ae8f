import { decibelsToGain } from '../../blocks/units';

/** A lower corner would hold an offset for seconds. */
const MIN_CORNER_HZ: f64 = 5;

/**
 * The pole of each of two equal low-passes that together have `gainDb` at the HF reference. One alone
 * would need its corner at 5 Hz for the −60 dB of some environments, and would leave no bass.
 */
export function treblePole(gainDb: f64, warpedReference: f64, sampleRateHz: f64): f64 {
  // Solves |H|² = (1 − p)² / ((1 − p)² + 4p·sin²(ω/2)) for one section's share of the gain.
  const power = decibelsToGain(gainDb);
  const sineSquared = 1 - 1 / (1 + warpedReference * warpedReference);
  const excess = (2 * power * sineSquared) / (1 - power);
  const pole = 1 / (1 + excess + Math.sqrt(excess * (excess + 2)));
  return min(pole, 1 - (2 * Math.PI * MIN_CORNER_HZ) / sampleRateHz);
}

/** The gain of the two together, where tan(π · frequency / rate) is `warped`. */
export function trebleGain(pole: f64, warped: f64): f64 {
  const passed = (1 - pole) * (1 - pole);
  return passed / (passed + 4 * pole * (1 - 1 / (1 + warped * warped)));
}
