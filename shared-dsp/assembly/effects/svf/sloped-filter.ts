import { Block, Stereo } from '../../blocks/block';
import { IntegratorLoop } from './integrator-loop';
import { Complex, LoopCoefficients } from './loop-coefficients';
import { crossfade } from '../../blocks/gain';
import { hasArrived } from './control-signal';
import { Voicing } from './voicing';

const steeper = new Stereo();

/** One model's filter: a loop, and a second one after it for the steeper slope. */
@final
export class SlopedFilter {
  private readonly first: IntegratorLoop = new IntegratorLoop();
  private readonly second: IntegratorLoop = new IntegratorLoop();
  private readonly firstTuning: LoopCoefficients = new LoopCoefficients();
  /** Needed only while the slope changes: at 24 dB the loops are alike. */
  private readonly secondTuning: LoopCoefficients = new LoopCoefficients();

  constructor(
    private readonly voicing: Voicing,
    private readonly isChamberlin: bool,
  ) {}

  tune(cutoff: Block, frames: i32): void {
    const voicing = this.voicing;
    this.tuneLoop(this.firstTuning, cutoff, voicing.firstDamping, frames);
    if (voicing.slope.moving)
      this.tuneLoop(this.secondTuning, cutoff, voicing.secondDamping, frames);
  }

  process(input: Stereo, output: Stereo, frames: i32): void {
    const slope = this.voicing.slope;
    if (slope.restsAt(1)) {
      this.first.processInto(this.second, input, output, this.firstTuning, frames);
      return;
    }
    this.first.process(input, output, this.firstTuning, frames);
    if (!slope.moving) return;
    this.second.process(output, steeper, this.secondTuning, frames);
    crossfade(output.left, steeper.left, output.left, slope, frames);
    crossfade(output.right, steeper.right, output.right, slope, frames);
    if (slope.target == 0 && hasArrived(slope, frames)) this.second.clear();
  }

  /** Writes the transfer function as it is tuned, at `share` of the sample rate, to `gain`. */
  responseAt(share: f32, gain: Complex): void {
    this.firstTuning.responseAt(share, gain);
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
