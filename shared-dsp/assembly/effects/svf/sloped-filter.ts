import { Block, Stereo } from '../../blocks/block';
import { IntegratorLoop } from './integrator-loop';
import { Complex, LoopCoefficients, StereoCoefficients } from './loop-coefficients';
import { crossfade } from '../../blocks/gain';
import { hasArrived, Side } from './control-signal';
import { Drive } from './drive';
import { Voicing } from './voicing';

const steeper = new Stereo();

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
  ) {
    this.first = new IntegratorLoop(drive, isChamberlin);
    this.second = new IntegratorLoop(drive, isChamberlin);
  }

  /** Tuning the left side tunes both, until the right is tuned. */
  tune(side: Side, cutoff: Block, frames: i32): void {
    const voicing = this.voicing;
    this.tuneLoop(this.firstTuning.toSet(side), cutoff, voicing.firstDamping, frames);
    if (voicing.slope.moving)
      this.tuneLoop(this.secondTuning.toSet(side), cutoff, voicing.secondDamping, frames);
  }

  process(input: Stereo, output: Stereo, frames: i32): void {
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
    crossfade(output.left, steeper.left, output.left, slope, frames);
    crossfade(output.right, steeper.right, output.right, slope, frames);
    if (slope.target == 0 && hasArrived(slope, frames)) this.second.clear();
  }

  /** Writes the transfer function as it is tuned, at `share` of the sample rate, to `gain`. */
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

  flush(): void {
    this.first.flush();
    this.second.flush();
  }

  clear(): void {
    this.first.clear();
    this.second.clear();
  }

  private tuneLoop(tuning: LoopCoefficients, cutoff: Block, damping: Block, frames: i32): void {
    if (this.isChamberlin) tuning.setChamberlin(cutoff, damping, this.voicing.shares, frames);
    else tuning.setTrapezoidal(cutoff, damping, this.voicing.shares, frames);
  }
}
