/** The paper's codec (Eqs. 5 to 12 and 16) as a network, at 44.1 kHz and in the paper's units. */
import {
  type Design,
  type LinearBlock,
  Network,
  type NonlinearBlock,
  type Solver,
} from './network.ts';

// Eq. 6 prints −0.9, but only +0.9 gives H2 the direct coefficient 0.95 of Eq. 23.
const ALPHA = 0.9;
const H1: LinearBlock = { b: [(1 - ALPHA) / 2, (1 - ALPHA) / 2], a: [ALPHA] };
const H2: LinearBlock = { b: [(1 + ALPHA) / 2, -(1 + ALPHA) / 2], a: [ALPHA] };
// Eq. 7 negates b1 twice, which would make a low-pass.
const H3: LinearBlock = { b: [0.55, -0.46], a: [0.014] };

/** Eq. 9. */
const pole = (u: number, lastV: number): number => (Math.abs(u) > lastV ? 0.995 : 0.9998);

/** Eq. 8. */
const follower: NonlinearBlock = {
  inputCount: 1,
  f: ([u], lastV) => (1 - pole(u, lastV)) * Math.abs(u) + pole(u, lastV) * lastV,
  gradient: ([u], lastV) => [(1 - pole(u, lastV)) * Math.sign(u)],
};

// Eq. 11, with v − d for its 1 − d·v, and with the constants before rounding: value and slope then
// match at v = 3.
const [a, b, e, c, d] = [7.8, 2.8 / 3 ** 30, 30, 4 / 7, 20 / 7];
const w = (v: number): number => (v <= 3 ? a - b * Math.max(v, 0) ** e : 1 + c / (v - d));
const wSlope = (v: number): number =>
  v <= 3 ? -b * e * Math.max(v, 0) ** (e - 1) : -c / (v - d) ** 2;

/** Eq. 10. */
const highGain: NonlinearBlock = {
  inputCount: 2,
  f: ([v, high]) => high * w(v),
  gradient: ([v, high]) => [high * wSlope(v), w(v)],
};

const [T1, T2, T3] = [80, 100, 200];
const KNEE_SLOPE = (T2 - T1) / (T3 - T1);

/** Eq. 12, made odd. */
const limiter: NonlinearBlock = {
  inputCount: 1,
  f([side]) {
    const size = Math.abs(side);
    return Math.sign(side) * (size <= T1 ? size : size <= T3 ? T1 + KNEE_SLOPE * (size - T1) : T2);
  },
  gradient: ([side]) => [Math.abs(side) <= T1 ? 1 : Math.abs(side) <= T3 ? KNEE_SLOPE : 0],
};

/** Eq. 16. */
const design = (feedback: number): Design => ({
  nonlinear: [follower, highGain, limiter],
  linear: [H1, H2, H3],
  topology: [
    [0, 0, 0, 0, 0, 1],
    [1, 0, 0, 0, 0, 0],
    [0, 0, 0, 0, 1, 0],
    [0, 1, 0, 1, 0, 0],
    [0, 0, feedback, 0, 0, 0],
    [0, 0, feedback, 0, 0, 0],
    [0, 1, 0, 1, 0, 0],
  ],
});

export interface Run {
  readonly output: Float64Array;
  readonly meanIterations: number;
  /** How many samples did not converge. */
  readonly failures: number;
}

function run(sign: 1 | -1, input: ArrayLike<number>, solver: Solver): Run {
  const network = new Network(design(Math.min(sign, 0)), solver);
  let iterations = 0;
  let failures = 0;
  const output = Float64Array.from(input, (sample) => {
    const solution = network.step([0, 0, 0, 0], [sample, sample, 0]);
    iterations += solution.iterations;
    if (!solution.converged) failures++;
    return sample + sign * solution.yN[2];
  });
  return { output, meanIterations: iterations / input.length, failures };
}

/** Eq. 1. A loud signal comes out doubled, since the side path then passes it unchanged. */
export const encode = (input: ArrayLike<number>, solver: Solver): Run => run(1, input, solver);

/** Eq. 2. */
export const decode = (input: ArrayLike<number>, solver: Solver): Run => run(-1, input, solver);
