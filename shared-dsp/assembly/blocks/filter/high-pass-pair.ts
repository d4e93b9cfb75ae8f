import { bent, SoftLimit } from '../diode/soft-limit';
import { SAMPLE_BYTES, Stream } from '../oversampling/stream';
import { multiplyAdd } from '../quad';

const NEGLIGIBLE: f32 = 1e-15;

/** zeroSeconds · s / (1 + poleSeconds · s), by the bilinear transform. */
@final
export class HighPass {
  readonly gain: f32;
  readonly pole: f32;

  constructor(rateHz: f64, zeroSeconds: f64, poleSeconds: f64) {
    const scale = 1 / (1 + 2 * rateHz * poleSeconds);
    this.gain = f32(2 * rateHz * zeroSeconds * scale);
    this.pole = f32(1 - 2 * scale);
  }
}

/**
 * Two fixed high-passes in series on a stream, with a limit between them.
 *
 * Each is unrolled once, into y[n] = p²·y[n−2] + k·(1 + p·z⁻¹)(1 − z⁻¹)·x[n], so that a vector's two
 * samples do not wait for each other. Both take the same steps, whatever the split.
 */
@final
export class HighPassPair {
  // The last two samples of each.
  private inputs: v128 = f32x4.splat(0);
  private middles: v128 = f32x4.splat(0);
  private outputs: v128 = f32x4.splat(0);

  constructor(
    private readonly first: HighPass,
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
    this.middles = v128.and(this.middles, exceeds(this.middles, NEGLIGIBLE));
    this.outputs = v128.and(this.outputs, exceeds(this.outputs, NEGLIGIBLE));
  }

  clear(): void {
    this.inputs = this.middles = this.outputs = f32x4.splat(0);
  }
}

// @inline
function highPassed(input: v128, lastInput: v128, lastOutput: v128, gain: v128, pole: v128): v128 {
  const between = oneEarlier(lastInput, input);
  const rises = multiplyAdd(pole, f32x4.sub(between, lastInput), f32x4.sub(input, between));
  return multiplyAdd(f32x4.mul(pole, pole), lastOutput, f32x4.mul(gain, rises));
}

// @inline
function oneEarlier(before: v128, samples: v128): v128 {
  return v128.shuffle<f64>(before, samples, 1, 2);
}

// @inline
function exceeds(samples: v128, level: f32): v128 {
  return f32x4.gt(f32x4.abs(samples), f32x4.splat(level));
}
