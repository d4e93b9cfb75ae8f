// Fits the terms of `writeMeans` (shared-dsp/assembly/effects/ts808/diodes/step-means.ts), for each
// kind of diode and each oversampling. They minimise the summed error against a solution at 64×,
// over periodic signals of many levels. No ngspice case takes part, so those remain a fair test.
import FFT from 'fft.js';
import { CG, FULL_SCALE_VOLTS, RG, solveFeedback } from '../../../reference/ts808/circuit.ts';
import { seededRandom } from '../../../support/signals.ts';
import { DIODES } from '../measure.ts';

/** `IDEAL_THETA` of the kernel, and how far a table's θ strays from it at 8×. */
const THETAS = [0.28, 0.36, 0.44];
const PERIOD_FRAMES = 1024;
const BIN_HZ = 48000 / PERIOD_FRAMES;
const AUDIBLE_BINS = Math.floor(20000 / BIN_HZ);
const ALIAS_WEIGHT = 25;
/** Errors far below −70 dB hardly count. */
const ERROR_FLOOR = 1e-7;

interface Trial {
  /** The input's partials. */
  readonly partials: readonly { bin: number; volts: number; phase: number }[];
  readonly drive: number;
  readonly diodes: number;
  /** Only the error between its harmonics counts. */
  readonly forAliasing?: boolean;
}

function trials(diodes: number): Trial[] {
  const random = seededRandom(1);
  const tones = (peak: number, ...bins: number[]): Trial['partials'] =>
    bins.map((bin) => ({ bin, volts: (peak * FULL_SCALE_VOLTS) / bins.length, phase: 0 }));
  const noise = (peak: number): Trial['partials'] =>
    Array.from({ length: 340 }, (_, i) => ({
      bin: i + 1,
      volts: (0.2 * peak) / (1 + i / 85),
      phase: 2 * Math.PI * random(),
    }));
  const inputs = [0.01, 0.03, 0.1, 0.3, 0.6].flatMap((peak) => [
    ...[23, 59, 101, 167, 251].map((bin) => tones(peak, bin)),
    tones(peak, 66, 101),
    noise(peak),
  ]);
  return [
    ...[0, 0.25, 1].flatMap((drive) => inputs.map((partials) => ({ partials, drive, diodes }))),
    ...[85, 97, 107, 113, 115, 117, 119].map((bin) => ({
      partials: tones(0.1, bin),
      drive: 1,
      diodes,
      forAliasing: true,
    })),
  ];
}

/** One settled period of the feedback network, with the step before it at index 0. */
function settle(
  { partials, ...build }: Trial,
  factor: number,
  theta?: number,
): ReturnType<typeof solveFeedback> {
  const size = factor * PERIOD_FRAMES;
  const [bins, wave] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  for (const { bin, volts, phase } of partials) {
    const reactance = 1 / (2 * Math.PI * bin * BIN_HZ * CG);
    const [amps, angle] = [volts / Math.hypot(RG, reactance), phase + Math.atan2(reactance, RG)];
    bins.set([size * amps * Math.cos(angle), size * amps * Math.sin(angle)], 2 * bin);
  }
  new FFT(size).inverseTransform(wave, bins);
  const lead = size / 16;
  const amps = Float64Array.from(
    { length: lead + size },
    (_, n) => wave[2 * ((n + size - lead) % size)],
  );
  const { volts, sums, siemens } = solveFeedback(amps, 48000 * factor, build, theta);
  return { volts: volts.subarray(lead - 1), sums: sums.subarray(lead - 1), siemens };
}

/** The audible bins of a period, real and imaginary in turn, through a typical tone setting. */
function audible(period: Float64Array, areMeans: boolean): Float64Array {
  const bins = new Float64Array(2 * period.length);
  new FFT(period.length).realTransform(bins, period);
  for (let bin = 0; bin < AUDIBLE_BINS; bin++) {
    // The kernel's decimator takes back the half step of delay and the droop of a mean.
    const angle = areMeans ? (Math.PI * bin) / period.length : 0;
    const gain =
      (1 + Math.sin(angle) ** 2 / 2) / period.length / Math.hypot(1, (bin * BIN_HZ) / 4000);
    const [real, imaginary] = [gain * bins[2 * bin], gain * bins[2 * bin + 1]];
    bins[2 * bin] = real * Math.cos(angle) - imaginary * Math.sin(angle);
    bins[2 * bin + 1] = real * Math.sin(angle) + imaginary * Math.cos(angle);
  }
  return bins.subarray(0, 2 * AUDIBLE_BINS);
}

function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The inner products of the terms and the midpoint's error, relative to the output's power. */
function products(trial: Trial, truth: Float64Array, factor: number, theta: number): number[][] {
  const { volts, sums, siemens } = settle(trial, factor, theta);
  const steps = Array.from(volts.subarray(1), (after, n) => {
    const [rise, middle] = [after - volts[n], (after + volts[n]) / 2];
    const share = Math.min(Math.max((siemens * rise) / (sums[n + 1] - sums[n]) || 0, 0), 1);
    const lag = (1 - share) * rise;
    const terms = [lag, lag * share * middle * rise, lag * share * middle * middle];
    if (DIODES[trial.diodes] !== 'Asymmetric') return [...terms, middle];
    return middle > 0 ? [0, 0, 0, ...terms, middle] : [...terms, 0, 0, 0, middle];
  });
  const spectra = steps[0].map((_, k) =>
    audible(
      Float64Array.from(steps, (step) => step[k]),
      true,
    ),
  );
  spectra.push(spectra.pop()!.map((value, i) => value - truth[i]));
  const counted = spectra.map((spectrum) =>
    spectrum.map((value, i) =>
      !trial.forAliasing ? value : (i >> 1) % trial.partials[0].bin ? ALIAS_WEIGHT * value : 0,
    ),
  );
  const inputPower = trial.partials.reduce((sum, { volts }) => sum + volts ** 2 / 4, 0);
  const power = dot(truth, truth) + inputPower;
  return counted.map((a) => counted.map((b) => dot(a, b) / power));
}

/** Minimises the sum of RMS errors, by reweighted least squares and coordinate descent. */
function fit(matrices: number[][][]): number[] {
  const count = matrices[0].length - 1;
  const terms = [...new Array<number>(count).fill(0), 1];
  const slopeOf = (row: number[]): number => dot(row, terms);
  for (let round = 0; round < 300; round++) {
    const weights = matrices.map(
      (matrix) => (dot(terms, matrix.map(slopeOf)) + ERROR_FLOOR) ** -0.5,
    );
    for (let k = 0; k < count; k++) {
      const slopes = matrices.map((matrix) => slopeOf(matrix[k]));
      const curvatures = matrices.map((matrix) => matrix[k][k]);
      terms[k] -= dot(weights, slopes) / dot(weights, curvatures);
    }
  }
  return terms.slice(0, count);
}

// With none, the circuit is linear and the midpoint serves.
DIODES.slice(0, -1).forEach((name, diodes) => {
  const solved = trials(diodes).map((trial) => ({
    trial,
    truth: audible(settle(trial, 64).volts.subarray(1), false),
  }));
  for (const factor of [4, 8, 16]) {
    const terms = fit(
      solved.flatMap(({ trial, truth }) =>
        THETAS.map((theta) => products(trial, truth, factor, theta)),
      ),
    );
    const bothSides = [...terms.slice(0, 3), ...terms.slice(-3)];
    console.log(
      `  ${bothSides.map((term) => term.toPrecision(3)).join(', ')}, // ${name}, ${factor}×`,
    );
  }
});
