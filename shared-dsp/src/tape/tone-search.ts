/** Finds the reference tone among the other sounds on a tape. */
import { toDb } from '../decibels.ts';
import type { Fault } from './faults.ts';
import {
  calibrate,
  type Calibration,
  type ToneReading,
  isOnPitch,
  isTone,
  median,
  MAX_LEVEL_DRIFT_DB,
  type StereoToneReading,
  TONE_HZ,
} from './reference-tone.ts';

const MIN_SECONDS = 1.5;
/** A tone of this length cannot be outranked by a longer one, so no more of its readings are kept. */
const MAX_KEPT_SECONDS = 10;
/** A dropout or a click may hide a tone for this many readings. */
const MAX_DROPOUT_READINGS = 3;
/** Wow changes the pitch by less than this fraction, and the next note of a scale by more. */
const PITCH_SPREAD = 0.02;
/** A larger step in level starts another tone. */
const MAX_STEP_DB = 6;
const MIN_STEADY_SHARE = 0.7;
/** A tape's distortion, hum and hiss stay 20 dB below its tone. A voice's harmonics or a band do not. */
const MIN_PURITY = 0.99;
/** G and G sharp are 2 and 4 % from 400 Hz, so a tone this close to it is neither. */
const CLEAR_OF_NOTES = 0.01;
const LONGEST_NOTE_SECONDS = 5;
/** Sound that is this far below a tone counts as a gap before or after it. */
const GAP_DB = 25;

/** A steady tone, and the settings that it gives or why it gives none. */
export interface ToneCandidate {
  readonly startSeconds: number;
  readonly outcome: Calibration | Fault;
}

/** A candidate is ranked first by how usable it is, and then by its length. */
interface RankedCandidate extends ToneCandidate {
  readonly rank: number;
}

/** Consecutive readings that hold one pitch. */
interface SteadyRun {
  readonly startSeconds: number;
  readonly hz: number;
  readonly readings: StereoToneReading[];
  /** The level of the quietest of the few readings before the run. */
  readonly beforeDb: number;
  dropoutReadings: number;
}

const louderOf = ([left, right]: StereoToneReading): ToneReading =>
  left.levelDb > right.levelDb ? left : right;

export class ToneSearch {
  private readingCount = 0;
  /** The levels of the last few readings. Before the start there was silence. */
  private recentDb = [-Infinity];
  private run: SteadyRun | undefined;
  private best: RankedCandidate | undefined;

  constructor(private readonly readingSeconds: number) {}

  add(reading: StereoToneReading): void {
    const louder = louderOf(reading);
    const beforeDb = Math.min(...this.recentDb);
    this.recentDb = [...this.recentDb.slice(-MAX_DROPOUT_READINGS), louder.levelDb];
    const { run } = this;
    if (run && continues(run, louder)) {
      run.dropoutReadings = 0;
      if (run.readings.length * this.readingSeconds < MAX_KEPT_SECONDS) run.readings.push(reading);
    } else if (run && ++run.dropoutReadings > MAX_DROPOUT_READINGS) {
      this.best = this.bestWith(run, Math.min(...this.recentDb));
      this.run = undefined;
    }
    if (!this.run && isTone(louder)) {
      const startSeconds = this.readingCount * this.readingSeconds;
      this.run = {
        startSeconds,
        hz: louder.hz,
        readings: [reading],
        beforeDb,
        dropoutReadings: 0,
      };
    }
    this.readingCount++;
  }

  /** The longest tone so far that gives settings, or else the likeliest one that does not. */
  get result(): ToneCandidate | undefined {
    return this.run ? this.bestWith(this.run, -Infinity) : this.best;
  }

  private bestWith(run: SteadyRun, afterDb: number): RankedCandidate | undefined {
    const steady = steadyPartOf(run.readings);
    const seconds = run.readings.length * this.readingSeconds;
    if (seconds < MIN_SECONDS || steady.length < MIN_STEADY_SHARE * run.readings.length)
      return this.best;
    const typical = (key: keyof ToneReading): number =>
      median(steady.map((reading) => louderOf(reading)[key]));
    const hz = typical('hz');
    const isInMelody =
      seconds < LONGEST_NOTE_SECONDS &&
      Math.abs(hz / TONE_HZ - 1) > CLEAR_OF_NOTES &&
      Math.min(run.beforeDb, afterDb) > typical('levelDb') - GAP_DB;
    const outcome = calibrate(steady);
    // Clipping also makes a tone impure, but a clipped tone is kept so that the user is told about
    // it.
    const isClipped = 'fault' in outcome && toDb(typical('peak')) < typical('levelDb');
    if (isInMelody || (typical('purity') < MIN_PURITY && !isClipped)) return this.best;
    const usability = 'fault' in outcome ? Number(isOnPitch(hz)) : 2;
    const rank = usability + seconds / (2 * MAX_KEPT_SECONDS);
    return rank > (this.best?.rank ?? 0)
      ? { startSeconds: run.startSeconds, outcome, rank }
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
        isTone(reading[side]) &&
        Math.abs(reading[side].levelDb - levelDb) <= MAX_LEVEL_DRIFT_DB / 2,
    );
  }, readings);
}
