import {
  DiodePair,
  DiodeTable,
  SEGMENT_BITS,
  TABLE_LIMIT_AMPS,
  UNITS_PER_AMP,
  UNITS_PER_VOLT,
} from './diode-table';
import { History, SAMPLE_BYTES, Stream } from './stream';

/** The θ that tables are chosen for, and how far it may stray. A third is third-order accurate. */
const IDEAL_THETA = 1.0 / 3;
const THETA_LEEWAY = 0.4;
/** The current is limited so that, with the capacitor's share added, it stays inside the table. */
const LIMIT_UNITS: f32 = f32(0.72 * TABLE_LIMIT_AMPS * UNITS_PER_AMP);

/** The solver's sums have this many bits below a unit of current. */
const SUM_BITS: i64 = 32;
const FRACTION_BITS: i64 = 26;
const WEIGHT_PER_SIEMENS: f64 = (f64(i64(1) << SUM_BITS) * UNITS_PER_AMP) / UNITS_PER_VOLT;

/**
 * A capacitor, a conductance and two opposed diodes in parallel, fed with a current:
 *
 *     C·dv/dt = i − G·v − Id(v)
 *
 * The derivative is the backward difference (∇ + ∇²/2 + θ∇³)/h, which is second-order accurate for
 * any θ. A step then solves A·v + Id(v) = c, where A = (3/2 + θ)·C/h + G and c is the current plus
 * a weighted sum of the last three voltages. θ is set to make A exactly that of a shared table, so
 * G can move at every sample and no table is ever rebuilt.
 *
 * Each step waits for the one before, so latency is all that counts. The solver therefore works in
 * integers, where a sum is already a table index, with the two channels side by side.
 */
@final
export class DiodeClipper {
  /** C/h. */
  private readonly stepSiemens: f64;
  private table: DiodeTable;
  private readonly voltages: History = new History(3);
  private readonly sums: History = new History(1);

  constructor(
    private readonly diodes: DiodePair,
    farads: f64,
    rateHz: f64,
    lowestSiemens: f64,
    highestSiemens: f64,
  ) {
    const stepSiemens = farads * rateHz;
    const ideal = (1.5 + IDEAL_THETA) * stepSiemens;
    // A little wider than asked, so that no rounding leads to a missing table.
    diodes.prepare(0.999 * (ideal + lowestSiemens), 1.001 * (ideal + highestSiemens));
    this.stepSiemens = stepSiemens;
    this.table = diodes.tableNear(ideal + lowestSiemens);
  }

  clear(): void {
    this.voltages.clear();
    this.sums.clear();
  }

  /** Starts a run: turns `count` currents, in a table's units, into integers. */
  begin(currents: Stream, voltages: Stream, count: i32): void {
    const limit = f32x4.splat(LIMIT_UNITS);
    const negativeLimit = f32x4.neg(limit);
    let at = currents.address(0, count + 1);
    for (const end = at + count * SAMPLE_BYTES; at < end; at += 16) {
      const limited = f32x4.pmin(f32x4.pmax(v128.load(at), negativeLimit), limit);
      v128.store(at, i32x4.trunc_sat_f32x4_s(limited));
    }
    this.sums.restore(currents);
    this.voltages.restore(voltages);
  }

  /** Takes the table that best suits `siemens`. Call it between `begin` and `solve`. */
  chooseTable(siemens: f64, currents: Stream, voltages: Stream): void {
    const table = this.diodes.tableNear((1.5 + IDEAL_THETA) * this.stepSiemens + siemens);
    if (table == this.table) return;
    // The last step's c becomes the one that gives its voltage in the new table.
    const change = f32(((table.siemens - this.table.siemens) * UNITS_PER_AMP) / UNITS_PER_VOLT);
    const voltage = f32x4.convert_i32x4_s(v128.load64_zero(voltages.address(-1, 1)));
    const extra = i32x4.trunc_sat_f32x4_s(f32x4.mul(voltage, f32x4.splat(change)));
    const last = currents.address(-1, 1);
    v128.store64_lane(last, i32x4.add(v128.load64_zero(last), extra), 0);
    this.table = table;
  }

  /** Takes `count` steps from `start`. Each writes its voltage, and replaces its current with c. */
  solve(currents: Stream, voltages: Stream, start: i32, count: i32, siemens: f64): void {
    const stepSiemens = this.stepSiemens;
    const exact = (this.table.siemens - siemens) / stepSiemens - 1.5;
    const theta = min(max(exact, IDEAL_THETA - THETA_LEEWAY), IDEAL_THETA + THETA_LEEWAY);
    const unit = stepSiemens * WEIGHT_PER_SIEMENS;
    const first = i64(unit * (2 + 3 * theta));
    const second = i64(unit * (-0.5 - 3 * theta));
    const third = i64(unit * theta);
    const origin = this.table.origin;

    let at = voltages.address(start - 3, count + 3);
    const toCurrent = currents.address(start, count) - at;
    let left = first * i64(load<i32>(at, 16));
    let right = first * i64(load<i32>(at, 20));
    for (const end = at + count * SAMPLE_BYTES; at < end; at += SAMPLE_BYTES) {
      left = step(at, at + toCurrent, left, first, second, third, origin);
      right = step(at + 4, at + toCurrent + 4, right, first, second, third, origin);
    }
  }

