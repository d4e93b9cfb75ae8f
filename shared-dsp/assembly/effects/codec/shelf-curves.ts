// The paper's two static curves: the gain map (Eq. 11) and the overshoot limiter (Eq. 12).
import {
  add,
  addProduct,
  both,
  choose,
  divide,
  greater,
  isAtMost,
  lesser,
  magnitude,
  StereoF64,
  subtract,
  times,
  timesSignOf,
} from './stereo-f64';

// The paper prints rounded versions of these constants, which would leave a step of 0.15 at the
// knee.
export const KNEE = 3.0;
const MAX_GAIN = 7.8;
const KNEE_GAIN = 5.0;
const HEAD_SCALE = (KNEE_GAIN - MAX_GAIN) / KNEE ** 30;
const TAIL_SCALE = 4.0 / 7.0;
const TAIL_OFFSET = 20.0 / 7.0;
/** Below this envelope the gain is within 1e-9 of its maximum. */
export const FLAT_BELOW = 1.45;
/** The 29th power of a smaller envelope would be denormal. */
const LOWEST_ENVELOPE = 1e-3;

const T1 = 80.0;
const T2 = 100.0;
const T3 = 200.0;
/** Between T1 and T3 the limiter gives (e + OFFSET) / RATIO. */
const RATIO = (T3 - T1) / (T2 - T1);
const OFFSET = T1 * (RATIO - 1);

/** w(v): 7.8 − 2.8·(v / 3)³⁰ up to the knee, then 1 + c / (v − d), which Eq. 11 misprints. */
// @inline
export function shelfGain(envelope: StereoF64): StereoF64 {
  const head = addProduct(both(MAX_GAIN), power29(envelope), times(envelope, both(HEAD_SCALE)));
  const tail = add(both(1), tailBoost(envelope));
  return choose(isAtMost(envelope, both(KNEE)), head, tail);
}

/** dw/dv. */
// @inline
export function shelfSlope(envelope: StereoF64): StereoF64 {
  const head = times(power29(envelope), both(30 * HEAD_SCALE));
  const boost = tailBoost(envelope);
  const tail = times(times(boost, boost), both(-1 / TAIL_SCALE));
  return choose(isAtMost(envelope, both(KNEE)), head, tail);
}

// @inline
function power29(envelope: StereoF64): StereoF64 {
  const v = greater(envelope, both(LOWEST_ENVELOPE));
  const v2 = times(v, v);
  const v4 = times(v2, v2);
  const v8 = times(v4, v4);
  return times(times(v8, v8), times(v8, times(v4, v)));
}

// @inline
function tailBoost(envelope: StereoF64): StereoF64 {
  return divide(both(TAIL_SCALE), subtract(envelope, both(TAIL_OFFSET)));
}

/** The limiter f3(e), made an odd function. As printed, it would rectify the peaks that it limits. */
// @inline
export function limited(side: StereoF64): StereoF64 {
  const size = magnitude(side);
  const compressed = times(add(size, both(OFFSET)), both(1 / RATIO));
  return timesSignOf(lesser(lesser(size, both(T2)), compressed), side);
}

/** f3(e) where e = open − loopGain · f3(e). Each straight piece of f3 has a closed form. */
// @inline
export function limitedInLoop(open: StereoF64, loopGain: StereoF64): StereoF64 {
  const size = magnitude(open);
  const linear = divide(size, add(loopGain, both(1)));
  const compressed = divide(add(size, both(OFFSET)), add(loopGain, both(RATIO)));
  return timesSignOf(lesser(lesser(linear, both(T2)), compressed), open);
}

/** The derivative de/d(open) of the loop that `limitedInLoop` solves. */
// @inline
export function loopFactor(open: StereoF64, loopGain: StereoF64): StereoF64 {
  const size = magnitude(open);
  const isLinear = isAtMost(size, addProduct(both(T1), both(T1), loopGain));
  const isCompressed = isAtMost(size, addProduct(both(T3), both(T2), loopGain));
  const upper = choose(isCompressed, divide(both(RATIO), add(loopGain, both(RATIO))), both(1));
  return choose(isLinear, divide(both(1), add(loopGain, both(1))), upper);
}
