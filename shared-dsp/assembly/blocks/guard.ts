import { Block } from './block';

const SAMPLE_LIMIT: f32 = 64;
/** Quieter samples count as silence, which keeps denormal input out of the kernels. */
const SILENCE: f32 = 1e-24;

/** All ones in the lanes that lie before the end of the block. */
// @inline
function lanesBefore(framesLeft: i32): v128 {
  return i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(framesLeft));
}

// @inline
function guarded(samples: v128): v128 {
  const size = f32x4.abs(samples);
  const usable = v128.and(
    f32x4.ge(size, f32x4.splat(SILENCE)),
    f32x4.lt(size, f32x4.splat(Infinity)),
  );
  const floored = f32x4.pmax(v128.and(samples, usable), f32x4.splat(-SAMPLE_LIMIT));
  return f32x4.pmin(floored, f32x4.splat(SAMPLE_LIMIT));
}

/** Copies input with non-finite samples zeroed and the rest limited. True if any of it sounds. */
export function admit(source: Block, offset: i32, target: Block, frames: i32): bool {
  let heard = i32x4.splat(0);
  let i = 0;
  for (; i + 4 <= frames; i += 4) {
    const samples = guarded(source.quad(offset + i));
    target.setQuad(i, samples);
    heard = v128.or(heard, samples);
  }
  if (i < frames) {
    const samples = v128.and(guarded(source.quad(offset + i)), lanesBefore(frames - i));
    target.setQuad(i, samples);
    heard = v128.or(heard, samples);
  }
  return v128.any_true(heard);
}

/** Copies output under the same limits. False if it held a non-finite sample. */
export function release(source: Block, target: Block, offset: i32, frames: i32): bool {
  // x − x is zero for every finite x, and NaN for the rest.
  let faults = i32x4.splat(0);
  let i = 0;
  for (; i + 4 <= frames; i += 4) {
    const samples = source.quad(i);
    target.setQuad(offset + i, guarded(samples));
    faults = v128.or(faults, f32x4.sub(samples, samples));
  }
  if (i < frames) {
    const samples = v128.and(source.quad(i), lanesBefore(frames - i));
    target.setQuad(offset + i, guarded(samples));
    faults = v128.or(faults, f32x4.sub(samples, samples));
  }
  return !v128.any_true(faults);
}
