/** Finds the reference tone among all else on a tape. */
import { toDb } from '../decibels.ts';
import type { Fault } from './faults.ts';
import {
  calibrate,
  type Calibration,
  type ToneReading,
  isOnPitch,
  isTone,
  median,
  MAX_WANDER_DB,
  type StereoToneReading,
  TONE_HZ,
} from './reference-tone.ts';

const LEAST_SECONDS = 1.5;
/** A tone that lasts this long has no better, and no more of it is kept. */
const AMPLE_SECONDS = 10;
/** A dropout or a click may hide a tone for this many readings. */
const MAX_HIDDEN_READINGS = 3;
/** Wow stays inside this share of the pitch, and the next note of a scale does not. */
const PITCH_SPREAD = 0.02;
/** A larger step in level starts another tone. */
const MAX_STEP_DB = 6;
const LEAST_STEADY_SHARE = 0.7;
/** A tape's distortion, hum and hiss stay 20 dB below its tone. A voice's harmonics or a band do not. */
const LEAST_PURITY = 0.99;
/** G and G sharp are 2 and 4 % from 400 Hz, so a tone this close to it is neither. */
const CLEAR_OF_NOTES = 0.01;
const LONGEST_NOTE_SECONDS = 5;
/** What is this far below a tone counts as a gap beside it. */
const GAP_DB = 25;

/** A steady tone, and the settings that it gives or why it gives none. */
export interface ToneCandidate {
  readonly startSeconds: number;
  readonly outcome: Calibration | Fault;
}

/** Its rank goes first by how usable it is, and then by its length. */
interface RankedCandidate extends ToneCandidate {
  readonly rank: number;
}

/** Readings in a row that hold one pitch. */
interface SteadyRun {
  readonly startSeconds: number;
  readonly hz: number;
  readonly readings: StereoToneReading[];
  /** The quietest of the few readings before it. */
  readonly beforeDb: number;
  hiddenReadings: number;
}

const louderOf = ([left, right]: StereoToneReading): ToneReading =>
  left.levelDb > right.levelDb ? left : right;

export class ToneSearch {
  private readingCount = 0;
  /** The levels of the last few readings. Before the start there was silence. */
  private recentDb = [-Infinity];
  private stretch: SteadyRun | undefined;
  private best: RankedCandidate | undefined;

  constructor(private readonly readingSeconds: number) {}

  add(reading: StereoToneReading): void {
    const louder = louderOf(reading);
    const beforeDb = Math.min(...this.recentDb);
    this.recentDb = [...this.recentDb.slice(-MAX_HIDDEN_READINGS), louder.levelDb];
    const { stretch } = this;
    if (stretch && continues(stretch, louder)) {
      stretch.hiddenReadings = 0;
      if (stretch.readings.length * this.readingSeconds < AMPLE_SECONDS)
        stretch.readings.push(reading);
    } else if (stretch && ++stretch.hiddenReadings > MAX_HIDDEN_READINGS) {
      this.best = this.bestWith(stretch, Math.min(...this.recentDb));
      this.stretch = undefined;
    }
    if (!this.stretch && isTone(louder)) {
      const startSeconds = this.readingCount * this.readingSeconds;
      this.stretch = {
        startSeconds,
        hz: louder.hz,
        readings: [reading],
        beforeDb,
        hiddenReadings: 0,
      };
    }
    this.readingCount++;
  }

  /** The longest tone so far that gives settings, or else the likeliest one that does not. */
  get result(): ToneCandidate | undefined {
    return this.stretch ? this.bestWith(this.stretch, -Infinity) : this.best;
  }

  private bestWith(stretch: SteadyRun, afterDb: number): RankedCandidate | undefined {
    const steady = steadyPartOf(stretch.readings);
    const seconds = stretch.readings.length * this.readingSeconds;
    if (seconds < LEAST_SECONDS || steady.length < LEAST_STEADY_SHARE * stretch.readings.length)
      return this.best;
    const typical = (key: keyof ToneReading): number =>
      median(steady.map((reading) => louderOf(reading)[key]));
    const hz = typical('hz');
    const isInMelody =
      seconds < LONGEST_NOTE_SECONDS &&
      Math.abs(hz / TONE_HZ - 1) > CLEAR_OF_NOTES &&
      Math.min(stretch.beforeDb, afterDb) > typical('levelDb') - GAP_DB;
    const outcome = calibrate(steady);
    // Clipping makes a tone impure too, but then the user should hear of it.
    const isClipped = 'fault' in outcome && toDb(typical('peak')) < typical('levelDb');
    if (isInMelody || (typical('purity') < LEAST_PURITY && !isClipped)) return this.best;
    const standing = 'fault' in outcome ? Number(isOnPitch(hz)) : 2;
    const rank = standing + seconds / (2 * AMPLE_SECONDS);
    return rank > (this.best?.rank ?? 0)
      ? { startSeconds: stretch.startSeconds, outcome, rank }
      : this.best;
  }
}

function continues({ hz, readings }: SteadyRun, next: ToneReading): boolean {
  const stepDb = next.levelDb - louderOf(readings[readings.length - 1]).levelDb;
  return (
    isTone(next) && Math.abs(next.hz / hz - 1) <= PITCH_SPREAD && Math.abs(stepDb) <= MAX_STEP_DB
  );
}

/** Leaves out a tone's ends and its dropouts, and most of a note that swells or decays. */
function steadyPartOf(readings: readonly StereoToneReading[]): readonly StereoToneReading[] {
  return [0, 1].reduce((kept, side) => {
    const tones = readings.map((reading) => reading[side]).filter(isTone);
    // A side without the tone is left for `calibrate` to report.
    if (tones.length < readings.length / 2) return kept;
    const levelDb = median(tones.map((tone) => tone.levelDb));
    return kept.filter(
      (reading) =>
        isTone(reading[side]) && Math.abs(reading[side].levelDb - levelDb) <= MAX_WANDER_DB / 2,
    );
  }, readings);
}
