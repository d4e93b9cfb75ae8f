// The inner loops of `DiodeClipper`, and the memory that they work in.
import { DiodeTable, SEGMENTS_EACH_WAY } from './diode-table';
import { SAMPLE_BYTES, Stream } from './stream';

/** The most steps in a run. */
export const MAX_STEPS = 1024;
/** Room for the overrun of an interpolator. */
const REGION = MAX_STEPS + 424;

/** Four regions at fixed distances, so that one pointer reaches all that a step needs. */
export const workspace = Stream.create(4 * REGION);
/** The currents are at 0. */
export const VOLTAGES = REGION;
export const SUMS = 2 * REGION;
export const THETAS = 3 * REGION;

/** Adding this rounds to a whole number, and leaves it in the low bits of the lane. */
const ROUNDER: f32 = 0xc00000;
const TO_SEGMENT: f32 = ROUNDER + f32(SEGMENTS_EACH_WAY);

/** The pairs of values that lie `index` samples after two addresses. */
// @inline
function gather(early: usize, late: usize, index: i32 = 0): v128 {
  const offset: usize = index * SAMPLE_BYTES;
  return v128.load64_lane(late + offset, v128.load64_zero(early + offset), 1);
}

/** The segments for two lanes of `TO_SEGMENT` plus a sum. `origin` takes away its bits. */
// @inline
function segmentsFor(lanes: u64, origin: usize): v128 {
  if (!ASC_NO_ASSERT) assert(i32(max(u16(lanes), u16(lanes >> 32))) <= 2 * SEGMENTS_EACH_WAY);
  return gather(origin + (usize(lanes) << 3), origin + (usize(lanes >> 32) << 3));
}

/** One implicit step of both channels in two stretches. `v1` is the latest voltage. */
// @inline
function step(
  early: usize,
  late: usize,
  v1: v128,
  v2: v128,
  v3: v128,
  w1: v128,
  w2: v128,
  w3: v128,
  toSegment: v128,
  origin: usize,
): v128 {
  const known = f32x4.add(f32x4.add(gather(early, late), f32x4.mul(w3, v3)), f32x4.mul(w2, v2));
  const sum = f32x4.add(known, f32x4.mul(w1, v1));
  const numbers = f32x4.add(sum, toSegment);
  const first = segmentsFor(i64x2.extract_lane(numbers, 0), origin);
  const second = segmentsFor(i64x2.extract_lane(numbers, 1), origin);
  const intercepts = v128.shuffle<f32>(first, second, 0, 2, 4, 6);
  const slopes = v128.shuffle<f32>(first, second, 1, 3, 5, 7);
  const voltage = f32x4.add(intercepts, f32x4.mul(slopes, sum));
  v128.store64_lane(early, sum, 0, SUMS * SAMPLE_BYTES);
  v128.store64_lane(late, sum, 1, SUMS * SAMPLE_BYTES);
  v128.store64_lane(early, voltage, 0, VOLTAGES * SAMPLE_BYTES);
  v128.store64_lane(late, voltage, 1, VOLTAGES * SAMPLE_BYTES);
  return voltage;
}

