import { Block, MAX_FRAMES } from '../../../blocks/block';
import { softLimited, SoftLimit } from './soft-limit';
import { SAMPLE_BYTES, Stream } from '../oversampling/stream';
import { exceeds } from '../../../blocks/vector-f32';
import { flushed, HighPass, highPassed, oneEarlier } from './two-sample-high-pass';

const ROW_LENGTH = 4;
/** All instances share these rows, since they are filled just before each use. */
const rows = Block.create(ROW_LENGTH * MAX_FRAMES);

/**
 * Two high-passes in series on a stream, with a limit between them. The first is fixed. The second's
 * coefficients come in rows, so that each frame can have its own.
 */
@final
export class LimitedHighPasses {
  // Each holds its last two samples.
  private inputs: v128 = f32x4.splat(0);
  private middles: v128 = f32x4.splat(0);
  private outputs: v128 = f32x4.splat(0);

  constructor(
    readonly first: HighPass,
    private readonly limit: SoftLimit,
  ) {}

  /** Gives the second the weights that `highPassed` takes, for the next `process`. */
  @inline tune(row: i32, now: f64, before: f64, feedback: f64): void {
    rows.set(ROW_LENGTH * row, f32(now));
    rows.set(ROW_LENGTH * row + 1, f32(before));
    rows.set(ROW_LENGTH * row + 2, f32(feedback));
  }

  /**
   * Works in place, `perRow` samples to a row. The first one's output, unlimited, also goes to
   * `tap`.
   */
  process(stream: Stream, tap: Stream, rowCount: i32, perRow: i32): void {
    const firstNow = f32x4.splat(this.first.now);
    const firstBefore = f32x4.splat(this.first.before);
    const firstFeedback = f32x4.splat(this.first.feedback);
    const knees = this.limit.knees;
    const bendEnds = this.limit.bendEnds;
    const curvatures = this.limit.curvatures;
    let inputs = this.inputs;
    let middles = this.middles;
    let outputs = this.outputs;
    let limits = softLimited(middles, knees, bendEnds, curvatures);
    let at = stream.address(0, rowCount * perRow + 1);
    const toTap = tap.address(0, rowCount * perRow + 1) - at;
    for (let row = 0; row < rowCount; row++) {
      const now = f32x4.splat(rows.at(ROW_LENGTH * row));
      const before = f32x4.splat(rows.at(ROW_LENGTH * row + 1));
      const feedback = f32x4.splat(rows.at(ROW_LENGTH * row + 2));
      for (const end = at + perRow * SAMPLE_BYTES; at < end; at += 2 * SAMPLE_BYTES) {
        const input = v128.load(at);
        const middle = highPassed(input, inputs, middles, firstNow, firstBefore, firstFeedback);
        const limited = softLimited(middle, knees, bendEnds, curvatures);
        const output = highPassed(limited, limits, outputs, now, before, feedback);
        v128.store(at + toTap, middle);
        if (at + SAMPLE_BYTES == end) {
          v128.store64_lane(at, output, 0);
          inputs = oneEarlier(inputs, input);
          middles = oneEarlier(middles, middle);
          limits = oneEarlier(limits, limited);
          outputs = oneEarlier(outputs, output);
          at = end;
          break;
        }
        v128.store(at, output);
        inputs = input;
        middles = middle;
        limits = limited;
        outputs = output;
      }
    }
    this.inputs = inputs;
    this.middles = middles;
    this.outputs = outputs;
  }

  /** Whether either one's output is still larger than `level`. */
  holdsMoreThan(level: f32): bool {
    return v128.any_true(v128.or(exceeds(this.middles, level), exceeds(this.outputs, level)));
  }

  flushDenormals(): void {
    this.middles = flushed(this.middles);
    this.outputs = flushed(this.outputs);
  }

  clear(): void {
    this.inputs = this.middles = this.outputs = f32x4.splat(0);
  }
}
