import { SAMPLE_BYTES, Stream } from '../oversampling/stream';

// @inline
function within(x: v128, limit: v128): v128 {
  return f32x4.pmin(f32x4.pmax(x, f32x4.neg(limit)), limit);
}

/** The identity up to `knee`, then a parabola that is flat from `bendEnd` on. */
// @inline
export function bent(samples: v128, knee: v128, bendEnd: v128, curvature: v128): v128 {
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

  constructor(knee: f32, ceiling: f32) {
    this.knees = f32x4.splat(knee);
    this.bendEnds = f32x4.splat(2 * ceiling - knee);
    this.curvatures = f32x4.splat(0.25 / (ceiling - knee));
  }

  of(value: f64): f64 {
    const values = f32x4.splat(f32(value));
    return f32x4.extract_lane(bent(values, this.knees, this.bendEnds, this.curvatures), 0);
  }

  /** Limits the sum of two streams, by taking all of its excess from the first. */
  limitSum(stream: Stream, other: Stream, count: i32): void {
    let at = stream.address(0, count + 1);
    const toOther = other.address(0, count + 1) - at;
    for (const end = at + count * SAMPLE_BYTES; at < end; at += 16) {
      const sum = f32x4.add(v128.load(at), v128.load(at + toOther));
      const excess = f32x4.sub(sum, bent(sum, this.knees, this.bendEnds, this.curvatures));
      v128.store(at, f32x4.sub(v128.load(at), excess));
    }
  }
}
