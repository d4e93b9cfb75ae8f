import { Ramp } from '../../../blocks/ramp';

/** This far above the threshold, the gain has moved by all of its range. */
const SPAN_DB = 18;
/** A smaller change of gain does not redesign the filters. */
const MIN_CHANGE_DB = 0.01;
/** A release ends at this fraction of the range, which is 0.024 dB at most. */
const RELEASED = 1e-3;

/** The gain computer: what a band's own level adds to its gain. Time is counted in steps, not in frames. */
@final
export class DynamicGain {
  gainDb: f64 = 0;
  /** One-pole smoothing coefficients: the fraction of the remaining distance that a step covers. */
  attackCoefficient: f64 = 1;
  releaseCoefficient: f64 = 1;
  private readonly rangeDb: Ramp;
  private readonly thresholdDb: Ramp;
  /** The fraction of the range in use, which is 0 at the threshold. */
  private amount: f64 = 0;

  constructor(glideSteps: i32) {
    this.rangeDb = new Ramp(glideSteps);
    this.thresholdDb = new Ramp(glideSteps);
  }

  @inline get isActive(): bool {
    return !this.rangeDb.restsAt(0);
  }

  reset(rangeDb: f64, thresholdDb: f64): void {
    this.rangeDb.jumpTo(rangeDb);
    this.thresholdDb.jumpTo(thresholdDb);
    this.amount = this.gainDb = 0;
  }

  glideTo(rangeDb: f64, thresholdDb: f64): void {
    if (!this.isActive) this.reset(0, thresholdDb);
    this.rangeDb.glideTo(rangeDb);
    this.thresholdDb.glideTo(thresholdDb);
  }

  /** Advances by one step, and returns whether the band must be redesigned. */
  follow(levelDb: f64): bool {
    const wanted = min(max((levelDb - this.thresholdDb.at(0)) / SPAN_DB, 0), 1);
    const coefficient = wanted > this.amount ? this.attackCoefficient : this.releaseCoefficient;
    this.amount += coefficient * (wanted - this.amount);
    if (wanted == 0 && this.amount < RELEASED) this.amount = 0;
    const gainDb = this.amount * this.rangeDb.at(0);
    this.rangeDb.advance(1);
    this.thresholdDb.advance(1);
    const leastDb = gainDb == 0 ? 0 : MIN_CHANGE_DB;
    if (this.isActive && abs(gainDb - this.gainDb) <= leastDb) return false;
    this.gainDb = gainDb;
    return true;
  }
}
