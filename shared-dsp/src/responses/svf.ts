import { toDb } from './decibels.ts';

/** The filter's parameters that shape its response. Choices are indices. */
export interface SvfSettings {
  readonly input: number;
  readonly response: number;
  readonly cutoff: number;
  readonly q: number;
  readonly slope: number;
  readonly model: number;
  readonly mix: number;
}

type Complex = readonly [real: number, imaginary: number];

/** A section's numerators, in the order of the responses, over their denominator. */
interface Section {
  readonly numerators: readonly Complex[];
  readonly denominator: Complex;
}

const CHAMBERLIN = 1;
const STEEP = 1;
const LOWEST_CUTOFF_HZ = 20;
const HIGHEST_CUTOFF_HZ = 20000;
const HIGHEST_CUTOFF_SHARE = 0.49;

/** Where the filter is tuned once its cutoff is held inside the model's range. */
export function heldCutoffHz(settings: SvfSettings, sampleRateHz: number): number {
  const highestHz = Math.min(HIGHEST_CUTOFF_HZ, HIGHEST_CUTOFF_SHARE * sampleRateHz);
  const cutoffHz = Math.min(Math.max(settings.cutoff, LOWEST_CUTOFF_HZ), highestHz);
  if (settings.model !== CHAMBERLIN) return cutoffHz;
  // The last term of Dattorro's Eq. 33, and Eq. 29 backwards.
  const qc = dampingOf(settings);
  const highestFc = (Math.sqrt(8 + qc ** 2) - qc) / 2;
  return Math.min(cutoffHz, (Math.asin(highestFc / 2) * sampleRateHz) / Math.PI);
}

/** The gain in dB as a function of frequency, with the input level and the mix. */
export function svfResponse(settings: SvfSettings, sampleRateHz: number): (hz: number) => number {
  const halfAngle = (hz: number): number => (Math.PI * hz) / sampleRateHz;
  const cutoff = halfAngle(heldCutoffHz(settings, sampleRateHz));
  const damping = dampingOf(settings);
  const sectionAt = settings.model === CHAMBERLIN ? chamberlin : trapezoidal;
  const wet = (settings.mix / 100) * 10 ** (settings.input / 20);
  const dry = 1 - settings.mix / 100;
  return (hz) => {
    if (hz > sampleRateHz / 2) return -Infinity;
    const { numerators, denominator } = sectionAt(halfAngle(hz), cutoff, damping);
    const one = divide(numerators[settings.response], denominator);
    const [real, imaginary] = settings.slope === STEEP ? multiply(one, one) : one;
    return toDb(Math.hypot(dry + wet * real, wet * imaginary));
  };
}

function dampingOf({ q, slope }: SvfSettings): number {
  return 1 / (slope === STEEP ? Math.sqrt(q) : q);
}

/** The analogue prototype on a warped frequency axis. Angles are half of ω. */
function trapezoidal(angle: number, cutoff: number, damping: number): Section {
  const ratio = Math.tan(angle) / Math.tan(cutoff);
  const notch = 1 - ratio ** 2;
  return {
    numerators: [
      [1, 0],
      [0, ratio],
      [-(ratio ** 2), 0],
      [notch, 0],
    ],
    denominator: [notch, damping * ratio],
  };
}

/** Eq. 28 with its top and bottom divided by Fc² z⁻¹, and likewise the other nodes of Fig. 18. */
function chamberlin(angle: number, cutoff: number, damping: number): Section {
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  const ratio = sine / Math.sin(cutoff);
  const notch = 1 - ratio ** 2;
  return {
    numerators: [
      [1, 0],
      [-ratio * sine, ratio * cosine],
      [-(ratio ** 2), 0],
      [notch, 0],
    ],
    denominator: [notch + damping * ratio * sine, damping * ratio * cosine],
  };
}

function multiply([a, b]: Complex, [c, d]: Complex): Complex {
  return [a * c - b * d, a * d + b * c];
}

function divide(top: Complex, [c, d]: Complex): Complex {
  const size = c * c + d * d;
  return multiply(top, [c / size, -d / size]);
}
