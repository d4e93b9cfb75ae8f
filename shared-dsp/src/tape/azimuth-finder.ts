import { formatQuantity } from '../declaration/quantity-text.ts';
import { toDb } from '../decibels.ts';
import { fitDelay, type Phasor } from './delay-fit.ts';
import { type Fault, missingSideFault, SILENCE_DB } from './faults.ts';
import { RANGES } from './ranges.ts';
import type { StereoSpectrum } from './stereo-spectrum.ts';

/** Below this a skew hardly turns the phase, and hum and the reference tone would count. */
const LOWEST_HZ = 500;
/** A bin 90 dB under the peak may hold only what the window leaks from a louder one. */
const FLOOR = 1e-9;
/** About a second. */
const LEAST_MOMENTS = 12;
/** Unrelated sides give a bin a squared mean of 1 / moments. It counts for what it has above this many. */
const CHANCE_MARGIN = 2;
/** One steady tone spreads over fewer bins, and its phase says nothing of their slope. */
const LEAST_BINS = 40;
const LEAST_AGREEMENT = 0.65;
const MAX_RIVAL = 0.5;
const MAX_ERROR_US = 1.5;

const ADVICE = 'Try a passage with a centred voice or drums.';
const UNRELATED = `The sides have too little in common, as in very wide stereo. ${ADVICE}`;
const AMBIGUOUS = `More than one delay fits, as with spaced microphones or held notes. ${ADVICE}`;
const DULL = `There is too little treble to tell the azimuth. ${ADVICE}`;

export interface Alignment {
  /** How late the right side is, in µs. */
  readonly azimuth: number;
}

export const formatAzimuth = (azimuth: number): string => formatQuantity(azimuth, 'µs', 1);

/**
 * Finds the azimuth from music that has something in its centre. It averages cross-spectra of unit
 * size, so that faint treble counts as much as loud bass, and fits a delay to the mean's phase.
 */
export class AzimuthFinder {
  private readonly real: Float64Array;
  private readonly imaginary: Float64Array;
  private readonly binHz: number;
  private readonly energies = [0, 0];
  private soundingMoments = 0;

  /** It will be given spectra of this one's shape. */
  constructor({ binCount, binHz }: StereoSpectrum) {
    this.real = new Float64Array(binCount);
    this.imaginary = new Float64Array(binCount);
    this.binHz = binHz;
  }

  /** How many of the spectra were not silent. */
  get windows(): number {
    return this.soundingMoments;
  }

  add({ left, right, crossReal, crossImaginary }: StereoSpectrum): void {
    const peak = Math.max(left.peak, right.peak);
    if (toDb(peak) < SILENCE_DB) return;
    this.soundingMoments++;
    this.energies[0] += left.peak ** 2;
    this.energies[1] += right.peak ** 2;
    const { real, imaginary } = this;
    const floor = FLOOR * peak ** 2;
    for (let bin = Math.ceil(LOWEST_HZ / this.binHz); bin < real.length; bin++) {
      const size = Math.sqrt(left.power[bin] * right.power[bin]);
      if (size <= floor) continue;
      real[bin] += crossReal[bin] / size;
      imaginary[bin] += crossImaginary[bin] / size;
    }
  }

  get result(): Alignment | Fault {
    if (this.windows === 0)
      return { fault: 'The input is silent. The azimuth is found from music.' };
    if (this.windows < LEAST_MOMENTS)
      return { fault: 'There is too little sound to tell the azimuth.' };
    const [leftDb, rightDb] = this.energies.map((energy) => toDb(Math.sqrt(energy)));
    const missing = missingSideFault(leftDb, rightDb);
    if (missing) return { fault: missing };
    const phasors = this.phasors();
    if (phasors.length < LEAST_BINS) return { fault: DULL };

    const { delayUs, isInverted, agreement, rival, errorUs } = fitDelay(phasors);
    if (agreement < LEAST_AGREEMENT) return { fault: UNRELATED };
    if (rival > MAX_RIVAL) return { fault: AMBIGUOUS };
    if (!(errorUs <= MAX_ERROR_US)) return { fault: DULL };
    if (isInverted)
      return { fault: 'One side has its polarity reversed. Check the deck and cable.' };
    const { max } = RANGES.azimuth;
    if (Math.abs(delayUs) > max + MAX_ERROR_US) {
      return {
        fault: `The azimuth is out of range at ${formatAzimuth(delayUs)}. Adjust the deck’s head.`,
      };
    }
    // Adding zero turns −0 into 0.
    return { azimuth: Math.round(10 * Math.min(Math.max(delayUs, -max), max)) / 10 + 0 };
  }

  private phasors(): Phasor[] {
    const { windows, imaginary } = this;
    return Array.from(this.real, (real, bin) => ({
      radiansPerUs: 2e-6 * Math.PI * this.binHz * bin,
      phase: Math.atan2(imaginary[bin], real),
      weight: real ** 2 + imaginary[bin] ** 2 - CHANCE_MARGIN * windows,
    })).filter(({ weight }) => weight > 0);
  }
}
