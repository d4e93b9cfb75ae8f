import { Block } from '../../../blocks/block';
import { SAMPLE_BYTES, Stream } from '../oversampling/stream';
import { exceeds, mixed, multiplyAdd } from '../../../blocks/vector-f32';
import { flushed, HighPass, highPassed, oneEarlier } from './two-sample-high-pass';

/** A shelf has gains for x[n], x[n−1], x[n−2] and y[n−2]. */
const ROW_LENGTH = 8;
const SHELF_BYTES = 16;

/**
 * Two first-order shelves and then a fixed high-pass, on a stream. They share one loop, where their
 * recursions overlap. The shelves' coefficients come in rows, so that each frame can have its own.
 * The other effects' shelves work on separate channels, at the host's rate.
 */
@final
export class ToneShelves {
  private readonly rows: Block;
  // The last two samples of each.
  private inputs: v128 = f32x4.splat(0);
  private firsts: v128 = f32x4.splat(0);
  private seconds: v128 = f32x4.splat(0);
  private outputs: v128 = f32x4.splat(0);

  constructor(
    private readonly rateHz: f64,
    rowCount: i32,
    readonly highPass: HighPass,
  ) {
    this.rows = Block.create(ROW_LENGTH * rowCount);
  }

  /** Makes a shelf (1 + zeroSeconds · s) / (1 + poleSeconds · s). */
  @inline tune(row: i32, shelf: i32, zeroSeconds: f64, poleSeconds: f64): void {
    const zero = 2 * this.rateHz * zeroSeconds;
    const scale = 1 / (1 + 2 * this.rateHz * poleSeconds);
    const pole = 1 - 2 * scale;
    const now = (1 + zero) * scale;
    const before = (1 - zero) * scale;
    const at = ROW_LENGTH * row + 4 * shelf;
    this.rows.set(at, f32(now));
    this.rows.set(at + 1, f32(before + pole * now));
    this.rows.set(at + 2, f32(pole * before));
    this.rows.set(at + 3, f32(pole * pole));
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
      const row = this.rows.address(ROW_LENGTH * index, ROW_LENGTH);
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

  /** Takes all input so far to have been higher by a constant, which the high-pass would have blocked. */
  raisePast(offsets: v128): void {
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
  const recent = mixed(input, v128.load32_splat(gains), between, v128.load32_splat(gains, 4));
  const drive = multiplyAdd(lastInput, v128.load32_splat(gains, 8), recent);
  return multiplyAdd(lastOutput, v128.load32_splat(gains, 12), drive);
}
