/** The equations of test/effects/ts808/tools/pedal.cir, solved in small steps. Its op-amps have no rails. */
import { resample } from './sinc.ts';

/** Pot fractions, from 0 to 1. */
export interface Pots {
  readonly drive: number;
  readonly tone: number;
}

/** The netlist's parameters. Those left out are the stock core's. */
export interface Build extends Pots {
  /** 0 Core, 1 Pedal. */
  readonly circuit?: number;
  /** 0 silicon, 1 asymmetric, 2 LED, 3 none. */
  readonly diodes?: number;
  readonly legNanofarads?: number;
}

export const FULL_SCALE_VOLTS = 3.88;
export const RG = 4.7e3;
export const CG = 47e-9;
export const CF = 51e-12;
export const feedbackOhms = (drive: number): number => 51e3 + 500e3 * drive;

/** A 1N4148: saturation current, emission coefficient times thermal voltage, series resistance. */
export const IS = 2.52e-9;
export const NVT = 45.3153e-3;
export const RS = 0.568;

/** With the number in series that pass the positive half. One passes the negative. */
const DIODES = [
  { is: IS, nvt: NVT, rs: RS, inSeries: 1 },
  { is: IS, nvt: NVT, rs: RS, inSeries: 2 },
  { is: 93.2e-12, nvt: (NVT * 3.73) / 1.752, rs: 0.042, inSeries: 1 },
];

/** Solves A·Δ + Id(Δ) = c, by Newton's method on the voltage of the junctions that conduct. */
function solveStep(siemens: number, amps: number, diodes: number): number {
  if (diodes === 3) return amps / siemens;
  const { is, nvt, rs, inSeries } = DIODES[diodes];
  const [forward, reverse] = amps > 0 ? [inSeries, 1] : [1, inSeries];
  const scale = 1 + siemens * forward * rs;
  const c = Math.abs(amps);
  let w = Math.min(c / siemens, forward * nvt * Math.log1p(c / (is * scale)));
  for (let step = 1; Math.abs(step) > 1e-7; w -= step) {
    const [on, off] = [is * Math.exp(w / (forward * nvt)), is * Math.exp(-w / (reverse * nvt))];
    const excess = siemens * w + scale * (on - off) - c;
    step = excess / (siemens + (scale * (on / forward + off / reverse)) / nvt);
  }
  return Math.sign(amps) * (w + (forward * rs * (c - siemens * w)) / scale);
}

/** (b0 + b1·s) / (1 + a1·s + a2·s²) by the bilinear transform, for a rate far above its corners. */
export function analogFilter(
  input: Float64Array,
  rateHz: number,
  [b0, b1]: number[],
  [a1, a2 = 0]: number[],
): Float64Array {
  // Trapezoidal integration of a2·w″ + a1·w′ + w = x, which keeps its precision at any rate.
  const g = 1 / (2 * rateHz);
  let [w, slope, last] = [0, 0, 0];
  return input.map((x) => {
    const next = (a2 * slope + g * (x + last - 2 * w - (a1 + g) * slope)) / (a2 + g * (a1 + g));
    w += g * (slope + next);
    [slope, last] = [next, x];
    return b0 * w + b1 * slope;
  });
}

/**
 * Solves Cf·dΔ/dt = i − Δ/Rf − Id(Δ) with the backward difference ∇ + ∇²/2 + θ∇³. Each step is
 * A·Δ + Id(Δ) = c. Returns Δ, c and A.
 */
export function solveFeedback(
  amps: Float64Array,
  rateHz: number,
  { drive, diodes = 0 }: Omit<Build, 'tone'>,
  theta = 1 / 3,
): { volts: Float64Array; sums: Float64Array; siemens: number } {
  const k = CF * rateHz;
  const siemens = (1.5 + theta) * k + 1 / feedbackOhms(drive);
  const sums = new Float64Array(amps.length);
  let [v1, v2, v3] = [0, 0, 0];
  const volts = amps.map((current, n) => {
    sums[n] = current + k * ((2 + 3 * theta) * v1 - (0.5 + 3 * theta) * v2 + theta * v3);
    [v3, v2, v1] = [v2, v1, solveStep(siemens, sums[n], diodes)];
    return v1;
  });
  return { volts, sums, siemens };
}

/** The tone stage's numerator and denominator, as `analogFilter` takes them. */
export function toneStage(tone: number): [number[], number[]] {
  const c = 220e-9;
  const q = 220 + 20000 * tone * (1 - tone);
  return [
    [1 / 1.1, (c * (q + 1000 * tone)) / 1.1],
    [c * (q + (1000 * (2 - tone)) / 1.1), (1000 * c * c * q) / 1.1],
  ];
}

/** The voltage at the first op-amp's output and at the jack, at 32 times the rate. */
function solveNodes(input: ArrayLike<number>, build: Build, sampleRateHz: number) {
  const rateHz = 32 * sampleRateHz;
  const coupled = (x: Float64Array, seconds: number) =>
    analogFilter(x, rateHz, [0, seconds], [seconds]);
  const buffered = (x: Float64Array, seconds: number) => (build.circuit ? coupled(x, seconds) : x);
  const cg = 1e-9 * (build.legNanofarads ?? 47);
  const source = resample(input, sampleRateHz, rateHz).map((x) => x * FULL_SCALE_VOLTS);
  const u = coupled(buffered(source, 476e3 * 20e-9), 10e3 * 1e-6);
  const { volts } = solveFeedback(analogFilter(u, rateHz, [0, cg], [RG * cg]), rateHz, build);
  const clipped = u.map((x, n) => x + volts[n]);
  const toned = analogFilter(clipped, rateHz, ...toneStage(build.tone));
  const level = analogFilter(toned, rateHz, [0, 100e3 * 1e-6], [101e3 * 1e-6]);
  return { rateHz, clipped, jack: buffered(buffered(level, 482e3 * 100e-9), 10e3 * 10e-6) };
}

/** The circuit's output, with no delay. */
export function circuit(
  input: ArrayLike<number>,
  build: Build,
  sampleRateHz = 48000,
): Float64Array {
  const { rateHz, jack } = solveNodes(input, build, sampleRateHz);
  return resample(jack, rateHz, sampleRateHz).map((x) => x / FULL_SCALE_VOLTS);
}

/** How far the first op-amp would swing, to compare with the rails that the netlist lacks. */
export function swingVolts(input: ArrayLike<number>, build: Build): number {
  return solveNodes(input, build, 48000).clipped.reduce(
    (most, x) => Math.max(most, Math.abs(x)),
    0,
  );
}
