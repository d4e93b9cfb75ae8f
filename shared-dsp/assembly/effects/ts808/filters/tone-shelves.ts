import { Block, MAX_FRAMES } from '../../../blocks/block';
import { SAMPLE_BYTES, Stream } from '../oversampling/stream';
import { exceeds, mixed, multiplyAdd } from '../../../blocks/vector-f32';
import { flushed, HighPass, highPassed, oneEarlier } from './two-sample-high-pass';

/** A shelf has gains for x[n], x[n−1], x[n−2] and y[n−2]. Each gain lies row after row. */
const GAIN_FRAMES = MAX_FRAMES;
const GAIN_BYTES = 4 * GAIN_FRAMES;
const SHELF_BYTES = 4 * GAIN_BYTES;

/** Tuned before each run, so all instances share them. */
const rows = Block.create(2 * 4 * GAIN_FRAMES);

/**
 * Two first-order shelves and then a fixed high-pass, on a stream. They share one loop, where their
 * recursions overlap. The shelves' coefficients come in rows, so that each frame can have its own.
 * The other effects' shelves work on separate channels, at the host's rate.
 */
@final
export class ToneShelves {
  // Each holds its last two samples.
  private inputs: v128 = f32x4.splat(0);
  private firsts: v128 = f32x4.splat(0);
  private seconds: v128 = f32x4.splat(0);
  private outputs: v128 = f32x4.splat(0);

  constructor(readonly highPass: HighPass) {}

  /**
   * Makes a shelf (1 + zero · s) / (1 + pole · s) in four rows from `row`. Both are in half
   * samples.
   */
  @inline tune(row: i32, shelf: i32, zero: v128, pole: v128): void {
    const one = f32x4.splat(1);
    const scale = f32x4.div(one, f32x4.add(one, pole));
    const feedback = f32x4.sub(one, f32x4.add(scale, scale));
    const now = f32x4.mul(f32x4.add(one, zero), scale);
    const before = f32x4.mul(f32x4.sub(one, zero), scale);
    const at = 4 * shelf * GAIN_FRAMES + row;
    rows.setVector(at, now);
    rows.setVector(at + GAIN_FRAMES, multiplyAdd(feedback, now, before));
    rows.setVector(at + 2 * GAIN_FRAMES, f32x4.mul(feedback, before));
    rows.setVector(at + 3 * GAIN_FRAMES, f32x4.mul(feedback, feedback));
  }

  /** Works in place. Each row serves `perRow` samples. */
  process(stream: Stream, rowCount: i32, perRow: i32): void {
    const now = f32x4.splat(this.highPass.now);
    const before = f32x4.splat(this.highPass.before);
    const feedback = f32x4.splat(this.highPass.feedback);
    let inputs = this.inputs;
    let firsts = this.firsts;
    let seconds = this.seconds;
    let outputs = this.outputs;
    for (let index = 0; index < rowCount; index++) {
      const row = rows.address(index, 1);
      let at = stream.address(index * perRow, perRow + 1);
      for (const end = at + perRow * SAMPLE_BYTES; at < end; at += 2 * SAMPLE_BYTES) {
        const input = v128.load(at);
        const first = shelved(row, input, inputs, firsts);
        const second = shelved(row + SHELF_BYTES, first, firsts, seconds);
        const output = highPassed(second, seconds, outputs, now, before, feedback);
        if (at + SAMPLE_BYTES == end) {
          v128.store64_lane(at, output, 0);
          inputs = oneEarlier(inputs, input);
          firsts = oneEarlier(firsts, first);
          seconds = oneEarlier(seconds, second);
          outputs = oneEarlier(outputs, output);
          break;
        }
        v128.store(at, output);
        inputs = input;
        firsts = first;
        seconds = second;
        outputs = output;
      }
    }
    this.inputs = inputs;
    this.firsts = firsts;
    this.seconds = seconds;
    this.outputs = outputs;
  }

  /**
   * Changes the state as if all past input had been higher by a constant, which the high-pass would
   * have blocked.
   */
  addOffsetToHistory(offsets: v128): void {
    this.inputs = f32x4.add(this.inputs, offsets);
    this.firsts = f32x4.add(this.firsts, offsets);
    this.seconds = f32x4.add(this.seconds, offsets);
  }

  /** Whether the shelves' output or the high-pass's is still larger than `level`. */
  holdsMoreThan(level: f32): bool {
    return v128.any_true(v128.or(exceeds(this.seconds, level), exceeds(this.outputs, level)));
  }

  flushDenormals(): void {
    this.firsts = flushed(this.firsts);
    this.seconds = flushed(this.seconds);
    this.outputs = flushed(this.outputs);
  }

  clear(): void {
    this.inputs = this.firsts = this.seconds = this.outputs = f32x4.splat(0);
  }
}

// @inline
function shelved(gains: usize, input: v128, lastInput: v128, lastOutput: v128): v128 {
  const between = oneEarlier(lastInput, input);
  const recent = mixed(
    input,
    v128.load32_splat(gains),
    between,
    v128.load32_splat(gains, GAIN_BYTES),
  );
  const drive = multiplyAdd(lastInput, v128.load32_splat(gains, 2 * GAIN_BYTES), recent);
  return multiplyAdd(lastOutput, v128.load32_splat(gains, 3 * GAIN_BYTES), drive);
}
