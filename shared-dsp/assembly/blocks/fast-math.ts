// Functions of four f32 lanes, cheap enough to compute a coefficient for every sample. The
// polynomials are minimax fits, and each stated error includes the rounding of f32.

/** One step of Horner's rule: `constant + x · rest`. */
// @inline
function horner(constant: f32, x: v128, rest: v128): v128 {
  return f32x4.add(f32x4.splat(constant), f32x4.mul(x, rest));
}

/** tan(πx) for |x| < 0.5, with a relative error under 2e-6 right up to the pole. */
// @inline
export function tanPi(x: v128): v128 {
  const square = f32x4.mul(x, x);
  let sum = horner(-0.132489987, square, f32x4.splat(-0.0661512838));
  sum = horner(-0.55785739, square, sum);
  sum = horner(0.78539918, square, sum);
  const half = f32x4.splat(0.5);
  return f32x4.div(f32x4.mul(x, sum), f32x4.mul(f32x4.sub(half, x), f32x4.add(half, x)));
}

/** sin(πx) for |x| ≤ 0.5, with a relative error under 3e-7. */
// @inline
export function sinPi(x: v128): v128 {
  const square = f32x4.mul(x, x);
  let sum = horner(-0.598242054, square, f32x4.splat(0.0775602213));
  sum = horner(2.55006972, square, sum);
  sum = horner(-5.16770968, square, sum);
  return f32x4.mul(x, horner(3.14159264, square, sum));
}

/** sin(2π · turns) for up to a million turns, within 4e-7. */
// @inline
export function sinTurns(turns: v128): v128 {
  const halfTurns = f32x4.add(turns, turns);
  const whole = f32x4.nearest(halfTurns);
  const signIfOdd = i32x4.shl(wholeToInteger(whole), 31);
  return v128.xor(sinPi(f32x4.sub(halfTurns, whole)), signIfOdd);
}

/** 2 to the power of x for |x| ≤ 125, with a relative error under 3e-7. Exact at whole numbers. */
// @inline
export function exp2(x: v128): v128 {
  const whole = f32x4.nearest(x);
  const fraction = f32x4.sub(x, whole);
  let sum = horner(0.0096715206, fraction, f32x4.splat(0.00132647498));
  sum = horner(0.0555073376, fraction, sum);
  sum = horner(0.24022242, fraction, sum);
  sum = horner(0.693146978, fraction, sum);
  return i32x4.add(horner(1, fraction, sum), i32x4.shl(wholeToInteger(whole), 23));
}

/**
 * Puts a whole number under 2^22 in the low bits of its lane. A true conversion saturates, which
 * takes several instructions on x86.
 */
// @inline
function wholeToInteger(whole: v128): v128 {
  return f32x4.add(whole, f32x4.splat(0xc00000));
}
