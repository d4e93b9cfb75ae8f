import { type Alignment, AzimuthFinder } from './azimuth-finder.ts';
import type { Fault } from './faults.ts';
import { RANGES } from './ranges.ts';
import type { StereoSpectrum } from './stereo-spectrum.ts';

/** This many FFT windows are about 8 s of sound. */
const WINDOWS_PER_PASSAGE = 96;
const STEPS_PER_US = 10;
/**
 * The median needs this many passages with a result, and this share of all passages. A few alone
 * might be a soloist between spaced microphones.
 */
const MIN_PASSAGES = 3;
const MIN_PASSAGE_SHARE = 0.1;
/** The share of passages at each end that the span leaves out. */
const OUTLYING_SHARE = 0.1;

export interface TapeAlignment extends Alignment {
  /** The lowest and highest azimuth along the tape, without outliers. */
  readonly span: readonly [number, number];
}

/**
 * Finds the azimuth of a whole tape as the median over the passages that give one, so that a few
 * tracks in wide stereo cannot spoil it. If too few passages give one, it is fitted to all of the
 * sound at once.
 */
export class AzimuthSearch {
  private readonly whole: AzimuthFinder;
  private passage: AzimuthFinder;
  private passageCount = 0;
  /** The number of passages that gave each azimuth. */
  private readonly histogram = new Uint32Array(2 * RANGES.azimuth.max * STEPS_PER_US + 1);

  constructor(spectrum: StereoSpectrum) {
    this.whole = new AzimuthFinder(spectrum);
    this.passage = new AzimuthFinder(spectrum);
  }

  add(spectrum: StereoSpectrum): void {
    this.whole.add(spectrum);
    this.passage.add(spectrum);
    if (this.passage.windows < WINDOWS_PER_PASSAGE) return;
    const { result } = this.passage;
    if ('azimuth' in result)
      this.histogram[Math.round((result.azimuth - RANGES.azimuth.min) * STEPS_PER_US)]++;
    this.passageCount++;
    this.passage = new AzimuthFinder(spectrum);
  }

  get result(): TapeAlignment | Fault {
    const resultCount = this.histogram.reduce((sum, count) => sum + count);
    if (resultCount < Math.max(MIN_PASSAGES, MIN_PASSAGE_SHARE * this.passageCount)) {
      const { result } = this.whole;
      return 'fault' in result ? result : { ...result, span: [result.azimuth, result.azimuth] };
    }
    const quantile = (share: number): number => {
      let below = 0;
      const step = this.histogram.findIndex((count) => (below += count) >= share * resultCount);
      return (step + RANGES.azimuth.min * STEPS_PER_US) / STEPS_PER_US;
    };
    return {
      azimuth: quantile(0.5),
      span: [quantile(OUTLYING_SHARE), quantile(1 - OUTLYING_SHARE)],
    };
  }
}
