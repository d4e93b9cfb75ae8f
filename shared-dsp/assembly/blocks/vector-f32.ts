// Small operations on four samples at once.

/** Four samples from `index` of those at `address`. */
// @inline
export function loadVector(address: usize, index: i32): v128 {
  return v128.load(address + (usize(index) << 2));
}

// @inline
export function storeVector(address: usize, index: i32, value: v128): void {
  v128.store(address + (usize(index) << 2), value);
}

/** a · b + addend, rounded twice. */
// @inline
export function multiplyAdd(a: v128, b: v128, addend: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), addend);
}

/** Exactly `former` at a share of 0, and exactly `latest` at 1. */
// @inline
export function fadeBetween(former: v128, latest: v128, share: v128): v128 {
  const rest = f32x4.sub(f32x4.splat(1), share);
  return f32x4.add(f32x4.mul(former, rest), f32x4.mul(latest, share));
}

/** Far below hearing, and far enough above the denormals for a few gains to fit between. */
const DENORMAL_THRESHOLD: f32 = 1e-20;

/** Zeroes the lanes that are on their way to becoming denormal. */
// @inline
export function flushDenormals(samples: v128, threshold: f32 = DENORMAL_THRESHOLD): v128 {
  return v128.and(samples, f32x4.ge(f32x4.abs(samples), f32x4.splat(threshold)));
}

/** All ones in the lanes whose magnitude is above `level`. */
// @inline
export function exceeds(samples: v128, level: f32): v128 {
  return f32x4.gt(f32x4.abs(samples), f32x4.splat(level));
}

/** a · aGain + b · bGain. */
// @inline
export function mixed(a: v128, aGain: v128, b: v128, bGain: v128): v128 {
  return f32x4.add(f32x4.mul(a, aGain), f32x4.mul(b, bGain));
}
