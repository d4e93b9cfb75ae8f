// Left and right as the two f64 lanes of a vector, for recursions that need double precision.
import { Block, MAX_FRAMES, Stereo } from '../../blocks/block';
import { Ramp } from '../../blocks/ramp';

export type StereoF64 = v128;
/** All ones in each lane where a comparison held. */
export type Mask = v128;

/**
 * State below this is set to zero. It is far below hearing, and too large to decay to a denormal
 * within a block.
 */
const FLUSH_THRESHOLD = 1e-20;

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
  return and(sides, isBelow(both(FLUSH_THRESHOLD), magnitude(sides)));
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

  /** Copies `source` into the block, divided by `unit`. */
  readFrom(source: Stereo, unit: Ramp, frames: i32): void {
    const left = source.left;
    const right = source.right;
    const scale = both(unit.moving ? 1 : 1 / unit.target);
    for (let i = 0; i < frames; i += 4) {
      const lefts = left.vectorAt(i);
      const rights = right.vectorAt(i);
      this.setTwo(i, f32x4.shuffle(lefts, rights, 0, 4, 1, 5), scale);
      this.setTwo(i + 2, f32x4.shuffle(lefts, rights, 2, 6, 3, 7), scale);
    }
    if (!unit.moving) return;
    for (let i = 0; i < frames; i++) this.set(i, times(this.at(i), both(1 / unit.at(i))));
  }

  /** Copies the block to `target`, multiplied by `unit`. It may overwrite the block. */
  writeTo(target: Stereo, unit: Ramp, frames: i32): void {
    const left = target.left;
    const right = target.right;
    const scale = both(unit.moving ? 1 : unit.target);
    if (unit.moving)
      for (let i = 0; i < frames; i++) this.set(i, times(this.at(i), both(unit.at(i))));
    for (let i = 0; i < frames; i += 4) {
      const front = this.twoAt(i, scale);
      const back = this.twoAt(i + 2, scale);
      left.setVector(i, f32x4.shuffle(front, back, 0, 1, 4, 5));
      right.setVector(i, f32x4.shuffle(front, back, 2, 3, 6, 7));
    }
  }

  /** Stores two interleaved frames of f32. */
  @inline private setTwo(frame: i32, two: v128, scale: StereoF64): void {
    this.set(frame, times(f64x2.promote_low_f32x4(two), scale));
    this.set(frame + 1, times(f64x2.promote_low_f32x4(f64x2.shuffle(two, two, 1, 1)), scale));
  }

  /** Loads two frames as f32: both left samples, then both right ones. */
  @inline private twoAt(frame: i32, scale: StereoF64): v128 {
    const first = f32x4.demote_f64x2_zero(times(this.at(frame), scale));
    const second = f32x4.demote_f64x2_zero(times(this.at(frame + 1), scale));
    return f32x4.shuffle(first, second, 0, 4, 1, 5);
  }
}
