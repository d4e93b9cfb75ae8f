/** Finds the reference tone among all else on a tape. */
import { toDb } from '../decibels.ts';
import type { Fault } from './faults.ts';
import {
  calibrate,
  type Calibration,
  type Glance,
  isOnPitch,
  isTone,
  median,
  MOST_WANDER_DB,
  type StereoGlance,
  TONE_HZ,
} from './reference-tone.ts';

const LEAST_SECONDS = 1.5;
/** A tone that lasts this long has no better, and no more of it is kept. */
const AMPLE_SECONDS = 10;
/** A dropout or a click may hide a tone for this many glances. */
const MOST_HIDDEN_GLANCES = 3;
/** Wow stays inside this share of the pitch, and the next note of a scale does not. */
const PITCH_SPREAD = 0.02;
/** A larger step in level starts another tone. */
const MOST_STEP_DB = 6;
const LEAST_STEADY_SHARE = 0.7;
/** A tape's distortion, hum and hiss stay 20 dB below its tone. A voice's harmonics or a band do not. */
const LEAST_PURITY = 0.99;
/** G and G sharp are 2 and 4 % from 400 Hz, so a tone this close to it is neither. */
const CLEAR_OF_NOTES = 0.01;
const LONGEST_NOTE_SECONDS = 5;
/** What is this far below a tone counts as a gap beside it. */
const GAP_DB = 25;

/** A steady tone, and the settings that it gives or why it gives none. */
export interface Sighting {
  readonly startSeconds: number;
  readonly outcome: Calibration | Fault;
}

/** Its rank goes first by how usable it is, and then by its length. */
interface RankedSighting extends Sighting {
  readonly rank: number;
}

/** Glances in a row that hold one pitch. */
interface Stretch {
  readonly startSeconds: number;
  readonly hz: number;
  readonly glances: StereoGlance[];
  /** The quietest of the few glances before it. */
  readonly beforeDb: number;
  hiddenGlances: number;
}

const louderOf = ([left, right]: StereoGlance): Glance =>
  left.levelDb > right.levelDb ? left : right;

export class ToneSearch {
  private glanceCount = 0;
  /** The levels of the last few glances. Before the start there was silence. */
  private recentDb = [-Infinity];
  private stretch: Stretch | undefined;
  private best: RankedSighting | undefined;

  constructor(private readonly glanceSeconds: number) {}

  add(glance: StereoGlance): void {
    const louder = louderOf(glance);
    const beforeDb = Math.min(...this.recentDb);
    this.recentDb = [...this.recentDb.slice(-MOST_HIDDEN_GLANCES), louder.levelDb];
    const { stretch } = this;
    if (stretch && continues(stretch, louder)) {
      stretch.hiddenGlances = 0;
      if (stretch.glances.length * this.glanceSeconds < AMPLE_SECONDS) stretch.glances.push(glance);
    } else if (stretch && ++stretch.hiddenGlances > MOST_HIDDEN_GLANCES) {
      this.best = this.bestWith(stretch, Math.min(...this.recentDb));
      this.stretch = undefined;
    }
    if (!this.stretch && isTone(louder)) {
      const startSeconds = this.glanceCount * this.glanceSeconds;
      this.stretch = { startSeconds, hz: louder.hz, glances: [glance], beforeDb, hiddenGlances: 0 };
    }
    this.glanceCount++;
  }

  /** The longest tone so far that gives settings, or else the likeliest one that does not. */
  get result(): Sighting | undefined {
    return this.stretch ? this.bestWith(this.stretch, -Infinity) : this.best;
  }

  private bestWith(stretch: Stretch, afterDb: number): RankedSighting | undefined {
    const steady = steadyPartOf(stretch.glances);
    const seconds = stretch.glances.length * this.glanceSeconds;
    if (seconds < LEAST_SECONDS || steady.length < LEAST_STEADY_SHARE * stretch.glances.length)
      return this.best;
    const typical = (key: keyof Glance): number =>
      median(steady.map((glance) => louderOf(glance)[key]));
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

function continues({ hz, glances }: Stretch, next: Glance): boolean {
  const stepDb = next.levelDb - louderOf(glances[glances.length - 1]).levelDb;
  return (
    isTone(next) && Math.abs(next.hz / hz - 1) <= PITCH_SPREAD && Math.abs(stepDb) <= MOST_STEP_DB
  );
}

/** Leaves out a tone's ends and its dropouts, and most of a note that swells or decays. */
function steadyPartOf(glances: readonly StereoGlance[]): readonly StereoGlance[] {
  return [0, 1].reduce((kept, side) => {
    const tones = glances.map((glance) => glance[side]).filter(isTone);
    // A side without the tone is left for `calibrate` to report.
    if (tones.length < glances.length / 2) return kept;
    const levelDb = median(tones.map((tone) => tone.levelDb));
    return kept.filter(
      (glance) =>
        isTone(glance[side]) && Math.abs(glance[side].levelDb - levelDb) <= MOST_WANDER_DB / 2,
    );
  }, glances);
}
