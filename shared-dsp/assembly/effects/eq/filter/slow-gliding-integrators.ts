import { Block } from '../../../blocks/block';
import { mixed, multiplyAdd } from '../../../blocks/vector-f32';
import {
  bandGains,
  bandLosses,
  couplings,
  drives,
  dryGains,
  findCoefficients,
  LANE_COUNT,
  lowGains,
  lowLosses,
} from './glide-coefficients';
import { SegmentRamps } from './segment-ramps';
import { SEGMENT_FRAMES, SEGMENT_SAMPLES } from './segments';
import { transform } from './stereo-pairs';

/** The matrix is exact this many times in a glide, which is every 5 ms. */
const SPANS_PER_GLIDE = 6;
const STRIDE_FRAMES = 2;

// Where each 2 × 2 tile of the matrix lies. Its crossed entries follow its straight ones.
const OUTPUT_FROM_INPUT = 0;
const OUTPUT_FROM_STATE = 8;
const STATE_FROM_INPUT = 16;
const STATE_FROM_STATE = 24;
const CROSSED = 4;
const MATRIX_SAMPLES = 32;

/**
 * Runs a filter that glides slowly, as under most automation, at under half the cost of `runGliding`.
 *
 * It takes two frames a stride through one 4 × 4 matrix, in the manner of `FixedIntegrators`. The matrix
 * is exact at both ends of a span, and moves in a straight line between them. A fast glide cannot use
 * this form, because coefficients that change only every second frame mirror the signal about Nyquist.
 */
@final
export class SlowGlidingIntegrators {
  private readonly matrix: Block = Block.create(MATRIX_SAMPLES);
  /** What each stride adds to the matrix. */
  private readonly increments: Block = Block.create(MATRIX_SAMPLES);
  private readonly spanSegments: i32;
  private segmentsLeftInSpan: i32 = 0;

  constructor(glideSegments: i32) {
    this.spanSegments = max(glideSegments / SPANS_PER_GLIDE, 1);
  }

  /** Ends the span early. Call it when the ramps get new targets. */
  @inline restart(): void {
    this.segmentsLeftInSpan = 0;
  }

  /**
   * Filters `segmentCount` segments from `first` in place, and returns the state after them. An
   * incomplete segment comes alone, and leaves the matrix as it was.
   */
  run(
    ramps: SegmentRamps,
    segments: Block,
    first: i32,
    segmentCount: i32,
    state: v128,
    complete: bool,
  ): v128 {
    for (let done = 0; done < segmentCount;) {
      if (this.segmentsLeftInSpan == 0) this.startSpan(ramps, done);
      const count = min(segmentCount - done, this.segmentsLeftInSpan);
      state = this.runInSpan(segments, first + done, count, state, complete);
      if (complete) this.segmentsLeftInSpan -= count;
      done += count;
    }
    return state;
  }

  /** The span starts `segmentsAhead` segments after the ramps' present position. */
  private startSpan(ramps: SegmentRamps, segmentsAhead: i32): void {
    const length = min(this.spanSegments, ramps.segmentsLeft - segmentsAhead);
    // Edges 0 and 2 are the span's ends. The edge after each gives the speed of the sweep there.
    const ends = f32x4(0, 1, f32(length), f32(length + 1));
    ramps.fillFourEdges(LANE_COUNT, 0, f32x4.add(ends, f32x4.splat(f32(segmentsAhead))));
    findCoefficients(4);
    const matrix = this.matrix;
    const increments = this.increments;
    findMatrix(matrix, 0);
    findMatrix(increments, 2);
    const perStride = f32x4.splat(f32(STRIDE_FRAMES) / f32(length * SEGMENT_FRAMES));
    for (let i = 0; i < MATRIX_SAMPLES; i += 4) {
      const change = f32x4.sub(increments.vectorAt(i), matrix.vectorAt(i));
      increments.setVector(i, f32x4.mul(change, perStride));
    }
    this.segmentsLeftInSpan = length;
  }

