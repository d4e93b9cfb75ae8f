import { bent, SoftLimit } from './soft-limit';
import { SAMPLE_BYTES, Stream } from '../oversampling/stream';
import { exceeds } from '../../../blocks/vector-f32';
import { flushed, HighPass, highPassed, oneEarlier } from './two-sample-high-pass';

/** Two fixed high-passes in series on a stream, with a limit between them. */
@final
export class LimitedHighPasses {
  // The last two samples of each.
  private inputs: v128 = f32x4.splat(0);
  private middles: v128 = f32x4.splat(0);
  private outputs: v128 = f32x4.splat(0);

  constructor(
    readonly first: HighPass,
    private readonly limit: SoftLimit,
    private readonly second: HighPass,
  ) {}

  /** Works in place. The first one's output, before the limit, also goes to `tap`. */
  process(stream: Stream, tap: Stream, count: i32): void {
    const firstGain = f32x4.splat(this.first.gain);
    const firstPole = f32x4.splat(this.first.pole);
    const secondGain = f32x4.splat(this.second.gain);
    const secondPole = f32x4.splat(this.second.pole);
    const knees = this.limit.knees;
    const bendEnds = this.limit.bendEnds;
    const curvatures = this.limit.curvatures;
    let inputs = this.inputs;
    let middles = this.middles;
    let outputs = this.outputs;
    let limits = bent(middles, knees, bendEnds, curvatures);
    let at = stream.address(0, count + 1);
    const toTap = tap.address(0, count + 1) - at;
    for (const end = at + count * SAMPLE_BYTES; at < end; at += 2 * SAMPLE_BYTES) {
      const input = v128.load(at);
      const middle = highPassed(input, inputs, middles, firstGain, firstPole);
      const limited = bent(middle, knees, bendEnds, curvatures);
      const output = highPassed(limited, limits, outputs, secondGain, secondPole);
      v128.store(at + toTap, middle);
      v128.store(at, output);
      if (at + SAMPLE_BYTES == end) {
        inputs = oneEarlier(inputs, input);
        middles = oneEarlier(middles, middle);
        outputs = oneEarlier(outputs, output);
        break;
      }
      inputs = input;
      middles = middle;
      limits = limited;
      outputs = output;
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
