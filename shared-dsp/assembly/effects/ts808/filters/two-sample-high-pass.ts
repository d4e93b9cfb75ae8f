// First-order filters on a stream, by the bilinear transform. Unlike `FirstOrderRecursion`, they take
// interleaved stereo and can share a loop. Each is multiplied above and below by (1 + p·z⁻¹), so that
// y[n] follows from y[n−2] and a vector's two samples do not wait for each other. Both take the same
// steps, so the result does not depend on how blocks are split.
import { mixed, multiplyAdd, flushDenormals } from '../../../blocks/vector-f32';

/** zeroSeconds · s / (1 + poleSeconds · s). */
@final
export class HighPass {
  // What `highPassed` takes.
  readonly now: f32;
  readonly before: f32;
  readonly feedback: f32;

  constructor(
    rateHz: f64,
    private readonly zeroSeconds: f64,
    private readonly poleSeconds: f64,
  ) {
    const scale = 1 / (1 + 2 * rateHz * poleSeconds);
    const gain = 2 * rateHz * zeroSeconds * scale;
    const pole = 1 - 2 * scale;
    this.now = f32(gain);
    this.before = f32(gain * pole);
    this.feedback = f32(pole * pole);
  }

  gainAt(radiansPerSecond: f64): f64 {
    return (
      (radiansPerSecond * this.zeroSeconds) / magnitudeOf(1, radiansPerSecond * this.poleSeconds)
    );
  }
}

/** The magnitude of a complex number. */
export function magnitudeOf(real: f64, imaginary: f64): f64 {
  return Math.sqrt(real * real + imaginary * imaginary);
}

/**
 * Weighs the input's latest rise, the one before, and y[n−2]. With rises, no rounding lets DC
 * through.
 */
// @inline
export function highPassed(
  input: v128,
  lastInput: v128,
  lastOutput: v128,
  now: v128,
  before: v128,
  feedback: v128,
): v128 {
  const between = oneEarlier(lastInput, input);
  const rises = mixed(before, f32x4.sub(between, lastInput), now, f32x4.sub(input, between));
  return multiplyAdd(feedback, lastOutput, rises);
}

// @inline
export function oneEarlier(before: v128, samples: v128): v128 {
  return v128.shuffle<f64>(before, samples, 1, 2);
}

/** Zeroes a state early enough that one block's decay cannot make it denormal. */
// @inline
export function flushed(state: v128): v128 {
  return flushDenormals(state, 1e-15);
}
