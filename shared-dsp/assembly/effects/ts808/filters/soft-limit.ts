import { mixed, multiplyAdd } from '../../../blocks/vector-f32';
import { SAMPLE_BYTES, Stream } from '../oversampling/stream';

// @inline
function within(x: v128, limit: v128): v128 {
  return f32x4.pmin(f32x4.pmax(x, f32x4.neg(limit)), limit);
}

/** The identity up to `knee`, then a parabola that is flat from `bendEnd` on. */
// @inline
export function softLimited(samples: v128, knee: v128, bendEnd: v128, curvature: v128): v128 {
  const x = within(samples, bendEnd);
  const excess = f32x4.sub(x, within(x, knee));
  return f32x4.sub(x, f32x4.mul(f32x4.mul(excess, f32x4.abs(excess)), curvature));
}

/** Leaves sizes up to `knee` exactly as they are, and bends the rest smoothly to `ceiling`. */
@final
export class SoftLimit {
  readonly knees: v128;
  readonly bendEnds: v128;
  readonly curvatures: v128;

  constructor(
    knee: f32,
    private readonly ceiling: f32,
  ) {
    this.knees = f32x4.splat(knee);
    this.bendEnds = f32x4.splat(2 * ceiling - knee);
    this.curvatures = f32x4.splat(0.25 / (ceiling - knee));
  }

  of(value: f64): f64 {
    const values = f32x4.splat(f32(value));
    return f32x4.extract_lane(softLimited(values, this.knees, this.bendEnds, this.curvatures), 0);
  }

  /** Limits the sum of two streams, by taking all of its excess from the first. */
  limitSum(stream: Stream, other: Stream, count: i32): void {
    let at = stream.address(0, count + 1);
    const toOther = other.address(0, count + 1) - at;
    for (const end = at + count * SAMPLE_BYTES; at < end; at += 16) {
      const sum = f32x4.add(v128.load(at), v128.load(at + toOther));
      const excess = f32x4.sub(sum, softLimited(sum, this.knees, this.bendEnds, this.curvatures));
      v128.store(at, f32x4.sub(v128.load(at), excess));
    }
  }

  /**
   * The same for a sum that may cross the whole range between two samples, which would alias. Each
   * sample becomes the limit's mean along a straight line, which rises as from one value at `ends` to
   * the next.
   */
  limitSteepSum(stream: Stream, other: Stream, ends: usize, count: i32): void {
    let at = stream.address(0, count + 1);
    const toOther = other.address(0, count + 1) - at;
    for (const end = at + count * SAMPLE_BYTES; at < end; at += 16, ends += 16) {
      const sum = f32x4.add(v128.load(at), v128.load(at + toOther));
      // The limit is odd, so the mean is found on the positive side.
      const size = f32x4.abs(sum);
      const rise = f32x4.abs(f32x4.sub(v128.load(ends, SAMPLE_BYTES), v128.load(ends)));
      // Never so short a line that rounding would show in its mean.
      const length = f32x4.pmax(rise, f32x4.mul(size, f32x4.splat(0.01)));
      const top = multiplyAdd(length, f32x4.splat(0.5), size);
      const area = f32x4.sub(this.areaTo(top), this.areaTo(f32x4.abs(f32x4.sub(top, length))));
      const excess = v128.and(f32x4.sub(size, f32x4.div(area, length)), f32x4.gt(top, this.knees));
      v128.store(at, f32x4.sub(v128.load(at), v128.xor(excess, v128.xor(sum, size))));
    }
  }

  /** The limit's integral from zero. */
  @inline private areaTo(size: v128): v128 {
    const x = f32x4.pmin(size, this.bendEnds);
    const bend = f32x4.sub(x, f32x4.pmin(x, this.knees));
    const cube = f32x4.mul(f32x4.mul(bend, bend), f32x4.mul(bend, this.curvatures));
    const curved = mixed(f32x4.mul(x, x), f32x4.splat(0.5), cube, f32x4.splat(-1.0 / 3));
    return multiplyAdd(f32x4.sub(size, x), f32x4.splat(this.ceiling), curved);
  }
}
