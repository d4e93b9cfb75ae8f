import { SAMPLE_BYTES, Stream } from './stream';

// @inline
function within(x: v128, limit: v128): v128 {
  return f32x4.pmin(f32x4.pmax(x, f32x4.neg(limit)), limit);
}

/** Leaves sizes up to `knee` exactly as they are, and bends the rest on a parabola to `ceiling`. */
export function softLimit(stream: Stream, count: i32, knee: f32, ceiling: f32): void {
  const straightEnd = f32x4.splat(knee);
  const bendEnd = f32x4.splat(2 * ceiling - knee);
  const curvature = f32x4.splat(0.25 / (ceiling - knee));
  let at = stream.address(0, count + 1);
  for (const end = at + count * SAMPLE_BYTES; at < end; at += 16) {
    const x = within(v128.load(at), bendEnd);
    const excess = f32x4.sub(x, within(x, straightEnd));
    v128.store(at, f32x4.sub(x, f32x4.mul(f32x4.mul(excess, f32x4.abs(excess)), curvature)));
  }
}
