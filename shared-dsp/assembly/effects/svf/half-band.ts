// Elliptic half-band filters as two parallel chains of first-order all-passes (the polyphase IIR form
// of Valenzuela and Constantinides, 1983). They are minimum-phase, so they need no latency.
import { Block, Stereo } from '../../blocks/block';
import { exceeds, flushDenormals, multiplyAdd } from '../../blocks/vector-f32';

/**
 * For the step between the host's rate and twice that. The passband ends at 0.4535 of the host's
 * rate (20 kHz at 44.1 kHz), the stopband is 104 dB down, and up and down together delay by 3.2 frames.
 * The values go to the two chains in turn.
 */
// prettier-ignore
export const STEEP: StaticArray<f32> = [
  0.0373583761, 0.139338701, 0.281305365, 0.436209951, 0.584407548, 0.717019088, 0.834550108, 0.944292118,
];
/** For the step from 2× to 4×, with its far wider transition: 106 dB, and 1.1 frames more. */
export const GENTLE: StaticArray<f32> = [0.0463483005, 0.18335817, 0.411986516, 0.757790031];

const INAUDIBLE: f32 = 1e-9;
/** The input of each of up to four all-passes, and the last one's output. */
const STATE_COUNT = 5;

/** One direction of one step. Its lanes are left and right of one chain, then those of the other. */
@final
export class HalfBand {
  private readonly coefficients: Block = Block.create(16);
  private readonly states: Block = Block.create(4 * STATE_COUNT);

  constructor(private readonly design: StaticArray<f32>) {
    for (let lane = 0; lane < 2 * design.length; lane++)
      this.coefficients.set(lane, design[lane >> 1]);
  }

  /** Turns the sample at `frame` of `input` into two, the `early` one and the `late` one. */
  @inline interpolate(input: Stereo, early: Stereo, late: Stereo, frame: i32): void {
    const chains = this.step(loadPair(input, input, frame));
    v128.store32_lane(early.left.address(frame, 1), chains, 0);
    v128.store32_lane(early.right.address(frame, 1), chains, 1);
    v128.store32_lane(late.left.address(frame, 1), chains, 2);
    v128.store32_lane(late.right.address(frame, 1), chains, 3);
  }

  /** The reverse of `interpolate`. `output` may be one of the inputs. */
  @inline decimate(early: Stereo, late: Stereo, output: Stereo, frame: i32): void {
    const chains = this.step(loadPair(late, early, frame));
    const swapped = v128.shuffle<f32>(chains, chains, 2, 3, 0, 1);
    const mean = f32x4.mul(f32x4.add(chains, swapped), f32x4.splat(0.5));
    v128.store32_lane(output.left.address(frame, 1), mean, 0);
    v128.store32_lane(output.right.address(frame, 1), mean, 1);
  }

  get ringing(): bool {
    for (let i = 0; i < 4 * STATE_COUNT; i += 4)
      if (v128.any_true(exceeds(this.states.vectorAt(i), INAUDIBLE))) return true;
    return false;
  }

  flushState(): void {
    for (let i = 0; i < 4 * STATE_COUNT; i += 4)
      this.states.setVector(i, flushDenormals(this.states.vectorAt(i)));
  }

  clear(): void {
    this.states.clear();
  }

  /** Each all-pass is y = a · (x − previous y) + previous x. */
  @inline private step(input: v128): v128 {
    const states = this.states;
    const end = 2 * this.design.length;
    let signal = input;
    let previousInput = states.vectorAt(0);
    for (let i = 0; i < end; i += 4) {
      const previousOutput = states.vectorAt(i + 4);
      states.setVector(i, signal);
      signal = multiplyAdd(
        this.coefficients.vectorAt(i),
        f32x4.sub(signal, previousOutput),
        previousInput,
      );
      previousInput = previousOutput;
    }
    states.setVector(end, signal);
    return signal;
  }
}

// @inline
function loadPair(first: Stereo, second: Stereo, frame: i32): v128 {
  let lanes = v128.load32_zero(first.left.address(frame, 1));
  lanes = v128.load32_lane(first.right.address(frame, 1), lanes, 1);
  lanes = v128.load32_lane(second.left.address(frame, 1), lanes, 2);
  return v128.load32_lane(second.right.address(frame, 1), lanes, 3);
}
