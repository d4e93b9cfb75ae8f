// The mean voltage over each of `DiodeClipper`'s steps.
//
// Where the diodes switch within a step, the midpoint m of its two ends misplaces the edge, and that
// is what aliases. With the rise δ, and the share r = A·δ/δc of the sum's change that did not go to
// the diodes, the circuit's true mean is close to
//
//     m + (1 − r) · δ · (lag + r · m · (bulge · δ + lead · m))
//
// The term in `bulge` does the work of antiderivative antialiasing. The other two undo the backward
// difference's own error at an edge.
import { multiplyAdd } from '../../../blocks/vector-f32';
import { SAMPLE_BYTES } from '../oversampling/stream';
import { SUMS, VOLTAGES, workspace } from './diode-steps';

const ROW_LENGTH = 6;
/** Lag, bulge and lead for a negative m, then for a positive, as test/effects/ts808/tools/fit.ts prints them. */
// prettier-ignore
const TERMS: StaticArray<f32> = [
  -0.157, 8.32, 5.6, -0.157, 8.32, 5.6, // Silicon, 4×
  -0.139, 6.57, 4.0, -0.139, 6.57, 4.0, // Silicon, 8×
  -0.11, 3.61, 3.04, -0.11, 3.61, 3.04, // Silicon, 16×
  -0.0859, 5.24, -0.298, -0.156, 0.530, 1.73, // Asymmetric, 4×
  -0.0882, 5.32, 2.94, -0.201, 0.745, 1.29, // Asymmetric, 8×
  -0.0988, 3.78, 2.90, -0.108, 0.881, 0.607, // Asymmetric, 16×
  -0.229, 0.986, 0.679, -0.229, 0.986, 0.679, // LED, 4×
  -0.239, 0.292, 0.741, -0.239, 0.292, 0.741, // LED, 8×
  -0.0972, 0.360, 0.278, -0.0972, 0.360, 0.278, // LED, 16×
  0, 0, 0, 0, 0, 0, // None has no edges to place
  0, 0, 0, 0, 0, 0,
  0, 0, 0, 0, 0, 0,
];

// @inline
function term(row: i32, column: i32): v128 {
  return f32x4.splat(TERMS[ROW_LENGTH * row + column]);
}

/**
 * Writes the means in the currents' place. `conductance` is the table's, in its own units, and `row`
 * is that of the diodes and the oversampling in `TERMS`.
 */
export function writeMeans(count: i32, conductance: f32, row: i32): void {
  const scale = f32x4.splat(conductance);
  const lag = term(row, 0);
  const bulge = term(row, 1);
  const lead = term(row, 2);
  const moreLag = f32x4.sub(term(row, 3), lag);
  const moreBulge = f32x4.sub(term(row, 4), bulge);
  const moreLead = f32x4.sub(term(row, 5), lead);
  let at = workspace.address(0, SUMS + count + 1);
  const end = at + count * SAMPLE_BYTES;
  if (!v128.any_true(moreLag)) {
    for (; at < end; at += 16) writeMean(at, middleAt(at), scale, lag, bulge, lead);
    return;
  }
  for (; at < end; at += 16) {
    const middle = middleAt(at);
    const positive = i32x4.gt_s(middle, i32x4.splat(0));
    writeMean(
      at,
      middle,
      scale,
      f32x4.add(lag, v128.and(moreLag, positive)),
      f32x4.add(bulge, v128.and(moreBulge, positive)),
      f32x4.add(lead, v128.and(moreLead, positive)),
    );
  }
}

// @inline
function middleAt(at: usize): v128 {
  const before = v128.load(at, (VOLTAGES - 1) * SAMPLE_BYTES);
  return f32x4.mul(f32x4.add(before, v128.load(at, VOLTAGES * SAMPLE_BYTES)), f32x4.splat(0.5));
}

// @inline
function writeMean(at: usize, middle: v128, scale: v128, lag: v128, bulge: v128, lead: v128): void {
  const one = f32x4.splat(1);
  const rise = f32x4.sub(
    v128.load(at, VOLTAGES * SAMPLE_BYTES),
    v128.load(at, (VOLTAGES - 1) * SAMPLE_BYTES),
  );
  const sumRise = f32x4.sub(
    v128.load(at, SUMS * SAMPLE_BYTES),
    v128.load(at, (SUMS - 1) * SAMPLE_BYTES),
  );
  // Compared as integers, which leaves the adders free and disposes of 0/0.
  const share = i32x4.max_s(
    i32x4.min_s(one, f32x4.div(f32x4.mul(scale, rise), sumRise)),
    i32x4.splat(0),
  );
  // A nanovolt more, so that its square is never a denormal.
  const coarse = f32x4.add(middle, f32x4.splat(1e-9));
  const knee = f32x4.mul(coarse, f32x4.add(f32x4.mul(bulge, rise), f32x4.mul(lead, coarse)));
  const shift = f32x4.mul(f32x4.sub(one, share), f32x4.add(lag, f32x4.mul(share, knee)));
  v128.store(at, multiplyAdd(rise, shift, middle));
}