  /**
   * Ends a run: adds to `target` the mean voltage over each step, as c moves straight from its last
   * value. That is first-order antiderivative antialiasing, and delays by half a step.
   *
   * The usual quotient of antiderivatives cancels badly. For Id = 2·Is·sinh(v/Vt) it equals
   *
   *     mean(v) + mean(Id) · (δv − 2Vt·tanh(δv/2Vt)) / δc
   *
   * over the step's two ends, and 1 − tanh(t)/t is t²/(t² + √(9 + 1.2t²)) within 0.3%.
   *
   * Returns the largest size among the results.
   */
  finish(sums: Stream, voltages: Stream, target: Stream, count: i32): f32 {
    const siemens = f32x4.splat(f32((this.table.siemens * UNITS_PER_AMP) / UNITS_PER_VOLT));
    const knee = 2 * this.diodes.thermalVolts * UNITS_PER_VOLT;
    const constant = f32x4.splat(f32(9 * knee * knee * knee * knee));
    const slope = f32x4.splat(f32(1.2 * knee * knee));
    const toMeanVolts = f32x4.splat(f32(0.5 / UNITS_PER_VOLT));
    const one = i32x4.splat(1);
    let peaks = f32x4.splat(0);
    const voltagesAt = voltages.address(-1, count + 2);
    const sumsAt = sums.address(-1, count + 2);
    const targetAt = target.address(0, count + 1);
    for (let i: usize = 0, end: usize = count * SAMPLE_BYTES; i < end; i += 16) {
      const lastV = v128.load(voltagesAt + i);
      const v = v128.load(voltagesAt + i, SAMPLE_BYTES);
      const lastC = v128.load(sumsAt + i);
      const c = v128.load(sumsAt + i, SAMPLE_BYTES);
      const bothV = f32x4.convert_i32x4_s(i32x4.add(v, lastV));
      const bothC = f32x4.convert_i32x4_s(i32x4.add(c, lastC));
      const riseV = f32x4.convert_i32x4_s(i32x4.sub(v, lastV));
      // An odd number is never zero.
      const riseC = f32x4.convert_i32x4_s(v128.or(i32x4.sub(c, lastC), one));
      const bothDiode = f32x4.sub(bothC, f32x4.mul(siemens, bothV));
      const square = f32x4.mul(riseV, riseV);
      const root = f32x4.sqrt(f32x4.add(constant, f32x4.mul(slope, square)));
      const bulge = f32x4.div(
        f32x4.mul(f32x4.mul(bothDiode, riseV), square),
        f32x4.mul(f32x4.add(square, root), riseC),
      );
      const mean = f32x4.mul(f32x4.add(bothV, bulge), toMeanVolts);
      const total = f32x4.add(v128.load(targetAt + i), mean);
      v128.store(targetAt + i, total);
      peaks = f32x4.pmax(peaks, f32x4.abs(total));
    }
    this.sums.save(sums, count);
    this.voltages.save(voltages, count);
    return max(
      max(f32x4.extract_lane(peaks, 0), f32x4.extract_lane(peaks, 1)),
      max(f32x4.extract_lane(peaks, 2), f32x4.extract_lane(peaks, 3)),
    );
  }
}

/**
 * One step of one channel. `past` points at the voltage of three steps ago, and `latest` is the last
 * voltage times `first`. Returns the same product for the next step, by a route that does not wait
 * for the voltage itself.
 */
// @inline
function step(
  past: usize,
  current: usize,
  latest: i64,
  first: i64,
  second: i64,
  third: i64,
  origin: usize,
): i64 {
  const earlier = third * i64(load<i32>(past)) + second * i64(load<i32>(past, SAMPLE_BYTES));
  const sum = (i64(load<i32>(current)) << SUM_BITS) + earlier + latest;
  const segment = origin + (usize(sum >> (SUM_BITS + SEGMENT_BITS)) << 3);
  const fraction = (sum << (64 - SUM_BITS - SEGMENT_BITS)) >>> (64 - FRACTION_BITS);
  const start = i64(load<i32>(segment));
  const rise = i64(load<i32>(segment, 4));
  store<i32>(current, i32(sum >> SUM_BITS));
  store<i32>(past, i32(start + ((rise * fraction) >> FRACTION_BITS)), 3 * SAMPLE_BYTES);
  return first * start + rise * ((first * fraction) >> FRACTION_BITS);
}
