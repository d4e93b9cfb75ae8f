// The inner loops of `DiodeClipper`, and the memory that they work in.
import { SAMPLE_BYTES, Stream } from '../oversampling/stream';
import { multiplyAdd } from '../../../blocks/vector-f32';
import { DiodeTable } from './diode-table';

/** How many parts of a run are solved side by side. */
export const STRETCHES = 8;
/** The most steps in a run. */
export const MAX_STEPS = 1024;
/** Room for the overrun of an interpolator. */
export const REGION = MAX_STEPS + 424;

/** Four regions at fixed distances, so that one pointer reaches all that a step needs. */
export const workspace = Stream.create(4 * REGION);
/** The currents are at 0. */
export const VOLTAGES = REGION;
export const SUMS = 2 * REGION;
export const THETAS = 3 * REGION;
const THETA_BYTES = THETAS * SAMPLE_BYTES;
const TWO_BACK_BYTES = (VOLTAGES - 2) * SAMPLE_BYTES;
const THREE_BACK_BYTES = (VOLTAGES - 3) * SAMPLE_BYTES;

/** Adding this rounds to a whole number, and leaves it in the low bits of the lane. */
const ROUNDER: f32 = 0xc00000;

/** The left and right values at two addresses. */
// @inline
function gather(early: usize, late: usize): v128 {
  return v128.load64_lane(late, v128.load64_zero(early), 1);
}

// The same for one region each, since an offset costs nothing only where it is written as a constant.

// @inline
function thetasAt(early: usize, late: usize): v128 {
  return v128.load64_lane(late, v128.load64_zero(early, THETA_BYTES), 1, THETA_BYTES);
}

// @inline
function twoStepsBefore(early: usize, late: usize): v128 {
  return v128.load64_lane(late, v128.load64_zero(early, TWO_BACK_BYTES), 1, TWO_BACK_BYTES);
}

// @inline
function threeStepsBefore(early: usize, late: usize): v128 {
  return v128.load64_lane(late, v128.load64_zero(early, THREE_BACK_BYTES), 1, THREE_BACK_BYTES);
}

/** The segments for two lanes of `ROUNDER` plus a sum. `origin` takes away its bits. */
// @inline
function segmentsFor(lanes: u64, origin: usize): v128 {
  return gather(origin + (usize(lanes) << 3), origin + (usize(lanes >> 32) << 3));
}

/**
 * One implicit step of both channels in two stretches, the second `apart` bytes after the first.
 * `v1` is the latest voltage. The older ones are read back, since the step does not wait for them.
 */
// @inline
function step(
  early: usize,
  apart: usize,
  v1: v128,
  w1: v128,
  w2: v128,
  w3: v128,
  origin: usize,
): v128 {
  const late = early + apart;
  const oldest = multiplyAdd(w3, threeStepsBefore(early, late), gather(early, late));
  const sum = multiplyAdd(w1, v1, multiplyAdd(w2, twoStepsBefore(early, late), oldest));
  const numbers = f32x4.add(sum, f32x4.splat(ROUNDER));
  const first = segmentsFor(i64x2.extract_lane(numbers, 0), origin);
  const second = segmentsFor(i64x2.extract_lane(numbers, 1), origin);
  const intercepts = v128.shuffle<f32>(first, second, 0, 2, 4, 6);
  const slopes = v128.shuffle<f32>(first, second, 1, 3, 5, 7);
  const voltage = multiplyAdd(slopes, sum, intercepts);
  v128.store64_lane(early, sum, 0, SUMS * SAMPLE_BYTES);
  v128.store64_lane(late, sum, 1, SUMS * SAMPLE_BYTES);
  v128.store64_lane(early, voltage, 0, VOLTAGES * SAMPLE_BYTES);
  v128.store64_lane(late, voltage, 1, VOLTAGES * SAMPLE_BYTES);
  return voltage;
}

/** The weights of the latest voltage and of the one before, for a θ, which is the third's. */
// @inline
function firstWeight(theta: v128, units: v128): v128 {
  return multiplyAdd(f32x4.splat(3), theta, f32x4.add(units, units));
}

// @inline
function secondWeight(theta: v128, units: v128): v128 {
  return multiplyAdd(f32x4.splat(-3), theta, f32x4.mul(f32x4.splat(-0.5), units));
}

// @inline
function movingStep(early: usize, apart: usize, v1: v128, units: v128, origin: usize): v128 {
  const theta = thetasAt(early, early + apart);
  return step(
    early,
    apart,
    v1,
    firstWeight(theta, units),
    secondWeight(theta, units),
    theta,
    origin,
  );
}

/**
 * Takes the steps `from` up to `to` of all stretches at once, each from the three voltages that
 * stand before it. `unit` is C/h in a table's units, and the θs are multiplied by it. Unless they
 * move, only the first is read.
 */
export function sweep(
  thetaMoves: bool,
  table: DiodeTable,
  unit: f32,
  from: i32,
  to: i32,
  stretch: i32,
): void {
  const origin = table.centre - (reinterpret<u32>(ROUNDER) << 3);
  const units = f32x4.splat(unit);
  const one = usize(stretch * SAMPLE_BYTES);
  const two = one << 1;
  const four = one << 2;
  let at = workspace.address(from, THETAS + (STRETCHES - 1) * stretch + to - from);
  const end = at + (to - from) * SAMPLE_BYTES;
  const latest = at + (VOLTAGES - 1) * SAMPLE_BYTES;
  let a = gather(latest, latest + four);
  let b = gather(latest + one, latest + one + four);
  let c = gather(latest + two, latest + two + four);
  let d = gather(latest + two + one, latest + two + one + four);
  if (thetaMoves) {
    for (; at < end; at += SAMPLE_BYTES) {
      a = movingStep(at, four, a, units, origin);
      b = movingStep(at + one, four, b, units, origin);
      c = movingStep(at + two, four, c, units, origin);
      d = movingStep(at + two + one, four, d, units, origin);
    }
  } else {
    const w3 = v128.load32_splat(workspace.address(THETAS, 1));
    const w2 = secondWeight(w3, units);
    const w1 = firstWeight(w3, units);
    for (; at < end; at += SAMPLE_BYTES) {
      a = step(at, four, a, w1, w2, w3, origin);
      b = step(at + one, four, b, w1, w2, w3, origin);
      c = step(at + two, four, c, w1, w2, w3, origin);
      d = step(at + two + one, four, d, w1, w2, w3, origin);
    }
  }
  if (ASC_NO_ASSERT) return;
  for (let i = 0; i < STRETCHES; i++) {
    assert(workspace.peak(SUMS + i * stretch + from, to - from) <= f32(table.reach));
  }
}
