import { Block, MAX_FRAMES } from '../../../blocks/block';
import { cubeTerm, distanceAt, limitSlope, slopeAt, squareTerm } from '../../../blocks/cubic-glide';
import { exceeds, multiplyAdd } from '../../../blocks/vector-f32';
import { SEGMENT_FRAMES, STEP_SEGMENTS } from './segments';

const LANES = 8;
// The rows of a table with a column for each lane.
const NEXT_TARGET = 0 * LANES;
const TARGET = 1 * LANES;
const SQUARE = 2 * LANES;
const CUBE = 3 * LANES;
const SEGMENTS_LEFT = 4 * LANES;
const STEP_OFFSET = 5 * LANES;

/** An edge is the boundary between two segments. This holds a block's edges, in whole vectors. */
export const MAX_EDGES = MAX_FRAMES / SEGMENT_FRAMES + 4;
const edgeTable = Block.create(LANES * MAX_EDGES);

/** A glide is slow if no value has further to go than this, for each segment that it lasts. */
const SLOW_DISTANCE_PER_SEGMENT: f32 = 7e-4;

/** How values get to their new targets. */
export const enum Transition {
  Jump,
  Glide,
  /** A linear ramp over one step of the dynamics, added to any glide in progress. */
  Step,
}

/**
 * Up to eight values, called lanes, that are updated once per segment along the cubic in cubic-glide.ts.
 * A short linear ramp can be added, so a dynamic gain acts at once while a frequency is still gliding.
 */
@final
export class SegmentRamps {
  /** The segments until every lane has reached its target. */
  segmentsLeft: i32 = 0;
  private stepSegmentsLeft: i32 = 0;
  private readonly table: Block = Block.create(STEP_OFFSET + LANES);

  constructor(private readonly glideSegments: i32) {}

  /** Sets the target that a lane takes at the next `start`. */
  @inline setTarget(lane: i32, value: f64): void {
    this.table.set(NEXT_TARGET + lane, f32(value));
  }

  @inline targetAddress(lane: i32): usize {
    return this.table.address(NEXT_TARGET + lane, 2);
  }

  start(transition: Transition): void {
    const table = this.table;
    for (let lane = 0; lane < LANES; lane += 4) {
      const wanted = table.vectorAt(NEXT_TARGET + lane);
      const gap = f32x4.sub(table.vectorAt(TARGET + lane), wanted);
      table.setVector(TARGET + lane, wanted);
      if (transition == Transition.Jump) this.jumpLanes(lane);
      else if (transition == Transition.Step) table.setVector(STEP_OFFSET + lane, gap);
      else this.glide(lane, gap);
    }
    if (transition == Transition.Jump) this.segmentsLeft = 0;
    if (transition != Transition.Step) return;
    this.stepSegmentsLeft = STEP_SEGMENTS;
    this.segmentsLeft = max(this.segmentsLeft, STEP_SEGMENTS);
  }

  /** Puts the four lanes from `lane` at their targets. */
  @inline jumpLanes(lane: i32): void {
    this.table.setVector(SEGMENTS_LEFT + lane, f32x4.splat(0));
    this.table.setVector(STEP_OFFSET + lane, f32x4.splat(0));
  }

  advance(segmentCount: i32): void {
    const count = f32x4.splat(f32(segmentCount));
    for (let index = SEGMENTS_LEFT; index < SEGMENTS_LEFT + LANES; index += 4)
      this.table.setVector(index, leftAfter(this.table.vectorAt(index), count));
    this.segmentsLeft = max(this.segmentsLeft - segmentCount, 0);
    this.stepSegmentsLeft = max(this.stepSegmentsLeft - segmentCount, 0);
  }

  /** Whether every value is still, or gliding slowly. At 48 kHz, a slow glide covers 0.125 at most. */
  get isSlow(): bool {
    const table = this.table;
    const limit = SLOW_DISTANCE_PER_SEGMENT * f32(this.glideSegments);
    for (let lane = 0; lane < LANES; lane += 4) {
      const distance = f32x4.add(table.vectorAt(SQUARE + lane), table.vectorAt(CUBE + lane));
      const isGliding = exceeds(table.vectorAt(SEGMENTS_LEFT + lane), 0);
      if (v128.any_true(v128.and(isGliding, exceeds(distance, limit)))) return false;
    }
    return this.stepSegmentsLeft == 0;
  }

  /** Computes the first `laneCount` values at each edge of the coming segments, for `edgeValues`. */
  fillEdges(laneCount: i32, segmentCount: i32): void {
    let segmentsAhead = f32x4(0, 1, 2, 3);
    for (let edge = 0; edge <= segmentCount; edge += 4) {
      this.fillFourEdges(laneCount, edge, segmentsAhead);
      segmentsAhead = f32x4.add(segmentsAhead, f32x4.splat(4));
    }
  }

  /** Stores the values at any four times, counted in segments from now, as the edges from `edge` on. */
  @inline fillFourEdges(laneCount: i32, edge: i32, segmentsAhead: v128): void {
    const table = this.table;
    const perSegment = f32x4.splat(1 / f32(this.glideSegments));
    const stepLeft = leftAfter(f32x4.splat(f32(this.stepSegmentsLeft)), segmentsAhead);
    const stepShare = f32x4.mul(stepLeft, f32x4.splat(1.0 / f32(STEP_SEGMENTS)));
    for (let lane = 0; lane < laneCount; lane++) {
      const r = f32x4.mul(
        leftAfter(splatAt(table, SEGMENTS_LEFT + lane), segmentsAhead),
        perSegment,
      );
      const glide = distanceAt<f32>(r, splatAt(table, SQUARE + lane), splatAt(table, CUBE + lane));
      const base = multiplyAdd(
        splatAt(table, STEP_OFFSET + lane),
        stepShare,
        splatAt(table, TARGET + lane),
      );
      edgeTable.setVector(lane * MAX_EDGES + edge, f32x4.add(base, glide));
    }
  }

  /** Restarts the glide of each lane whose target has moved by `gap`, from its present value and slope. */
  private glide(lane: i32, gap: v128): void {
    const zero = f32x4.splat(0);
    const moved = f32x4.ne(gap, zero);
    if (!v128.any_true(moved)) return;
    const table = this.table;
    const whole = f32x4.splat(f32(this.glideSegments));
    const square = table.vectorAt(SQUARE + lane);
    const cube = table.vectorAt(CUBE + lane);
    const left = table.vectorAt(SEGMENTS_LEFT + lane);
    const r = f32x4.div(left, whole);
    const distance = f32x4.add(gap, distanceAt<f32>(r, square, cube));
    const slope = limitSlope<f32>(slopeAt<f32>(r, square, cube), distance);
    table.setVector(SQUARE + lane, v128.bitselect(squareTerm<f32>(distance, slope), square, moved));
    table.setVector(CUBE + lane, v128.bitselect(cubeTerm<f32>(distance, slope), cube, moved));
    table.setVector(SEGMENTS_LEFT + lane, v128.bitselect(whole, left, moved));
    this.segmentsLeft = this.glideSegments;
  }
}

/** A lane's values at four edges from `edge`, after the latest `fillEdges`. */
// @inline
export function edgeValues(lane: i32, edge: i32): v128 {
  return edgeTable.vectorAt(lane * MAX_EDGES + edge);
}

// @inline
function splatAt(table: Block, index: i32): v128 {
  return v128.load32_splat(table.address(index, 1));
}

// @inline
function leftAfter(left: v128, passed: v128): v128 {
  return f32x4.pmax(f32x4.sub(left, passed), f32x4.splat(0));
}
