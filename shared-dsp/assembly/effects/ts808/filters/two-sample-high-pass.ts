// First-order filters on a stream, by the bilinear transform. Unlike `FirstOrderRecursion`, they take
// interleaved stereo and can share a loop. Each is multiplied above and below by (1 + p·z⁻¹), so that
// y[n] follows from y[n−2] and a vector's two samples do not wait for each other. Both take the same
// steps, so the result does not depend on the split.
import { multiplyAdd, withoutTraces } from '../../../blocks/vector-f32';

/** zeroSeconds · s / (1 + poleSeconds · s). */
@final
export class HighPass {
  readonly gain: f32;
  readonly pole: f32;

  constructor(
    rateHz: f64,
    private readonly zeroSeconds: f64,
    private readonly poleSeconds: f64,
  ) {
    const scale = 1 / (1 + 2 * rateHz * poleSeconds);
    this.gain = f32(2 * rateHz * zeroSeconds * scale);
    this.pole = f32(1 - 2 * scale);
  }

  gainAt(radiansPerSecond: f64): f64 {
    return (radiansPerSecond * this.zeroSeconds) / sizeOf(1, radiansPerSecond * this.poleSeconds);
  }
}

/** The magnitude of a complex number. */
export function sizeOf(real: f64, imaginary: f64): f64 {
  return Math.sqrt(real * real + imaginary * imaginary);
}

/** It works on differences, so that no rounding lets DC through. */
// @inline
export function highPassed(
  input: v128,
  lastInput: v128,
  lastOutput: v128,
  gain: v128,
  pole: v128,
): v128 {
  const between = oneEarlier(lastInput, input);
  const rises = multiplyAdd(pole, f32x4.sub(between, lastInput), f32x4.sub(input, between));
  return multiplyAdd(f32x4.mul(pole, pole), lastOutput, f32x4.mul(gain, rises));
}

// @inline
export function oneEarlier(before: v128, samples: v128): v128 {
  return v128.shuffle<f64>(before, samples, 1, 2);
}

/** Zeroes a state early enough that one block's decay cannot make it denormal. */
// @inline
export function flushed(state: v128): v128 {
  return withoutTraces(state, 1e-15);
}
