import { Stereo } from '../block';
import { Ramp } from '../ramp';

/** A reverb's last stage: the width of the wet signal, and its mix with the dry. */
@final
export class ReverbOutput {
  private readonly dry: Ramp;
  /** From each wet side to the same side, and to the other. */
  private readonly straight: Ramp;
  private readonly crossed: Ramp;

  constructor(glideFrames: i32) {
    this.dry = new Ramp(glideFrames);
    this.straight = new Ramp(glideFrames);
    this.crossed = new Ramp(glideFrames);
  }

  /** Both are fractions. At a mix of one half, dry and wet are both at unity. */
  glideTo(mix: f64, width: f64): void {
    const wet = min(1, 2 * mix);
    this.dry.glideTo(min(1, 2 * (1 - mix)));
    this.straight.glideTo((wet * (1 + width)) / 2);
    this.crossed.glideTo((wet * (1 - width)) / 2);
  }

  /** The gain that the mix gives the reverb. */
  get wetGain(): f64 {
    return this.straight.target + this.crossed.target;
  }

  /** Ends the glide at once. */
  settle(): void {
    this.advance(i32.MAX_VALUE);
  }

  /** `wet` may be the output. */
  process(dry: Stereo, wet: Stereo, output: Stereo, frames: i32): void {
    const dryLeft = dry.left;
    const dryRight = dry.right;
    const wetLeft = wet.left;
    const wetRight = wet.right;
    const outputLeft = output.left;
    const outputRight = output.right;
    const moving = this.dry.moving || this.straight.moving || this.crossed.moving;
    const dryValues = this.dry.blockValues(frames, moving);
    const straightValues = this.straight.blockValues(frames, moving);
    const crossedValues = this.crossed.blockValues(frames, moving);
    let dryGain = f32x4.splat(f32(this.dry.target));
    let straight = f32x4.splat(f32(this.straight.target));
    let crossed = f32x4.splat(f32(this.crossed.target));
    for (let i = 0; i < frames; i += 4) {
      if (moving) {
        dryGain = dryValues.vectorAt(i);
        straight = straightValues.vectorAt(i);
        crossed = crossedValues.vectorAt(i);
      }
      const left = wetLeft.vectorAt(i);
      const right = wetRight.vectorAt(i);
      const newLeft = f32x4.add(f32x4.mul(left, straight), f32x4.mul(right, crossed));
      const newRight = f32x4.add(f32x4.mul(right, straight), f32x4.mul(left, crossed));
      outputLeft.setVector(i, f32x4.add(f32x4.mul(dryLeft.vectorAt(i), dryGain), newLeft));
      outputRight.setVector(i, f32x4.add(f32x4.mul(dryRight.vectorAt(i), dryGain), newRight));
    }
    this.advance(frames);
  }

  private advance(frames: i32): void {
    this.dry.advance(frames);
    this.straight.advance(frames);
    this.crossed.advance(frames);
  }
}
