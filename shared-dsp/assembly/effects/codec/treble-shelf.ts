import { Ramp } from '../../blocks/ramp';
import { powerOfRatio } from './matched-first-order';
import {
  add,
  addProduct,
  both,
  divide,
  flushed,
  peakOf,
  StereoF64,
  StereoF64Block,
  stereoOf,
  subtract,
  times,
} from './stereo-f64';

/**
 * A first-order shelf with a gain for each channel. A boost exactly undoes the same cut, because
 * the shelf has half its gain at the corner and runs in f64. The other effects' shelves do neither.
 */
@final
export class TrebleShelf {
  /** The square roots of the sides' gains. */
  readonly leftRoot: Ramp;
  readonly rightRoot: Ramp;
  /** The corner frequency, as tan(π·f / rate). */
  readonly corner: Ramp;
  private lowState: StereoF64 = both(0);

  constructor(glideFrames: i32) {
    this.leftRoot = new Ramp(glideFrames);
    this.rightRoot = new Ramp(glideFrames);
    this.corner = new Ramp(glideFrames);
  }

  process(block: StereoF64Block, frames: i32): void {
    if (!this.isFlat) this.filter(block, frames);
    this.corner.advance(frames);
  }

  clear(): void {
    this.lowState = both(0);
  }

  flushState(): void {
    this.lowState = flushed(this.lowState);
  }

  stateMagnitude(): f64 {
    return peakOf(this.lowState);
  }

  /** A side's power gain at tan(π·f / rate). */
  powerAt(tangent: f64, isRight: bool): f64 {
    const root = (isRight ? this.rightRoot : this.leftRoot).target;
    return powerOfRatio(this.corner.target, tangent * root, this.corner.target, tangent / root);
  }

  @inline private get isFlat(): bool {
    return this.leftRoot.restsAt(1) && this.rightRoot.restsAt(1);
  }

  private filter(block: StereoF64Block, frames: i32): void {
    const moving = this.leftRoot.moving || this.rightRoot.moving || this.corner.moving;
    let lowState = this.lowState;
    let step = both(0);
    let boost = both(0);
    for (let i = 0; i < frames; i++) {
      if (moving || i == 0) {
        const root = stereoOf(this.leftRoot.at(i), this.rightRoot.at(i));
        const pole = times(root, both(this.corner.at(i)));
        const highShare = divide(both(1), add(pole, both(1)));
        step = times(add(pole, pole), highShare);
        boost = times(addProduct(both(-1), root, root), highShare);
      }
      const input = block.at(i);
      block.set(i, addProduct(input, boost, subtract(input, lowState)));
      // In this form, each frame depends on the previous one through only one multiplication and
      // one addition.
      lowState = addProduct(times(step, input), subtract(both(1), step), lowState);
    }
    this.lowState = lowState;
    this.leftRoot.advance(frames);
    this.rightRoot.advance(frames);
    if (this.isFlat) this.clear();
  }
}