// @inline
function sweepWith(
  thetaMoves: bool,
  table: DiodeTable,
  unit: f32,
  from: i32,
  to: i32,
  stretch: i32,
): void {
  const origin = changetype<usize>(table.segments) - (reinterpret<u32>(ROUNDER) << 3);
  const toSegment = f32x4.splat(TO_SEGMENT);
  const twice = f32x4.splat(2 * unit);
  const minusHalf = f32x4.splat(-0.5 * unit);
  const three = f32x4.splat(3);
  let a = workspace.address(from, THETAS + 3 * stretch + to - from);
  let b = a + stretch * SAMPLE_BYTES;
  let c = b + stretch * SAMPLE_BYTES;
  let d = c + stretch * SAMPLE_BYTES;
  let early1 = gather(a, b, VOLTAGES - 1);
  let early2 = gather(a, b, VOLTAGES - 2);
  let early3 = gather(a, b, VOLTAGES - 3);
  let late1 = gather(c, d, VOLTAGES - 1);
  let late2 = gather(c, d, VOLTAGES - 2);
  let late3 = gather(c, d, VOLTAGES - 3);
  let w3 = v128.load32_splat(workspace.address(THETAS, 1));
  let w2 = f32x4.sub(minusHalf, f32x4.mul(three, w3));
  let w1 = f32x4.add(twice, f32x4.mul(three, w3));
  const end = a + (to - from) * SAMPLE_BYTES;
  do {
    if (thetaMoves) {
      w3 = gather(a, b, THETAS);
      w2 = f32x4.sub(minusHalf, f32x4.mul(three, w3));
      w1 = f32x4.add(twice, f32x4.mul(three, w3));
    }
    const early = step(a, b, early1, early2, early3, w1, w2, w3, toSegment, origin);
    if (thetaMoves) {
      w3 = gather(c, d, THETAS);
      w2 = f32x4.sub(minusHalf, f32x4.mul(three, w3));
      w1 = f32x4.add(twice, f32x4.mul(three, w3));
    }
    const late = step(c, d, late1, late2, late3, w1, w2, w3, toSegment, origin);
    early3 = early2;
    early2 = early1;
    early1 = early;
    late3 = late2;
    late2 = late1;
    late1 = late;
    a += SAMPLE_BYTES;
    b += SAMPLE_BYTES;
    c += SAMPLE_BYTES;
    d += SAMPLE_BYTES;
  } while (a < end);
}

/**
 * Takes the steps `from` up to `to` of four stretches at once, each from the three voltages that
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
  if (thetaMoves) sweepWith(true, table, unit, from, to, stretch);
  else sweepWith(false, table, unit, from, to, stretch);
}

/** The three fitted terms of `addMeans`, for one step size. */
@final
export class MeanTerms {
  constructor(
    readonly lag: f32,
    readonly bulge: f32,
    readonly lead: f32,
  ) {}
}

/**
 * Adds the mean voltage over each step to what stands in the currents' place. `conductance` is the
 * table's, in its own units.
 *
 * Where the diodes switch within a step, the midpoint m of its two ends misplaces the edge, and that
 * is what aliases. With the rise δ, and the share r = A·δ/δc of the sum's change that did not go to
 * the diodes, the circuit's true mean is close to
 *
 *     m + (1 − r) · δ · (lag + r · m · (bulge · δ + lead · m))
 *
 * The term in `bulge` does the work of antiderivative antialiasing. The other two undo the backward
 * difference's own error at an edge.
 */
export function addMeans(count: i32, conductance: f32, terms: MeanTerms): void {
  const scale = f32x4.splat(conductance);
  const lag = f32x4.splat(terms.lag);
  const bulge = f32x4.splat(terms.bulge);
  const lead = f32x4.splat(terms.lead);
  const zero = f32x4.splat(0);
  const half = f32x4.splat(0.5);
  const one = f32x4.splat(1);
  let at = workspace.address(0, SUMS + count + 1);
  for (const end = at + count * SAMPLE_BYTES; at < end; at += 16) {
    const before = v128.load(at, (VOLTAGES - 1) * SAMPLE_BYTES);
    const after = v128.load(at, VOLTAGES * SAMPLE_BYTES);
    const rise = f32x4.sub(after, before);
    const middle = f32x4.mul(f32x4.add(before, after), half);
    const sumRise = f32x4.sub(
      v128.load(at, SUMS * SAMPLE_BYTES),
      v128.load(at, (SUMS - 1) * SAMPLE_BYTES),
    );
    // In this order, the limits also dispose of 0/0.
    const share = f32x4.pmax(f32x4.pmin(one, f32x4.div(f32x4.mul(scale, rise), sumRise)), zero);
    // Rounded to 0.1 µV, so that its square is never a denormal.
    const coarse = f32x4.sub(f32x4.add(middle, one), one);
    const knee = f32x4.mul(coarse, f32x4.add(f32x4.mul(bulge, rise), f32x4.mul(lead, coarse)));
    const shift = f32x4.mul(f32x4.sub(one, share), f32x4.add(lag, f32x4.mul(share, knee)));
    v128.store(at, f32x4.add(f32x4.add(v128.load(at), middle), f32x4.mul(rise, shift)));
  }
}
