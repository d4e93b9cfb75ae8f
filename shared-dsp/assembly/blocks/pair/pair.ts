// Left and right as the two f64 lanes of a vector, for recursions that need double precision.
import { Block, MAX_FRAMES, Stereo } from '../block';
import { Ramp } from '../ramp';

export type Pair = v128;
/** All ones in each lane where a comparison held. */
export type Mask = v128;

/** Far below hearing, and too far above the denormals to reach them within a block. */
const TRACE = 1e-20;

// @inline
export function both(value: f64): Pair {
  return f64x2.splat(value);
}

// @inline
export function pairOf(left: f64, right: f64): Pair {
  return f64x2.replace_lane(both(left), 1, right);
}

// @inline
export function leftOf(pair: Pair): f64 {
  return f64x2.extract_lane(pair, 0);
}

// @inline
export function rightOf(pair: Pair): f64 {
  return f64x2.extract_lane(pair, 1);
}

// @inline
export function add(a: Pair, b: Pair): Pair {
  return f64x2.add(a, b);
}

// @inline
export function subtract(a: Pair, b: Pair): Pair {
  return f64x2.sub(a, b);
}

// @inline
export function times(a: Pair, b: Pair): Pair {
  return f64x2.mul(a, b);
}

// @inline
export function divide(a: Pair, b: Pair): Pair {
  return f64x2.div(a, b);
}

/** `start + a · b` */
// @inline
export function addProduct(start: Pair, a: Pair, b: Pair): Pair {
  return add(start, times(a, b));
}

// @inline
export function lesser(a: Pair, b: Pair): Pair {
  return f64x2.pmin(a, b);
}

// @inline
export function greater(a: Pair, b: Pair): Pair {
  return f64x2.pmax(a, b);
}

// @inline
export function magnitude(pair: Pair): Pair {
  return f64x2.abs(pair);
}

/** `value`, negated where `sign` is negative. */
// @inline
export function timesSignOf(value: Pair, sign: Pair): Pair {
  return v128.xor(value, v128.xor(sign, magnitude(sign)));
}

// @inline
export function isBelow(a: Pair, b: Pair): Mask {
  return f64x2.lt(a, b);
}

// @inline
export function isAtMost(a: Pair, b: Pair): Mask {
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
export function choose(mask: Mask, ifSet: Pair, otherwise: Pair): Pair {
  return v128.bitselect(ifSet, otherwise, mask);
}

/** Zeroes a lane that is on its way to becoming denormal. */
// @inline
export function flushed(pair: Pair): Pair {
  return and(pair, isBelow(both(TRACE), magnitude(pair)));
}

/** The larger magnitude of the two. */
// @inline
export function peakOf(pair: Pair): f64 {
  return max(abs(leftOf(pair)), abs(rightOf(pair)));
}

/** A block of stereo frames. */
@final
export class PairBlock {
  static create(): PairBlock {
    return changetype<PairBlock>(Block.create(4 * MAX_FRAMES));
  }

  @inline at(frame: i32): Pair {
    return changetype<Block>(this).quad(frame << 2);
  }

  @inline set(frame: i32, value: Pair): void {
    changetype<Block>(this).setQuad(frame << 2, value);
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
