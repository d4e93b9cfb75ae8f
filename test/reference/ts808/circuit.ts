/** The equations of test/effects/ts808/tools/ts808.cir, solved in small steps. Its op-amps have no rails. */
import { resample } from './sinc.ts';

/** Pot fractions, from 0 to 1. */
export interface Pots {
  readonly drive: number;
  readonly tone: number;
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
 * A·Δ + Id(Δ) = c, by Newton's method on the junction's voltage. Returns Δ, c and A.
 */
export function solveFeedback(
  amps: Float64Array,
  rateHz: number,
  drive: number,
  theta = 1 / 3,
): { volts: Float64Array; sums: Float64Array; siemens: number } {
  const k = CF * rateHz;
  const siemens = (1.5 + theta) * k + 1 / feedbackOhms(drive);
  const diodeScale = 2 * IS * (1 + siemens * RS);
  const sums = new Float64Array(amps.length);
  let [v1, v2, v3] = [0, 0, 0];
  const volts = amps.map((current, n) => {
    sums[n] = current + k * ((2 + 3 * theta) * v1 - (0.5 + 3 * theta) * v2 + theta * v3);
    const c = Math.abs(sums[n]);
    let w = Math.min(c / siemens, NVT * Math.asinh(c / diodeScale));
    for (let step = 1; Math.abs(step) > 1e-7; w -= step) {
      const excess = siemens * w + diodeScale * Math.sinh(w / NVT) - c;
      step = excess / (siemens + (diodeScale * Math.cosh(w / NVT)) / NVT);
    }
    [v3, v2, v1] = [v2, v1, Math.sign(sums[n]) * (w + RS * 2 * IS * Math.sinh(w / NVT))];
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

/** The whole pedal at 32 times the rate, with no delay. */
export function circuit(
  input: ArrayLike<number>,
  { drive, tone }: Pots,
  sampleRateHz = 48000,
): Float64Array {
  const rateHz = 32 * sampleRateHz;
  const source = resample(input, sampleRateHz, rateHz).map((x) => x * FULL_SCALE_VOLTS);
  const u = analogFilter(source, rateHz, [0, 10e3 * 1e-6], [10e3 * 1e-6]);
  const { volts } = solveFeedback(analogFilter(u, rateHz, [0, CG], [RG * CG]), rateHz, drive);
  const clipped = u.map((x, n) => x + volts[n]);
  const toned = analogFilter(clipped, rateHz, ...toneStage(tone));
  const output = analogFilter(toned, rateHz, [0, 100e3 * 1e-6], [101e3 * 1e-6]);
  return resample(output, rateHz, sampleRateHz).map((x) => x / FULL_SCALE_VOLTS);
}
