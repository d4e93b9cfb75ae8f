import { Block, MAX_FRAMES } from '../../../blocks/block';
import { cubeTerm, distanceAt, limitSlope, slopeAt, squareTerm } from '../../../blocks/cubic-glide';
import { multiplyAdd } from '../../../blocks/vector-f32';
import { SEGMENT_FRAMES, STEP_SEGMENTS } from './segments';

const LANES = 8;
// The rows of a table with a column for each lane.
const WANTED = 0 * LANES;
const TARGET = 1 * LANES;
const SQUARE = 2 * LANES;
const CUBE = 3 * LANES;
const SEGMENTS_LEFT = 4 * LANES;
const NUDGE = 5 * LANES;

/** The edges of a block's segments, in whole vectors. */
export const MAX_EDGES = MAX_FRAMES / SEGMENT_FRAMES + 4;
const edgeTable = Block.create(LANES * MAX_EDGES);

export const enum Pace {
  Jump,
  Glide,
  /** A straight line over one step of the dynamics, on top of any glide under way. */
  Nudge,
}

/**
 * Up to eight values that move once a segment, each on the cubic in cubic-glide.ts. They can also
 * be nudged, so a dynamic gain acts at once while a new frequency is still gliding in.
 */
@final
export class SegmentRamps {
  /** Until all have arrived. */
  segmentsLeft: i32 = 0;
  private nudgeSegmentsLeft: i32 = 0;
  private readonly table: Block = Block.create(NUDGE + LANES);

  constructor(private readonly glideSegments: i32) {}

  /** Says where a lane is to go at the next `start`. */
  @inline setTarget(lane: i32, value: f64): void {
    this.table.set(WANTED + lane, f32(value));
  }

  @inline targetAddress(lane: i32): usize {
    return this.table.address(WANTED + lane, 2);
  }

  start(pace: Pace): void {
    const table = this.table;
    for (let lane = 0; lane < LANES; lane += 4) {
      const wanted = table.vectorAt(WANTED + lane);
      const gap = f32x4.sub(table.vectorAt(TARGET + lane), wanted);
      table.setVector(TARGET + lane, wanted);
      if (pace == Pace.Jump) this.arrive(lane);
      else if (pace == Pace.Nudge) table.setVector(NUDGE + lane, gap);
      else this.glide(lane, gap);
    }
    if (pace == Pace.Jump) this.segmentsLeft = 0;
    if (pace != Pace.Nudge) return;
    this.nudgeSegmentsLeft = STEP_SEGMENTS;
    this.segmentsLeft = max(this.segmentsLeft, STEP_SEGMENTS);
  }

  /** Puts the four lanes from `lane` at their targets. */
  @inline arrive(lane: i32): void {
    this.table.setVector(SEGMENTS_LEFT + lane, f32x4.splat(0));
    this.table.setVector(NUDGE + lane, f32x4.splat(0));
  }

  advance(segmentCount: i32): void {
    const count = f32x4.splat(f32(segmentCount));
    for (let index = SEGMENTS_LEFT; index < SEGMENTS_LEFT + LANES; index += 4)
      this.table.setVector(index, leftAfter(this.table.vectorAt(index), count));
    this.segmentsLeft = max(this.segmentsLeft - segmentCount, 0);
    this.nudgeSegmentsLeft = max(this.nudgeSegmentsLeft - segmentCount, 0);
  }

  /** Works out the first `laneCount` values at each edge of the coming segments, for `edgeValues`. */
  fillEdges(laneCount: i32, segmentCount: i32): void {
    const table = this.table;
    const perSegment = f32x4.splat(1 / f32(this.glideSegments));
    const nudgeLeft = f32x4.splat(f32(this.nudgeSegmentsLeft));
    let edges = f32x4(0, 1, 2, 3);
    for (let edge = 0; edge <= segmentCount; edge += 4) {
      const nudging = f32x4.mul(leftAfter(nudgeLeft, edges), f32x4.splat(1.0 / f32(STEP_SEGMENTS)));
      for (let lane = 0; lane < laneCount; lane++) {
        const r = f32x4.mul(leftAfter(spread(table, SEGMENTS_LEFT + lane), edges), perSegment);
        const glide = distanceAt<f32>(r, spread(table, SQUARE + lane), spread(table, CUBE + lane));
        const base = multiplyAdd(
          spread(table, NUDGE + lane),
          nudging,
          spread(table, TARGET + lane),
        );
        edgeTable.setVector(lane * MAX_EDGES + edge, f32x4.add(base, glide));
      }
      edges = f32x4.add(edges, f32x4.splat(4));
    }
  }

  /** Starts the lanes whose target has moved by `gap` afresh, at their present value and slope. */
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
function spread(table: Block, index: i32): v128 {
  return v128.load32_splat(table.address(index, 1));
}

// @inline
function leftAfter(left: v128, passed: v128): v128 {
  return f32x4.pmax(f32x4.sub(left, passed), f32x4.splat(0));
}
