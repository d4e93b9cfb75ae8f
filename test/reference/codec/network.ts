/** The paper's general method (Eqs. 13 to 20): any network of blocks, delay-free loops and all. */
import {
  apply,
  diagonal,
  difference,
  identity,
  inverse,
  type Matrix,
  minus,
  plus,
  product,
  solve,
  sum,
  type Vector,
} from './matrix.ts';

/** (b[0] + b[1]·z⁻¹ + …) / (1 − a[0]·z⁻¹ − a[1]·z⁻² − …), with the paper's signs. */
export interface LinearBlock {
  readonly b: Vector;
  readonly a: Vector;
}

/** Eq. 14. Its history p is its own last output. */
export interface NonlinearBlock {
  readonly inputCount: number;
  f(x: Vector, p: number): number;
  gradient(x: Vector, p: number): Vector;
}

export interface Design {
  readonly nonlinear: readonly NonlinearBlock[];
  readonly linear: readonly LinearBlock[];
  /** C of Eq. 15: a row for each input and a column for each output, nonlinear blocks first. */
  readonly topology: Matrix;
}

export interface Solver {
  readonly method: 'Newton' | 'fixed point';
  /** On the largest error of Eq. 18. */
  readonly tolerance: number;
}

export interface Solution {
  readonly yN: Vector;
  readonly yL: Vector;
  readonly iterations: number;
  readonly converged: boolean;
}

const MAX_ITERATIONS = 100;

export class Network {
  private readonly B: Matrix;
  private readonly CLN: Matrix;
  private readonly CLL: Matrix;
  private readonly inverseFLL: Matrix;
  private readonly W1: Matrix;
  private readonly W2: Matrix;
  private readonly W3: Matrix;
  /** For each nonlinear block, its range of xN. */
  private readonly spans: readonly (readonly [start: number, end: number])[];
  private p: Vector;
  /** Each linear block in transposed direct form, whose first state is its q. */
  private states: readonly Vector[];

  constructor(
    private readonly design: Design,
    private readonly solver: Solver,
  ) {
    const { nonlinear, linear, topology } = design;
    let inputs = 0;
    this.spans = nonlinear.map(({ inputCount }) => [inputs, (inputs += inputCount)]);
    const split = (rows: Matrix): Matrix[] => [
      rows.map((row) => row.slice(0, nonlinear.length)),
      rows.map((row) => row.slice(nonlinear.length)),
    ];
    const [CNN, CNL] = split(topology.slice(0, inputs));
    [this.CLN, this.CLL] = split(topology.slice(inputs));
    this.B = diagonal(linear.map(({ b }) => b[0]));
    // The paper leaves these to its references. They follow from putting Eq. 13 into Eq. 15.
    this.inverseFLL = inverse(difference(identity(linear.length), product(this.CLL, this.B)));
    this.W3 = product(product(CNL, this.B), this.inverseFLL);
    this.W1 = sum(CNN, product(this.W3, this.CLN));
    this.W2 = sum(CNL, product(this.W3, this.CLL));
    this.p = nonlinear.map(() => 0);
    this.states = linear.map(({ b, a }) => Array(Math.max(b.length - 1, a.length, 1)).fill(0));
  }

  /** One sample, in the three steps of section 5. */
  step(uN: Vector, uL: Vector): Solution {
    const q = this.states.map((state) => state[0]);
    const knownXN = plus(plus(apply(this.W2, q), apply(this.W3, uL)), uN);
    const { yN, iterations, converged } = this.iterate(knownXN);

    const xL = apply(this.inverseFLL, plus(plus(apply(this.CLN, yN), apply(this.CLL, q)), uL)); // Eq. 17a
    const yL = plus(apply(this.B, xL), q); // Eq. 13

    this.p = yN;
    this.states = this.design.linear.map(({ b, a }, i) =>
      this.states[i].map(
        (_, k, state) => (b[k + 1] ?? 0) * xL[i] + (a[k] ?? 0) * yL[i] + (state[k + 1] ?? 0),
      ),
    );
    return { yN, yL, iterations, converged };
  }

  /** Solves Eq. 18, starting from the last sample's solution. */
  private iterate(knownXN: Vector): Omit<Solution, 'yL'> {
    const { method, tolerance } = this.solver;
    let yN = this.p;
    for (let iterations = 0; ; iterations++) {
      const xN = plus(apply(this.W1, yN), knownXN); // Eq. 17b
      const g = this.design.nonlinear.map((block, i) =>
        block.f(xN.slice(...this.spans[i]), this.p[i]),
      ); // Eq. 20
      const error = minus(g, yN); // Eq. 19
      const converged = error.every((entry) => Math.abs(entry) <= tolerance);
      if (converged || iterations === MAX_ITERATIONS) return { yN, iterations, converged };
      yN = method === 'Newton' ? minus(yN, solve(this.errorJacobian(xN), error)) : g;
    }
  }

  /** Eq. 22, less the identity. */
  private errorJacobian(xN: Vector): Matrix {
    return this.design.nonlinear.map((block, i) => {
      const gradient = block.gradient(xN.slice(...this.spans[i]), this.p[i]);
      const [row] = product([gradient], this.W1.slice(...this.spans[i]));
      return row.map((entry, j) => entry - Number(i === j));
    });
  }
}
