import { Block } from '../../../blocks/block';
import { SEGMENT_SAMPLES } from './segments';
import { transform } from './stereo-pairs';
import { ResponseShape } from './response-shape';

// The pairs that go into a stride and come out of it: its first two frames, its last two, and the state.
const EARLY = 0;
const LATE = 1;
const STATE = 2;
const PAIR_COUNT = 3;
const STRIDE_FRAMES = 4;
const TILE_SAMPLES = 8;

/**
 * Runs a filter with a fixed shape in strides of four frames. The state is updated once per stride,
 * so the latency of the recursion is paid a quarter as often.
 *
 * A stride is linear: one 6 × 6 matrix, kept as 2 × 2 tiles, takes four inputs and two states to four
 * outputs and the change of the states. Computing the change, and not the new value, keeps f32 precise
 * enough for a 20 Hz band at 192 kHz, whose poles lie within 1e-5 of the unit circle.
 */
@final
export class FixedIntegrators {
  private readonly tiles: Block = Block.create(PAIR_COUNT * PAIR_COUNT * TILE_SAMPLES);

  /** Finds each column of the matrix by running the integrators, in f64, on a 1 in that place. */
  tune(shape: ResponseShape): void {
    const g = shape.tuning;
    const damping = shape.damping;
    const drive = shape.drive;
    const loopGain = 1 / (1 + g * (g + damping));
    for (let column = 0; column < 2 * PAIR_COUNT; column++) {
      const bandStart = f64(column == 2 * STATE);
      const lowStart = f64(column == 2 * STATE + 1);
      let bandState = bandStart;
      let lowState = lowStart;
      for (let frame = 0; frame < STRIDE_FRAMES; frame++) {
        const input = f64(column == frame);
        const band = (bandState + g * (drive * input - lowState)) * loopGain;
        const low = lowState + g * band;
        bandState = 2 * band - bandState;
        lowState = 2 * low - lowState;
        const filtered = (shape.band * damping * band + shape.low * low) / drive;
        this.set(frame, column, shape.dry * input + filtered);
      }
      this.set(2 * STATE, column, bandState - bandStart);
      this.set(2 * STATE + 1, column, lowState - lowStart);
    }
  }

  /** Filters the segments from `first` up to `end` in place, and returns the state after them. */
  run(segments: Block, first: i32, end: i32, state: v128): v128 {
    const tiles = this.tiles;
    for (let i = first * SEGMENT_SAMPLES; i < end * SEGMENT_SAMPLES; i += 2 * STRIDE_FRAMES) {
      const early = segments.vectorAt(i);
      const late = segments.vectorAt(i + 4);
      const earlyOutput = f32x4.add(
        contribution(tiles, EARLY, EARLY, early),
        contribution(tiles, EARLY, STATE, state),
      );
      const lateOutput = f32x4.add(
        f32x4.add(contribution(tiles, LATE, EARLY, early), contribution(tiles, LATE, LATE, late)),
        contribution(tiles, LATE, STATE, state),
      );
      const driven = f32x4.add(
        contribution(tiles, STATE, EARLY, early),
        contribution(tiles, STATE, LATE, late),
      );
      state = f32x4.add(f32x4.add(state, driven), contribution(tiles, STATE, STATE, state));
      segments.setVector(i, earlyOutput);
      segments.setVector(i + 4, lateOutput);
    }
    return state;
  }

  private set(row: i32, column: i32, value: f64): void {
    const isCrossed = (row ^ column) & 1;
    const index = tileIndex(row >> 1, column >> 1) + 4 * isCrossed + 2 * (row & 1);
    this.tiles.set(index, f32(value));
    this.tiles.set(index + 1, f32(value));
  }
}

// @inline
function tileIndex(to: i32, from: i32): i32 {
  return (to * PAIR_COUNT + from) * TILE_SAMPLES;
}

/** What the pair `from`, holding `values`, adds to the pair `to`. */
// @inline
function contribution(tiles: Block, to: i32, from: i32, values: v128): v128 {
  const index = tileIndex(to, from);
  return transform(tiles.vectorAt(index), tiles.vectorAt(index + 4), values);
}
