// From the units on the panel to the paper's coefficients.
import { LOOP_SECONDS } from './paper';

/** At this corner the low-passes are off. */
const OPEN_HZ: f64 = 20000;

/**
 * The paper's `decay` for a measured reverberation time. It is applied four times in a loop.
 *
 * The all-passes delay some frequencies more than others, which lengthens the tail by about a tenth.
 * Over many loops, modulation averages that out. Both terms are fitted to measurements.
 */
export function decayCoefficient(seconds: f64, size: f64, diffusion: f64, depth: f64): f64 {
  const loops = seconds / (LOOP_SECONDS * size);
  const square = diffusion * diffusion;
  const lengthening = 0.08 + (0.03 * square * diffusion) / (1 - square);
  const unmodulatedShare = 0.4 + 0.6 / (1 + depth * max(loops - 3, 0));
  return Math.exp((-0.75 * Math.LN10 * (1 + lengthening * unmodulatedShare)) / loops);
}

/**
 * The pole of the low-pass that takes as much from low and middle frequencies as an analogue one
 * with this corner, so that their decay is the same at any rate. The corner may exceed Nyquist.
 */
export function lowPassPole(cornerHz: f64, sampleRateHz: f64): f64 {
  if (cornerHz >= OPEN_HZ) return 0;
  const half = (Math.PI * cornerHz) / sampleRateHz;
  const root = half + Math.sqrt(1 + half * half);
  return 1 / (root * root);
}

/** That low-pass's power gain at the frequency whose tan(π · f / rate) is `warped`. */
export function lowPassPowerGain(pole: f64, warped: f64): f64 {
  const ratio = (warped * (1 + pole)) / (1 - pole);
  return (1 + warped * warped) / (1 + ratio * ratio);
}

// Two octaves below its middle, a first-order shelf has not reached its full gain. So it aims a
// little beyond the ratio, by this power, and lies a quarter of an octave high.
const BASS_OVERSHOOT: f64 = 1.08;
const BASS_SHIFT: f64 = 1.19;
/** A deeper shelf would reach into the treble, for a bass shorter than the all-passes ring. */
const DEEPEST_SHELF: f64 = 0.125;

/** What the paper's `decay` becomes at 0 Hz, for a bass that lasts `ratio` times as long. */
export function bassCoefficient(decay: f64, ratio: f64): f64 {
  if (ratio == 1) return decay;
  const lossShare = Math.exp(-BASS_OVERSHOOT * Math.log(ratio));
  return max(Math.exp(lossShare * Math.log(decay)), DEEPEST_SHELF * decay);
}

/**
 * The pole of a shelf with this gain. At its middle, the decay time is the geometric mean of the
 * bass's and the treble's. `warped` is tan(π · f / rate) at the crossover.
 */
export function bassPole(warped: f64, ratio: f64, gain: f64): f64 {
  const corner = BASS_SHIFT * warped * Math.sqrt(Math.sqrt(ratio) / gain);
  return (1 - corner) / (1 + corner);
}
