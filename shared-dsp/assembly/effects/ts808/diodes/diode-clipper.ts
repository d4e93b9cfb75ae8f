import { Block } from '../../../blocks/block';
import { SAMPLE_BYTES, Stream } from '../oversampling/stream';
import { Ramp } from '../../../blocks/ramp';
import { STRETCHES, SUMS, sweep, THETAS, VOLTAGES, workspace } from './diode-steps';
import { DiodeTable, MAX_UNITS, OpposedDiodes, isCloseTo } from './diode-table';
import { writeMeans } from './step-means';

/** The θ that tables are chosen for. A third is third-order accurate; edges want a little more. */
const IDEAL_THETA = 0.36;
/** Far below hearing, but it keeps the voltage from decaying into denormals. */
const CURRENT_BIAS: f32 = 1e-25;

/** How often a repeated stretch is compared with its earlier result. */
const STEPS_PER_CHECK = 8;
const earlierStates = Block.create(8 * STRETCHES);

/** Readies currents, in units of `UNIT_AMPS`, for a clipper. Do it before interpolating them. */
export function limitCurrents(currents: Stream, count: i32): void {
  const limit = f32x4.splat(MAX_UNITS);
  const negativeLimit = f32x4.splat(-MAX_UNITS);
  const bias = f32x4.splat(CURRENT_BIAS);
  let at = currents.address(0, count + 1);
  for (const end = at + count * SAMPLE_BYTES; at < end; at += 16) {
    v128.store(at, f32x4.pmin(limit, f32x4.pmax(negativeLimit, f32x4.add(v128.load(at), bias))));
  }
}

/**
 * A capacitor, a conductance and opposed diodes in parallel, fed with a current:
 *
 *     C·dv/dt = i − G·v − Id(v)
 *
 * The derivative is the backward difference (∇ + ∇²/2 + θ∇³)/h, which is second-order accurate for
 * any θ. A step then solves A·v + Id(v) = c, where A = (3/2 + θ)·C/h + G, and the sum c is the
 * current plus multiples of the last three voltages. θ is set to make A exactly that of a shared
 * table, so G can move at every frame and no table is ever rebuilt.
 */
@final
export class DiodeClipper {
  /** C/h. */
  private readonly stepSiemens: f64;
  /** From amperes to the tables' unit, which the currents must be in. */
  private readonly segmentsPerAmp: f64;
  private table: DiodeTable;
  /** The last four voltages and two sums. */
  private readonly state: Block = Block.create(12);

  /** `siemens` must stay between the lowest and the highest. */
  constructor(
    private readonly diodes: OpposedDiodes,
    farads: f64,
    rateHz: f64,
    private readonly stepsPerFrame: i32,
    private readonly siemens: Ramp,
    lowestSiemens: f64,
    highestSiemens: f64,
    private readonly meanTermsRow: i32,
  ) {
    const stepSiemens = farads * rateHz;
    const ideal = (1.5 + IDEAL_THETA) * stepSiemens;
    diodes.prepare(ideal + lowestSiemens, ideal + highestSiemens);
    this.stepSiemens = stepSiemens;
    this.segmentsPerAmp = 1 / diodes.segmentAmps;
    this.table = diodes.tableFor(ideal + lowestSiemens);
  }

  /** Starts from rest, at a frame of the block. */
  reset(): void {
    this.state.clear();
    this.table = this.diodes.tableFor(this.idealSiemens(0));
  }

  /** Takes a table for the frame `start`, and returns for how many of `frames` that table is valid. */
  beginRun(start: i32, frames: i32): i32 {
    if (!isCloseTo(this.table, this.idealSiemens(start)))
      this.changeTable(this.idealSiemens(start));
    if (!this.siemens.moving) return frames;
    let count = 1;
    while (count < frames && isCloseTo(this.table, this.idealSiemens(start + count))) count++;
    return count;
  }

