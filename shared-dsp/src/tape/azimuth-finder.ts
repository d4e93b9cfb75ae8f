import { formatQuantity } from '../declaration/quantity-text.ts';
import { toDb } from '../decibels.ts';
import { fitDelay, type Phasor } from './delay-fit.ts';
import { type Fault, missingSideFault, SILENCE_DB } from './faults.ts';
import { RANGES } from './ranges.ts';
import type { StereoSpectrum } from './stereo-spectrum.ts';

/**
 * Below this frequency a delay hardly changes the phase, and hum and the reference tone would bias
 * the fit.
 */
const LOWEST_HZ = 500;
/**
 * A bin that is 90 dB under the peak is skipped, because it may hold only leakage from a louder
 * bin.
 */
const LEAKAGE_FLOOR = 1e-9;
/** This many FFT windows are about one second of sound. */
const MIN_WINDOWS = 12;
/**
 * With uncorrelated channels, the squared magnitude of a bin's sum is about the number of windows.
 * A bin's weight is its excess over this multiple of that chance level.
 */
const CHANCE_MARGIN = 2;
/**
 * A single steady tone covers fewer bins than this, and its phase says nothing about the slope of
 * phase against frequency.
 */
const MIN_BINS = 40;
const MIN_COHERENCE = 0.65;
const MAX_SECOND_PEAK = 0.5;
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
 * Finds the azimuth from music that has a centred source. It averages cross-spectra that are
 * normalised to unit magnitude (the phase transform), so that faint treble counts as much as loud
 * bass, and fits a delay to the phase of the mean.
 */
export class AzimuthFinder {
  private readonly real: Float64Array;
  private readonly imaginary: Float64Array;
  private readonly binHz: number;
  private readonly energies = [0, 0];
  private soundingWindows = 0;

  /** The argument only supplies the number and the spacing of the bins. */
  constructor({ binCount, binHz }: StereoSpectrum) {
    this.real = new Float64Array(binCount);
    this.imaginary = new Float64Array(binCount);
    this.binHz = binHz;
  }

  /** The number of windows so far that were not silent. */
  get windows(): number {
    return this.soundingWindows;
  }

  add({ left, right, crossReal, crossImaginary }: StereoSpectrum): void {
    const peak = Math.max(left.peak, right.peak);
    if (toDb(peak) < SILENCE_DB) return;
    this.soundingWindows++;
    this.energies[0] += left.peak ** 2;
    this.energies[1] += right.peak ** 2;
    const { real, imaginary } = this;
    const floor = LEAKAGE_FLOOR * peak ** 2;
    for (let bin = Math.ceil(LOWEST_HZ / this.binHz); bin < real.length; bin++) {
      const magnitude = Math.sqrt(left.power[bin] * right.power[bin]);
      if (magnitude <= floor) continue;
      real[bin] += crossReal[bin] / magnitude;
      imaginary[bin] += crossImaginary[bin] / magnitude;
    }
  }

  get result(): Alignment | Fault {
    if (this.windows === 0)
      return { fault: 'The input is silent. The azimuth is found from music.' };
    if (this.windows < MIN_WINDOWS)
      return { fault: 'There is too little sound to tell the azimuth.' };
    const [leftDb, rightDb] = this.energies.map((energy) => toDb(Math.sqrt(energy)));
    const missing = missingSideFault(leftDb, rightDb);
    if (missing) return { fault: missing };
    const phasors = this.phasors();
    if (phasors.length < MIN_BINS) return { fault: DULL };

    const { delayUs, isInverted, coherence, secondPeak, errorUs } = fitDelay(phasors);
    if (coherence < MIN_COHERENCE) return { fault: UNRELATED };
    if (secondPeak > MAX_SECOND_PEAK) return { fault: AMBIGUOUS };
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
