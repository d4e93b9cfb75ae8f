import { Block } from '../../blocks/block';
import { add, addProduct, both, lesser, StereoF64, stereoOf } from './stereo-f64';

/** Adding 2⁵² to an f64 leaves the nearest integer in its low bits. */
const ROUNDER = 4503599627370496.0;

/**
 * A piecewise linear table of a function of x ≥ 0. Each piece is centred on an integer, and the
 * function is constant past the last one.
 */
@final
export class LookupCurve {
  static create(valueAt: (x: f64) => f64, lastX: i32): LookupCurve {
    const pieces = Block.create(4 * (lastX + 1));
    for (let x = 0; x <= lastX; x++) {
      const start = max(f64(x) - 0.5, 0);
      const end = f64(x) + 0.5;
      const slope = (valueAt(end) - valueAt(start)) / (end - start);
      pieces.setVector(4 * x, stereoOf(valueAt(start) - slope * start, slope));
    }
    return changetype<LookupCurve>(pieces);
  }

  /** `lastX` must be the value that was passed to `create`. */
  @inline at(x: StereoF64, lastX: i32): StereoF64 {
    // With the operands in this order, even NaN is clamped to an index inside the table.
    const clamped = lesser(both(lastX), x);
    const indices = add(clamped, both(ROUNDER));
    const left = changetype<Block>(this).vectorAt(i32x4.extract_lane(indices, 0) << 2);
    const right = changetype<Block>(this).vectorAt(i32x4.extract_lane(indices, 2) << 2);
    return addProduct(f64x2.shuffle(left, right, 0, 2), f64x2.shuffle(left, right, 1, 3), clamped);
  }
}
