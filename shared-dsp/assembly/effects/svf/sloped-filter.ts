import { Block, Stereo } from '../../blocks/block';
import { Section, Tuning } from './state-variable';
import { crossfade } from '../../blocks/gain';
import { hasArrived } from './control-signal';
import { DampingAndOutput } from './damping-and-output';

const steeper = new Stereo();

/** One model's filter: a section, and a second one after it for the steeper slope. */
@final
export class SlopedFilter {
  private readonly first: Section = new Section();
  private readonly second: Section = new Section();
  private readonly firstTuning: Tuning = new Tuning();
  /** Needed only while the slope changes: at 24 dB the sections are alike. */
  private readonly secondTuning: Tuning = new Tuning();

  constructor(
    private readonly shape: DampingAndOutput,
    private readonly isChamberlin: bool,
  ) {}

  tune(cutoff: Block, frames: i32): void {
    const shape = this.shape;
    this.tuneSection(this.firstTuning, cutoff, shape.firstDamping, frames);
    if (shape.slope.moving)
      this.tuneSection(this.secondTuning, cutoff, shape.secondDamping, frames);
  }

  process(input: Stereo, output: Stereo, frames: i32): void {
    const slope = this.shape.slope;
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

  private tuneSection(tuning: Tuning, cutoff: Block, damping: Block, frames: i32): void {
    if (this.isChamberlin) tuning.setChamberlin(cutoff, damping, this.shape.shares, frames);
    else tuning.setTrapezoidal(cutoff, damping, this.shape.shares, frames);
  }
}
