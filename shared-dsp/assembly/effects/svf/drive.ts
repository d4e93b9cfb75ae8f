// Drive has two parts: a soft clip before the filter, and a damping that rises with the resonance.
// Both depend on the signal times `strength`, so both vanish for quiet signals, and exactly at 0 dB.
import { Block } from '../../blocks/block';
import { decibelsToGain } from '../../blocks/units';
import { multiplyAdd, flushDenormals } from '../../blocks/vector-f32';
import { Control } from '../../frame/kernel-control';
import { Setup } from '../../frame/setup';
import { createPhases, Phases } from './phases';

/** Below this neither part changes a sample, and its powers could be denormal. */
const NEGLIGIBLE: f32 = 1e-5;
const clipped = createPhases();

@final
export class Drive {
  /**
   * For each frame, the reciprocal of the level at which the input clips. It is valid only while
   * Drive is active.
   */
  readonly strength: Block = Block.create();
  private readonly control: Control;

  constructor(setup: Setup) {
    this.control = setup.control('drive', (decibels: f64): f64 => decibelsToGain(decibels) - 1);
  }

  get active(): bool {
    return !this.control.restsAt(0);
  }

  /** Starts a block, and returns the signal for the filter, in `factor` phases. */
  saturate(input: Phases, factor: i32, frames: i32): Phases {
    if (!this.active) return input;
    this.control.writeTo(this.strength, frames);
    for (let phase = 0; phase < factor; phase++) {
      softClip(input[phase].left, this.strength, clipped[phase].left, frames);
      softClip(input[phase].right, this.strength, clipped[phase].right, frames);
    }
    return clipped;
  }
}

/**
 * u(27 + u²) / (27 + 9u²) of u = strength · x, over the strength. It is close to tanh, and levels off
 * at u = 3 with zero slope and curvature, so that its harmonics fall quickly and few of them alias.
 */
function softClip(source: Block, strength: Block, target: Block, frames: i32): void {
  const one = f32x4.splat(1);
  const three = f32x4.splat(3);
  for (let i = 0; i < frames; i += 4) {
    const x = source.vectorAt(i);
    const perLimit = f32x4.mul(strength.vectorAt(i), f32x4.splat(1.0 / 3));
    const size = f32x4.abs(flushDenormals(f32x4.mul(x, perLimit), NEGLIGIBLE));
    const square = f32x4.pmin(f32x4.mul(size, size), one);
    const divisor = f32x4.mul(multiplyAdd(f32x4.splat(9), square, three), f32x4.pmax(size, one));
    target.setVector(i, f32x4.mul(x, f32x4.div(f32x4.add(three, square), divisor)));
  }
}

/**
 * What a further damping of (strength · bp)⁴ / 8 takes from a loop's input. `swing` is the sum of
 * its band state before and after an undriven step, which is twice bp.
 *
 * The divisor stands in for solving the loop. The step is then exactly that of a linear filter with
 * some damping added, so it is stable at any level, and a notch stays a notch.
 */
// @inline
export function nonlinearDamping(swing: v128, coupling: v128, strength: v128): v128 {
  const size = flushDenormals(f32x4.mul(swing, f32x4.mul(strength, f32x4.splat(0.25))), NEGLIGIBLE);
  const square = f32x4.mul(size, size);
  const divisor = multiplyAdd(
    f32x4.mul(square, f32x4.add(coupling, coupling)),
    square,
    f32x4.splat(1),
  );
  return f32x4.div(f32x4.mul(f32x4.mul(swing, square), square), divisor);
}
