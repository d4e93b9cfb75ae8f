import { Block, Stereo } from '../../blocks/block';
import { Ramp } from '../../blocks/ramp';
import { weightedSum } from '../../blocks/weighted-sum';

const blended = new Stereo();

/** Blends the inputs towards their mean, which leaves a centred source as it is. */
@final
export class Crossfeed {
  private readonly straight: Ramp;
  private readonly crossed: Ramp;

  constructor(glideFrames: i32) {
    this.straight = new Ramp(glideFrames);
    this.crossed = new Ramp(glideFrames);
  }

  /**
   * The far side gets `fraction` of what the near one does, so that equal steps of the control even
   * out the sides equally.
   */
  glideTo(fraction: f64): void {
    this.straight.glideTo(1 / (1 + fraction));
    this.crossed.glideTo(fraction / (1 + fraction));
  }

  /** Returns `input` itself while the crossfeed is off. */
  process(input: Stereo, frames: i32): Stereo {
    if (this.crossed.restsAt(0)) return input;
    this.blend(blended.left, input.left, input.right, frames);
    this.blend(blended.right, input.right, input.left, frames);
    return blended;
  }

  @inline advance(frames: i32): void {
    this.straight.advance(frames);
    this.crossed.advance(frames);
  }

  private blend(target: Block, near: Block, far: Block, frames: i32): void {
    const nearSamples = near.address(0, frames);
    weightedSum(target, nearSamples, this.straight, far.address(0, frames), this.crossed, frames);
  }
}
