/** A small Levenberg–Marquardt solver with bounds. It uses no clock and no random numbers. */
import { limit, sum } from './numbers.ts';

export interface Unknown {
  readonly start: number;
  readonly min: number;
  readonly max: number;
  /** The change over which its derivatives are taken. It is also the scale of the damping. */
  readonly step: number;
}

export interface Solution {
  readonly point: readonly number[];
  /** The sum of the squared residuals. */
  readonly cost: number;
}

/** An iteration that lowers the cost by less than this share is the last. */
const MIN_GAIN = 0.02;
const MAX_TRIES = 5;
/** No unknown moves by more than this many of its steps at once, since the model is not linear. */
const MAX_STEPS = 25;

const dot = (a: readonly number[], b: readonly number[]): number => sum(a.map((x, i) => x * b[i]));

/** Finds the point near the start at which the sum of the squared residuals is least. */
export function leastSquares(
  residualsAt: (point: readonly number[]) => number[],
  unknowns: readonly Unknown[],
  maxIterations: number,
): Solution {
  const evaluate = (point: number[]): Solution & { residuals: number[] } => {
    const residuals = residualsAt(point);
    return { point, residuals, cost: dot(residuals, residuals) };
  };
  let best = evaluate(unknowns.map(({ start, min, max }) => limit(start, min, max)));
  let damping = 0.01;
  for (let iteration = 0; iteration < maxIterations; iteration++) {
    const costBefore = best.cost;
    // Column i is the change in the residuals for one step of unknown i.
    let columns = unknowns.map(({ step, max }, index) => {
      const sign = best.point[index] + step > max ? -1 : 1;
      const moved = residualsAt(best.point.with(index, best.point[index] + sign * step));
      return moved.map((residual, row) => sign * (residual - best.residuals[row]));
    });
    // Derivatives are costly, so they serve for several moves, with Broyden's update after each.
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const steps = dampedSteps(columns, best.residuals, best.point, unknowns, damping);
      const length = dot(steps, steps);
      if (!(length > 1e-4)) break;
      const next = evaluate(best.point.map((value, i) => value + steps[i] * unknowns[i].step));
      if (next.cost < best.cost) {
        const surprise = next.residuals.map(
          (residual, row) =>
            residual -
            best.residuals[row] -
            sum(columns.map((slopes, i) => slopes[row] * steps[i])),
        );
        columns = columns.map((slopes, i) =>
          slopes.map((slope, row) => slope + (surprise[row] * steps[i]) / length),
        );
        const hasSlowed = next.cost > (1 - MIN_GAIN) * best.cost;
        best = next;
        damping /= 3;
        if (hasSlowed) break;
      } else damping = 6 * Math.max(damping, 0.005);
    }
    if (!(best.cost < (1 - MIN_GAIN) * costBefore)) break;
  }
  return best;
}

/** The move that the linear model calls for, in each unknown's steps, and within the bounds. */
function dampedSteps(
  columns: readonly number[][],
  residuals: readonly number[],
  point: readonly number[],
  unknowns: readonly Unknown[],
  damping: number,
): number[] {
  const curvature = columns.map((a) => columns.map((b) => dot(a, b)));
  const descent = columns.map((slopes) => -dot(slopes, residuals));
  const steps = unknowns.map(() => 0);
  // Projected Gauss–Seidel sweeps solve the normal equations and keep the bounds in one go.
  for (let sweep = 0; sweep < 300; sweep++) {
    unknowns.forEach(({ min, max, step }, i) => {
      let slope = descent[i] - damping * steps[i];
      for (let j = 0; j < steps.length; j++) slope -= curvature[i][j] * steps[j];
      const wanted = limit(steps[i] + slope / (curvature[i][i] + damping), -MAX_STEPS, MAX_STEPS);
      steps[i] = limit(wanted, (min - point[i]) / step, (max - point[i]) / step);
    });
  }
  return steps;
}
