// A filter works on pairs: two stereo values in one vector, as [first left, first right, second
// left, second right]. The two values are consecutive frames, or the states of the two integrators.

// @inline
export function pair(first: f32, second: f32): v128 {
  return v128.shuffle<f32>(f32x4.splat(first), f32x4.splat(second), 0, 1, 4, 5);
}

// @inline
export function swapped(values: v128): v128 {
  return v128.shuffle<f32>(values, values, 2, 3, 0, 1);
}

/** The matrix [a b; c d] times a pair, given `straight` = (a, d) and `crossed` = (b, c). */
// @inline
export function transform(straight: v128, crossed: v128, values: v128): v128 {
  return f32x4.add(f32x4.mul(straight, values), f32x4.mul(crossed, swapped(values)));
}