  /**
   * Replaces the currents in `workspace` with the voltages, which are half a step late.
   *
   * Each step waits for the one before, which would leave the processor idle. But the circuit's memory
   * is short. So the run is cut into eight stretches that are solved side by side, seven of them from
   * a guess. Each is then repeated from the true end of the one before, until it meets its earlier
   * result bit for bit. The outcome is exactly that of taking one step after another.
   */
  solve(start: i32, frames: i32): void {
    const count = frames * this.stepsPerFrame;
    const stretch = ((count - 1) / (STRETCHES * STEPS_PER_CHECK) + 1) * STEPS_PER_CHECK;
    const unit = f32(this.stepSiemens * this.segmentsPerAmp);
    const moves = this.siemens.moving;
    const state = this.state;
    // The last stretch may run past the end.
    workspace.clear(count, STRETCHES * stretch - count);
    this.writeThetas(start, frames, moves ? STRETCHES * stretch : 1);
    for (let i = 0; i < STRETCHES; i++) {
      const at = workspace.address(VOLTAGES + i * stretch - 4, 4);
      v128.store(at, state.vectorAt(0));
      v128.store(at, state.vectorAt(4), 16);
    }
    v128.store(workspace.address(SUMS - 2, 2), state.vectorAt(8));

    sweep(moves, this.table, unit, 0, stretch, stretch);
    let hasConverged = false;
    for (let certain = stretch; certain < count && !hasConverged; certain += stretch) {
      for (let from = 0; from < stretch && !hasConverged; from += STEPS_PER_CHECK) {
        const to = from + STEPS_PER_CHECK;
        recordStates(to, stretch, count);
        sweep(moves, this.table, unit, from, to, stretch);
        hasConverged = !recordStates(to, stretch, count);
      }
    }

    const last = workspace.address(VOLTAGES + count - 4, 4);
    state.setVector(0, v128.load(last));
    state.setVector(4, v128.load(last, 16));
    state.setVector(8, v128.load(workspace.address(SUMS + count - 2, 2)));
    writeMeans(count, f32(this.table.siemens * this.segmentsPerAmp), this.meanTermsRow);
  }

  @inline private idealSiemens(frame: i32): f64 {
    return (1.5 + IDEAL_THETA) * this.stepSiemens + this.siemens.at(frame);
  }

  private changeTable(siemens: f64): void {
    const table = this.diodes.tableFor(siemens);
    // The last sums become those that give the last voltages in the new table.
    const change = f32x4.splat(f32((table.siemens - this.table.siemens) * this.segmentsPerAmp));
    this.state.setVector(
      8,
      f32x4.add(this.state.vectorAt(8), f32x4.mul(change, this.state.vectorAt(4))),
    );
    this.table = table;
  }

  private writeThetas(start: i32, frames: i32, count: i32): void {
    const spareSiemens = this.table.siemens - 1.5 * this.stepSiemens;
    const perFrame = this.stepsPerFrame;
    for (let frame = 0, i = 0; i < count; frame++, i += perFrame) {
      const siemens = this.siemens.at(start + min(frame, frames - 1));
      const theta = f32x4.splat(f32((spareSiemens - siemens) * this.segmentsPerAmp));
      for (let j = 0; j < perFrame; j += 2) v128.store(workspace.address(THETAS + i + j, 2), theta);
    }
  }
}

/**
 * Records the voltages just before step `end` of each stretch. Returns whether they differ from the
 * last record.
 */
function recordStates(end: i32, stretch: i32, count: i32): bool {
  let changes = i32x4.splat(0);
  for (let i = 1; i < STRETCHES && i * stretch + end < count; i++) {
    const at = workspace.address(VOLTAGES + i * stretch + end - 4, 4);
    for (let half = 0; half < 2; half++) {
      const voltages = v128.load(at + 16 * half);
      changes = v128.or(changes, v128.xor(voltages, earlierStates.vectorAt(8 * i + 4 * half)));
      earlierStates.setVector(8 * i + 4 * half, voltages);
    }
  }
  return v128.any_true(changes);
}