  /** The matrix is held in eight locals, so that it stays in registers. */
  private runInSpan(segments: Block, first: i32, count: i32, state: v128, complete: bool): v128 {
    const matrix = this.matrix;
    const increments = this.increments;
    let direct = matrix.vectorAt(OUTPUT_FROM_INPUT);
    let directCrossed = matrix.vectorAt(OUTPUT_FROM_INPUT + CROSSED);
    let tap = matrix.vectorAt(OUTPUT_FROM_STATE);
    let tapCrossed = matrix.vectorAt(OUTPUT_FROM_STATE + CROSSED);
    let feed = matrix.vectorAt(STATE_FROM_INPUT);
    let feedCrossed = matrix.vectorAt(STATE_FROM_INPUT + CROSSED);
    let loop = matrix.vectorAt(STATE_FROM_STATE);
    let loopCrossed = matrix.vectorAt(STATE_FROM_STATE + CROSSED);
    const end = (first + count) * SEGMENT_SAMPLES;
    for (let i = first * SEGMENT_SAMPLES; i < end; i += 2 * STRIDE_FRAMES) {
      const input = segments.vectorAt(i);
      const output = f32x4.add(
        transform(direct, directCrossed, input),
        transform(tap, tapCrossed, state),
      );
      const driven = f32x4.add(state, transform(feed, feedCrossed, input));
      state = f32x4.add(driven, transform(loop, loopCrossed, state));
      segments.setVector(i, output);
      direct = f32x4.add(direct, increments.vectorAt(OUTPUT_FROM_INPUT));
      directCrossed = f32x4.add(directCrossed, increments.vectorAt(OUTPUT_FROM_INPUT + CROSSED));
      tap = f32x4.add(tap, increments.vectorAt(OUTPUT_FROM_STATE));
      tapCrossed = f32x4.add(tapCrossed, increments.vectorAt(OUTPUT_FROM_STATE + CROSSED));
      feed = f32x4.add(feed, increments.vectorAt(STATE_FROM_INPUT));
      feedCrossed = f32x4.add(feedCrossed, increments.vectorAt(STATE_FROM_INPUT + CROSSED));
      loop = f32x4.add(loop, increments.vectorAt(STATE_FROM_STATE));
      loopCrossed = f32x4.add(loopCrossed, increments.vectorAt(STATE_FROM_STATE + CROSSED));
    }
    if (!complete) return state;
    setTile(matrix, OUTPUT_FROM_INPUT, direct, directCrossed);
    setTile(matrix, OUTPUT_FROM_STATE, tap, tapCrossed);
    setTile(matrix, STATE_FROM_INPUT, feed, feedCrossed);
    setTile(matrix, STATE_FROM_STATE, loop, loopCrossed);
    return state;
  }
}

/**
 * Finds the matrix at an edge by running the integrators for one stride. Each lane finds one column:
 * it starts with a 1 in the first input, the second input, the band-pass state or the low-pass state.
 */
// @inline
function findMatrix(matrix: Block, edge: i32): void {
  const coupling = f32x4.splat(couplings.at(edge));
  let input = f32x4(1, 0, 0, 0);
  let band = f32x4(0, 0, 1, 0);
  let low = f32x4(0, 0, 0, 1);
  let bandChange = f32x4.splat(0);
  let lowChange = bandChange;
  let firstOutput = bandChange;
  let output = bandChange;
  for (let frame = 0; frame < STRIDE_FRAMES; frame++) {
    const error = f32x4.sub(f32x4.mul(f32x4.splat(drives.at(edge)), input), low);
    const bandStep = mixed(error, coupling, band, f32x4.splat(-bandLosses.at(edge)));
    const lowStep = mixed(band, coupling, error, f32x4.splat(lowLosses.at(edge)));
    const nextBand = f32x4.add(band, bandStep);
    const nextLow = f32x4.add(low, lowStep);
    const wet = mixed(
      f32x4.add(band, nextBand),
      f32x4.splat(bandGains.at(edge)),
      f32x4.add(low, nextLow),
      f32x4.splat(lowGains.at(edge)),
    );
    firstOutput = output;
    output = multiplyAdd(input, f32x4.splat(dryGains.at(edge)), wet);
    bandChange = f32x4.add(bandChange, bandStep);
    lowChange = f32x4.add(lowChange, lowStep);
    input = f32x4(0, 1, 0, 0);
    band = nextBand;
    low = nextLow;
  }
  setRows(matrix, OUTPUT_FROM_INPUT, OUTPUT_FROM_STATE, firstOutput, output);
  setRows(matrix, STATE_FROM_INPUT, STATE_FROM_STATE, bandChange, lowChange);
}

/** Cuts two rows of the matrix into their two tiles. */
// @inline
function setRows(matrix: Block, fromInput: i32, fromState: i32, upper: v128, lower: v128): void {
  setTile(
    matrix,
    fromInput,
    v128.shuffle<f32>(upper, lower, 0, 0, 5, 5),
    v128.shuffle<f32>(upper, lower, 1, 1, 4, 4),
  );
  setTile(
    matrix,
    fromState,
    v128.shuffle<f32>(upper, lower, 2, 2, 7, 7),
    v128.shuffle<f32>(upper, lower, 3, 3, 6, 6),
  );
}

// @inline
function setTile(matrix: Block, tile: i32, straight: v128, crossed: v128): void {
  matrix.setVector(tile, straight);
  matrix.setVector(tile + CROSSED, crossed);
}
