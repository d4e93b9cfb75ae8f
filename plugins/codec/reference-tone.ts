/** Measures a 400 Hz reference tone as a cassette plays it: a little off speed, with flutter and hiss. */
import FFT from 'fft.js';
import { formatQuantity } from '../../shared-dsp/src/declaration/quantity-text.ts';
import { parameters } from './parameters.ts';
import { toDb } from '../../shared-dsp/src/responses/decibels.ts';

const TONE_HZ = 400;
/** More than a working deck is off speed. */
const SPEED_TOLERANCE = 0.06;
const GLANCE_SECONDS = 0.085;
/** How far a Hann window and some flutter spread a tone. */
const SPREAD_BINS = 3;
const SILENCE_DB = -60;
/** A side this much weaker than the other holds only crosstalk. */
const MISSING_DB = 20;
const LEAST_PURITY = 0.75;
const MOST_WANDER_DB = 1;
const FULL_SCALE = 0.999;
/** A sine whose peaks are cut by a tenth has them this far below its fundamental. */
const FLATTENED_DB = -0.6;

/** One channel, over a moment. */
export interface Glance {
  readonly peak: number;
  /** The frequency and peak level of its strongest component. */
  readonly hz: number;
  readonly levelDb: number;
  /** That component's share of the power. */
  readonly purity: number;
}

export type Calibration =
  | { readonly reference: number; readonly balance: number; readonly hz: number }
  | { readonly fault: string };

export const glanceFrames = (sampleRateHz: number): number =>
  2 ** Math.round(Math.log2(GLANCE_SECONDS * sampleRateHz));

/** Looks at the last `glanceFrames` of a channel. */
export function glanceAt(channel: Float32Array, sampleRateHz: number): Glance {
  const size = glanceFrames(sampleRateHz);
  const samples = channel.subarray(-size);
  // A Hann window, scaled so that a sine's bins add up to the square of its peak.
  const scale = Math.sqrt(32 / 3) / size;
  const windowed = samples.map((sample, i) => sample * scale * Math.sin((Math.PI * i) / size) ** 2);
  const bins = new Float64Array(2 * size);
  new FFT(size).realTransform(bins, windowed);
  // The first two bins hold any DC offset.
  const power = Array.from({ length: size / 2 }, (_, bin) =>
    bin < 2 ? 0 : bins[2 * bin] ** 2 + bins[2 * bin + 1] ** 2,
  );
  const firstBin = Math.max(power.indexOf(Math.max(...power)) - SPREAD_BINS, 0);
  const tone = power.slice(firstBin, firstBin + 2 * SPREAD_BINS + 1);
  const tonePower = sum(tone) + Number.MIN_VALUE;
  const centreBin = firstBin + sum(tone.map((share, bin) => share * bin)) / tonePower;
  return {
    peak: samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0),
    hz: (centreBin * sampleRateHz) / size,
    levelDb: 10 * Math.log10(tonePower),
    purity: tonePower / sum(power),
  };
}

/** The settings that put the tone at the reference level on both sides, or why there are none. */
export function calibrate(left: readonly Glance[], right: readonly Glance[]): Calibration {
  const fault = signalFault(left, right) ?? toneFault(left) ?? toneFault(right);
  if (fault) return { fault };
  const [leftDb, rightDb] = [left, right].map((side) => median(side.map(({ levelDb }) => levelDb)));
  const reference = hundredths((leftDb + rightDb) / 2);
  const balance = hundredths(leftDb - rightDb);
  const { reference: levels, balance: balances } = parameters;
  if (reference < levels.min || reference > levels.max) {
    const range = `${levels.format(levels.min)} to ${levels.format(levels.max)}`;
    return {
      fault: `The tone is out of range at ${levels.format(reference)}. Record it at ${range}.`,
    };
  }
  if (Math.abs(balance) > balances.max) {
    const apart = balances.format(Math.abs(balance));
    return {
      fault: `The balance is out of range: the sides are ${apart} apart. Check the deck and cable.`,
    };
  }
  return { reference, balance, hz: median(left.map(({ hz }) => hz)) };
}

function signalFault(left: readonly Glance[], right: readonly Glance[]): string | undefined {
  const [leftDb, rightDb] = [left, right].map((side) =>
    Math.max(...side.map(({ levelDb }) => levelDb)),
  );
  if ([...left, ...right].every(({ peak }) => toDb(peak) < SILENCE_DB)) {
    return 'The input is silent. Play the 400 Hz tone, then calibrate.';
  }
  if (Math.abs(leftDb - rightDb) > MISSING_DB) {
    return `The ${leftDb < rightDb ? 'left' : 'right'} channel is missing. Check the deck and cable.`;
  }
  if ([...left, ...right].some(({ peak }) => peak >= FULL_SCALE)) {
    return 'The input is clipped at full scale. Record it at a lower level.';
  }
  return undefined;
}

function toneFault(side: readonly Glance[]): string | undefined {
  const pure = side.filter(
    ({ purity, levelDb }) => purity >= LEAST_PURITY && levelDb > SILENCE_DB - MISSING_DB,
  );
  if (pure.length === 0) return 'The input is not a 400 Hz tone. Play the tone alone.';
  const isOnPitch = ({ hz }: Glance): boolean => Math.abs(hz / TONE_HZ - 1) <= SPEED_TOLERANCE;
  if (!pure.some(isOnPitch)) {
    return `The tone is at ${formatQuantity(median(pure.map(({ hz }) => hz)), 'Hz')}, not 400 Hz.`;
  }
  const levelsDb = side.map(({ levelDb }) => levelDb);
  const wanderDb = Math.max(...levelsDb) - Math.min(...levelsDb);
  if (pure.filter(isOnPitch).length < side.length || wanderDb > MOST_WANDER_DB) {
    return 'The tone is unsteady. Try again where it holds its level and pitch.';
  }
  if (median(side.map(({ peak, levelDb }) => toDb(peak) - levelDb)) < FLATTENED_DB) {
    return 'The tone has been clipped: its peaks are flat. Record it at a lower level.';
  }
  return undefined;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
const hundredths = (value: number): number => Math.round(100 * value) / 100;
