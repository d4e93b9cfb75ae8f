// The curve on which every control glides. With r falling from 1 to 0 over the glide,
//
//   value = target + r² · (square + cube · r)
//
// so the value arrives with zero slope. The functions work on every lane of a vector, and T is the
// lanes' type: `Ramp` uses f64, and the EQ glides four f32 coefficients at once.

/** How far the value still is from its target. */
// @inline
export function distanceAt<T>(r: v128, square: v128, cube: v128): v128 {
  return v128.mul<T>(v128.mul<T>(r, r), v128.add<T>(square, v128.mul<T>(cube, r)));
}

/** The derivative of the value with respect to r. */
// @inline
export function slopeAt<T>(r: v128, square: v128, cube: v128): v128 {
  return v128.mul<T>(r, v128.add<T>(v128.add<T>(square, square), v128.mul<T>(tripled<T>(cube), r)));
}

/**
 * The nearest starting slope with which a new glide cannot overshoot. A cubic is monotonic while
 * that slope lies between 0 and three times its mean slope.
 */
// @inline
export function limitSlope<T>(slope: v128, distance: v128): v128 {
  const zero = i32x4.splat(0);
  const steepest = tripled<T>(distance);
  const raised = v128.pmax<T>(slope, v128.pmin<T>(zero, steepest));
  return v128.pmin<T>(raised, v128.pmax<T>(zero, steepest));
}

/** The `square` of a glide that starts `distance` from its target with this slope. */
// @inline
export function squareTerm<T>(distance: v128, slope: v128): v128 {
  return v128.sub<T>(tripled<T>(distance), slope);
}

/** The `cube` of that glide. */
// @inline
export function cubeTerm<T>(distance: v128, slope: v128): v128 {
  return v128.sub<T>(slope, v128.add<T>(distance, distance));
}

// @inline
function tripled<T>(x: v128): v128 {
  return v128.mul<T>(v128.splat<T>(3 as T), x);
}
