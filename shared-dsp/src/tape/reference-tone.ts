/** Measures a 400 Hz reference tone as a cassette plays it: a little off speed, with flutter and hiss. */
import { formatQuantity } from '../declaration/quantity-text.ts';
import { toDb } from '../decibels.ts';
import { type Fault, MISSING_DB, missingSideFault, SILENCE_DB } from './faults.ts';
import { RANGES } from './ranges.ts';
import type { ChannelSpectrum, StereoSpectrum } from './stereo-spectrum.ts';

export const TONE_HZ = 400;
/** A working deck is off speed by less than this fraction. */
const SPEED_TOLERANCE = 0.06;
/** A Hann window and some flutter spread a tone over this many bins on each side. */
const SPREAD_BINS = 3;
const MIN_PURITY = 0.75;
export const MAX_LEVEL_DRIFT_DB = 1;
const FULL_SCALE = 0.999;
/**
 * If clipping takes a tenth off the peaks of a sine, they lie this far below the level of its
 * fundamental.
 */
const FLATTENED_DB = -0.6;

/** The strongest tone in one channel of one FFT window. */
export interface ToneReading {
  readonly peak: number;
  /** The frequency and the peak level of the strongest component. */
  readonly hz: number;
  readonly levelDb: number;
  /** That component's share of the power. */
  readonly purity: number;
}

export type StereoToneReading = readonly [left: ToneReading, right: ToneReading];

/** The codec's settings that a tone gives, and the tone's frequency. */
export interface Calibration {
  readonly reference: number;
  readonly balance: number;
  readonly hz: number;
}

export const readTone = ({ left, right, binHz }: StereoSpectrum): StereoToneReading => [
  readChannelTone(left, binHz),
  readChannelTone(right, binHz),
];

function readChannelTone({ peak, power }: ChannelSpectrum, binHz: number): ToneReading {
  let [total, strongest] = [Number.MIN_VALUE, 0];
  for (let bin = 0; bin < power.length; bin++) {
    total += power[bin];
    if (power[bin] > power[strongest]) strongest = bin;
  }
  const firstBin = Math.max(strongest - SPREAD_BINS, 0);
  const tone = [...power.subarray(firstBin, strongest + SPREAD_BINS + 1)];
  const tonePower = sum(tone) + Number.MIN_VALUE;
  const centreBin = firstBin + sum(tone.map((share, bin) => share * bin)) / tonePower;
  return {
    peak,
    hz: centreBin * binHz,
    levelDb: 10 * Math.log10(tonePower),
    purity: tonePower / total,
  };
}

export const isTone = ({ purity, levelDb }: ToneReading): boolean =>
  purity >= MIN_PURITY && levelDb > SILENCE_DB - MISSING_DB;

export const isOnPitch = (hz: number): boolean => Math.abs(hz / TONE_HZ - 1) <= SPEED_TOLERANCE;

/** The settings that put the tone at the reference level on both sides, or why there are none. */
export function calibrate(readings: readonly StereoToneReading[]): Calibration | Fault {
  const [left, right] = [0, 1].map((side) => readings.map((reading) => reading[side]));
  const fault = signalFault(left, right) ?? toneFault(left) ?? toneFault(right);
  if (fault) return { fault };
  const [leftDb, rightDb] = [left, right].map((side) => median(side.map(({ levelDb }) => levelDb)));
  const reference = hundredths((leftDb + rightDb) / 2);
  const balance = hundredths(leftDb - rightDb);
  const { min, max } = RANGES.reference;
  if (reference < min || reference > max) {
    const [level, least, most] = [reference, min, max].map((db) => formatQuantity(db, 'dBFS'));
    return { fault: `The tone is out of range at ${level}. Record it at ${least} to ${most}.` };
  }
  if (Math.abs(balance) > RANGES.balance.max) {
    const apart = formatQuantity(Math.abs(balance), 'dB');
    return {
      fault: `The balance is out of range: the sides are ${apart} apart. Check the deck and cable.`,
    };
  }
  return { reference, balance, hz: median(left.map(({ hz }) => hz)) };
}

function signalFault(
  left: readonly ToneReading[],
  right: readonly ToneReading[],
): string | undefined {
  const [leftDb, rightDb] = [left, right].map((side) =>
    Math.max(...side.map(({ levelDb }) => levelDb)),
  );
  if ([...left, ...right].every(({ peak }) => toDb(peak) < SILENCE_DB)) {
    return 'The input is silent. Play the 400 Hz tone, then calibrate.';
  }
  const missing = missingSideFault(leftDb, rightDb);
  if (missing) return missing;
  if ([...left, ...right].some(({ peak }) => peak >= FULL_SCALE)) {
    return 'The input is clipped at full scale. Record it at a lower level.';
  }
  return undefined;
}

function toneFault(side: readonly ToneReading[]): string | undefined {
  const pure = side.filter(isTone);
  if (pure.length === 0) return 'The input is not a 400 Hz tone. Play the tone alone.';
  const onPitch = pure.filter(({ hz }) => isOnPitch(hz));
  if (onPitch.length === 0) {
    return `The tone is at ${formatQuantity(median(pure.map(({ hz }) => hz)), 'Hz')}, not 400 Hz.`;
  }
  const levelsDb = side.map(({ levelDb }) => levelDb);
  const driftDb = Math.max(...levelsDb) - Math.min(...levelsDb);
  if (onPitch.length < side.length || driftDb > MAX_LEVEL_DRIFT_DB) {
    return 'The tone is unsteady. Try again where it holds its level and pitch.';
  }
  if (median(side.map(({ peak, levelDb }) => toDb(peak) - levelDb)) < FLATTENED_DB) {
    return 'The tone has been clipped: its peaks are flat. Record it at a lower level.';
  }
  return undefined;
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];
const hundredths = (value: number): number => Math.round(100 * value) / 100;
