import { Block, MAX_FRAMES } from '../blocks/block';

const SAMPLE_LIMIT: f32 = 64;
/** Quieter samples count as silence, which keeps denormals from passing between effects. */
const SILENCE: f32 = 1e-24;

export const enum BlockContent {
  Silent,
  Sounding,
  /** Some samples must be zeroed or limited. */
  Unsafe,
}

/** Classifies a whole block. That is cheaper than a guarded copy, which few blocks need. */
export function classifyBlock(block: Block): BlockContent {
  // A float's magnitude sorts like its bits as an integer, with NaN largest. Subtracting one wraps
  // zero to the top, so that the minimum finds the smallest sample that is not zero.
  const signless = i32x4.splat(i32.MAX_VALUE);
  const one = i32x4.splat(1);
  let largest = i32x4.splat(0);
  let smallest = i32x4.splat(-1);
  const start = block.address(0, MAX_FRAMES);
  for (let at = start; at < start + 4 * MAX_FRAMES; at += 64) {
    const a = v128.and(v128.load(at), signless);
    const b = v128.and(v128.load(at, 16), signless);
    const c = v128.and(v128.load(at, 32), signless);
    const d = v128.and(v128.load(at, 48), signless);
    largest = i32x4.max_u(largest, i32x4.max_u(i32x4.max_u(a, b), i32x4.max_u(c, d)));
    const ab = i32x4.min_u(i32x4.sub(a, one), i32x4.sub(b, one));
    const cd = i32x4.min_u(i32x4.sub(c, one), i32x4.sub(d, one));
    smallest = i32x4.min_u(smallest, i32x4.min_u(ab, cd));
  }
  const tooLarge = i32x4.gt_u(largest, i32x4.splat(reinterpret<i32>(SAMPLE_LIMIT)));
  const tooSmall = i32x4.lt_u(smallest, i32x4.splat(reinterpret<i32>(SILENCE) - 1));
  if (v128.any_true(v128.or(tooLarge, tooSmall))) return BlockContent.Unsafe;
  return v128.any_true(largest) ? BlockContent.Sounding : BlockContent.Silent;
}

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

/**
 * Copies input with non-finite samples zeroed and the rest limited. Returns whether any sample is
 * not zero.
 */
export function guardInput(source: Block, offset: i32, target: Block, frames: i32): bool {
  let hasSound = i32x4.splat(0);
  let i = 0;
  for (; i + 4 <= frames; i += 4) {
    const samples = guarded(source.vectorAt(offset + i));
    target.setVector(i, samples);
    hasSound = v128.or(hasSound, samples);
  }
  if (i < frames) {
    const samples = v128.and(guarded(source.vectorAt(offset + i)), lanesBefore(frames - i));
    target.setVector(i, samples);
    hasSound = v128.or(hasSound, samples);
  }
  return v128.any_true(hasSound);
}

/** Copies output under the same limits. Returns false if it held a non-finite sample. */
export function guardOutput(source: Block, target: Block, offset: i32, frames: i32): bool {
  // x − x is zero for every finite x, and NaN for the rest.
  let faults = i32x4.splat(0);
  let i = 0;
  for (; i + 4 <= frames; i += 4) {
    const samples = source.vectorAt(i);
    target.setVector(offset + i, guarded(samples));
    faults = v128.or(faults, f32x4.sub(samples, samples));
  }
  if (i < frames) {
    const samples = v128.and(source.vectorAt(i), lanesBefore(frames - i));
    target.setVector(offset + i, guarded(samples));
    faults = v128.or(faults, f32x4.sub(samples, samples));
  }
  return !v128.any_true(faults);
}
