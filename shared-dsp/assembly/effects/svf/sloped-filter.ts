import { Block } from '../../blocks/block';
import { IntegratorLoop } from './integrator-loop';
import { Complex, LoopCoefficients, StereoCoefficients } from './loop-coefficients';
import { hasGlideEnded, Side } from './control-signal';
import { Drive } from './drive';
import { createPhases, crossfadePhases, Phases } from './phases';
import { Voicing } from './voicing';

const steeper = createPhases();

/** One model's filter: a loop, and a second one after it for the steeper slope. */
@final
export class SlopedFilter {
  private readonly first: IntegratorLoop;
  private readonly second: IntegratorLoop;
  private readonly firstTuning: StereoCoefficients = new StereoCoefficients();
  /** Needed only while the slope changes: at 24 dB the loops are alike. */
  private readonly secondTuning: StereoCoefficients = new StereoCoefficients();

  constructor(
    private readonly voicing: Voicing,
    drive: Drive,
    private readonly isChamberlin: bool,
    private readonly factor: i32,
  ) {
    this.first = new IntegratorLoop(drive, isChamberlin, factor);
    this.second = new IntegratorLoop(drive, isChamberlin, factor);
  }

  /** Tuning the left side tunes both, until the right is tuned. */
  tune(side: Side, cutoff: Block, frames: i32): void {
    const voicing = this.voicing;
    this.tuneLoop(this.firstTuning.toSet(side), cutoff, voicing.firstDamping, frames);
    if (voicing.slope.moving)
      this.tuneLoop(this.secondTuning.toSet(side), cutoff, voicing.secondDamping, frames);
  }

  process(input: Phases, output: Phases, frames: i32): void {
    const slope = this.voicing.slope;
    this.first.process(
      slope.restsAt(1) ? this.second : null,
      input,
      output,
      this.firstTuning,
      frames,
    );
    if (!slope.moving) return;
    this.second.process(null, output, steeper, this.secondTuning, frames);
    crossfadePhases(output, steeper, output, slope, this.factor, frames);
    if (slope.target == 0 && hasGlideEnded(slope, frames)) this.second.clear();
  }

  /** Writes the transfer function as it is tuned, at `share` of its own rate, to `gain`. */
  responseAt(share: f32, gain: Complex): void {
    this.firstTuning.left.responseAt(share, gain);
    if (this.voicing.slope.restsAt(1)) gain.multiply(gain.real, gain.imaginary);
  }

  get ringing(): bool {
    return this.first.ringing || this.second.ringing;
  }

  copyFrom(other: SlopedFilter): void {
    this.first.copyFrom(other.first);
    this.second.copyFrom(other.second);
  }

  flushState(): void {
    this.first.flushState();
    this.second.flushState();
  }

  clear(): void {
    this.first.clear();
    this.second.clear();
  }

  private tuneLoop(tuning: LoopCoefficients, cutoff: Block, damping: Block, frames: i32): void {
    if (this.isChamberlin)
      tuning.setChamberlin(cutoff, damping, this.voicing.shares, this.factor, frames);
    else tuning.setTrapezoidal(cutoff, damping, this.voicing.shares, this.factor, frames);
  }
}
