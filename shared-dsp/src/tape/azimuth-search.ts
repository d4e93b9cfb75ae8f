import { type Alignment, AzimuthFinder } from './azimuth-finder.ts';
import type { Fault } from './faults.ts';
import { RANGES } from './ranges.ts';
import type { StereoSpectrum } from './stereo-spectrum.ts';

/** About 8 s of sound. */
const PASSAGE_MOMENTS = 96;
const STEPS_PER_US = 10;
/** With fewer passages that tell it, those might be a soloist between spaced microphones. */
const LEAST_PASSAGES = 3;
const LEAST_SHARE = 0.1;
/** The share of passages at each end that the span leaves out. */
const OUTLYING_SHARE = 0.1;

export interface TapeAlignment extends Alignment {
  /** The least and the most that it is along the tape. */
  readonly span: readonly [number, number];
}

/**
 * The azimuth of a whole tape: the median over the passages that tell it, so that a few wide tracks
 * cannot spoil it. If too few do, it is fitted to all of the sound at once.
 */
export class AzimuthSearch {
  private readonly whole: AzimuthFinder;
  private passage: AzimuthFinder;
  private passageCount = 0;
  /** How many passages gave each azimuth. */
  private readonly tally = new Uint32Array(2 * RANGES.azimuth.max * STEPS_PER_US + 1);

  constructor(spectrum: StereoSpectrum) {
    this.whole = new AzimuthFinder(spectrum);
    this.passage = new AzimuthFinder(spectrum);
  }

  add(spectrum: StereoSpectrum): void {
    this.whole.add(spectrum);
    this.passage.add(spectrum);
    if (this.passage.windows < PASSAGE_MOMENTS) return;
    const { result } = this.passage;
    if ('azimuth' in result)
      this.tally[Math.round((result.azimuth - RANGES.azimuth.min) * STEPS_PER_US)]++;
    this.passageCount++;
    this.passage = new AzimuthFinder(spectrum);
  }

  get result(): TapeAlignment | Fault {
    const told = this.tally.reduce((sum, count) => sum + count);
    if (told < Math.max(LEAST_PASSAGES, LEAST_SHARE * this.passageCount)) {
      const { result } = this.whole;
      return 'fault' in result ? result : { ...result, span: [result.azimuth, result.azimuth] };
    }
    const quantile = (share: number): number => {
      let below = 0;
      const step = this.tally.findIndex((count) => (below += count) >= share * told);
      return (step + RANGES.azimuth.min * STEPS_PER_US) / STEPS_PER_US;
    };
    return {
      azimuth: quantile(0.5),
      span: [quantile(OUTLYING_SHARE), quantile(1 - OUTLYING_SHARE)],
    };
  }
}
