import { Ramp } from '../../../blocks/ramp';

/** This far above the threshold, the gain has moved by all of its range. */
const SPAN_DB = 18;
/** A smaller move is not worth a new design. */
const LEAST_MOVE_DB = 0.01;
/** A release ends at this share of the range, 0.024 dB at most. */
const RELEASED = 1e-3;

/** What a band's own level adds to its gain. Its ramps and its times count steps, not frames. */
@final
export class DynamicGain {
  gainDb: f64 = 0;
  /** The part of the way to the law that a step covers. */
  attackShare: f64 = 1;
  releaseShare: f64 = 1;
  private readonly rangeDb: Ramp;
  private readonly thresholdDb: Ramp;
  /** From 0 at the threshold to 1. */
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

  /** Moves on by a step. True if the band must be designed again. */
  follow(levelDb: f64): bool {
    const wanted = min(max((levelDb - this.thresholdDb.at(0)) / SPAN_DB, 0), 1);
    const share = wanted > this.amount ? this.attackShare : this.releaseShare;
    this.amount += share * (wanted - this.amount);
    if (wanted == 0 && this.amount < RELEASED) this.amount = 0;
    const gainDb = this.amount * this.rangeDb.at(0);
    this.rangeDb.advance(1);
    this.thresholdDb.advance(1);
    const leastDb = gainDb == 0 ? 0 : LEAST_MOVE_DB;
    if (this.isActive && abs(gainDb - this.gainDb) <= leastDb) return false;
    this.gainDb = gainDb;
    return true;
  }
}
