// Left and right as the two f64 lanes of a vector, for recursions that need double precision.
import { Block, MAX_FRAMES, Stereo } from '../../blocks/block';
import { Ramp } from '../../blocks/ramp';

export type StereoF64 = v128;
/** All ones in each lane where a comparison held. */
export type Mask = v128;

/** Far below hearing, and too far above the denormals to reach them within a block. */
const TRACE = 1e-20;

// @inline
export function both(value: f64): StereoF64 {
  return f64x2.splat(value);
}

// @inline
export function stereoOf(left: f64, right: f64): StereoF64 {
  return f64x2.replace_lane(both(left), 1, right);
}

// @inline
export function leftOf(sides: StereoF64): f64 {
  return f64x2.extract_lane(sides, 0);
}

// @inline
export function rightOf(sides: StereoF64): f64 {
  return f64x2.extract_lane(sides, 1);
}

// @inline
export function add(a: StereoF64, b: StereoF64): StereoF64 {
  return f64x2.add(a, b);
}

// @inline
export function subtract(a: StereoF64, b: StereoF64): StereoF64 {
  return f64x2.sub(a, b);
}

// @inline
export function times(a: StereoF64, b: StereoF64): StereoF64 {
  return f64x2.mul(a, b);
}

// @inline
export function divide(a: StereoF64, b: StereoF64): StereoF64 {
  return f64x2.div(a, b);
}

/** `start + a · b` */
// @inline
export function addProduct(start: StereoF64, a: StereoF64, b: StereoF64): StereoF64 {
  return add(start, times(a, b));
}

// @inline
export function lesser(a: StereoF64, b: StereoF64): StereoF64 {
  return f64x2.pmin(a, b);
}

// @inline
export function greater(a: StereoF64, b: StereoF64): StereoF64 {
  return f64x2.pmax(a, b);
}

// @inline
export function magnitude(sides: StereoF64): StereoF64 {
  return f64x2.abs(sides);
}

/** `value`, negated where `sign` is negative. */
// @inline
export function timesSignOf(value: StereoF64, sign: StereoF64): StereoF64 {
  return v128.xor(value, v128.xor(sign, magnitude(sign)));
}

// @inline
export function isBelow(a: StereoF64, b: StereoF64): Mask {
  return f64x2.lt(a, b);
}

// @inline
export function isAtMost(a: StereoF64, b: StereoF64): Mask {
  return f64x2.le(a, b);
}

// @inline
export function and(a: Mask, b: Mask): Mask {
  return v128.and(a, b);
}

// @inline
export function or(a: Mask, b: Mask): Mask {
  return v128.or(a, b);
}

// @inline
export function inBoth(mask: Mask): bool {
  return i64x2.all_true(mask);
}

// @inline
export function choose(mask: Mask, ifSet: StereoF64, otherwise: StereoF64): StereoF64 {
  return v128.bitselect(ifSet, otherwise, mask);
}

/** Zeroes a lane that is on its way to becoming denormal. */
// @inline
export function flushed(sides: StereoF64): StereoF64 {
  return and(sides, isBelow(both(TRACE), magnitude(sides)));
}

/** The larger magnitude of the two. */
// @inline
export function peakOf(sides: StereoF64): f64 {
  return max(abs(leftOf(sides)), abs(rightOf(sides)));
}

/** A block of stereo frames. */
@final
export class StereoF64Block {
  static create(): StereoF64Block {
    return changetype<StereoF64Block>(Block.create(4 * MAX_FRAMES));
  }

  @inline at(frame: i32): StereoF64 {
    return changetype<Block>(this).vectorAt(frame << 2);
  }

  @inline set(frame: i32, value: StereoF64): void {
    changetype<Block>(this).setVector(frame << 2, value);
  }

  /** Takes in `source`, measured in units of `unit`. */
  readFrom(source: Stereo, unit: Ramp, frames: i32): void {
    const left = source.left;
    const right = source.right;
    const moving = unit.moving;
    let scale = both(1 / unit.target);
    for (let i = 0; i < frames; i++) {
      if (moving) scale = both(1 / unit.at(i));
      const frame = v128.load32_lane(right.address(i, 1), v128.load32_zero(left.address(i, 1)), 1);
      this.set(i, times(f64x2.promote_low_f32x4(frame), scale));
    }
  }

  /** The reverse of `readFrom`. */
  writeTo(target: Stereo, unit: Ramp, frames: i32): void {
    const left = target.left;
    const right = target.right;
    const moving = unit.moving;
    let scale = both(unit.target);
    for (let i = 0; i < frames; i++) {
      if (moving) scale = both(unit.at(i));
      const frame = f32x4.demote_f64x2_zero(times(this.at(i), scale));
      v128.store32_lane(left.address(i, 1), frame, 0);
      v128.store32_lane(right.address(i, 1), frame, 1);
    }
  }
}
