import {
  add,
  addProduct,
  both,
  divide,
  flushed,
  StereoF64,
  StereoF64Block,
  stereoOf,
  peakOf,
  subtract,
  times,
} from './stereo-f64';
import { powerOfRatio } from './matched-first-order';
import { Ramp } from '../../blocks/ramp';
import { decibelsToGain } from '../../blocks/units';
import { Control } from '../../frame/kernel-control';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';

/** The highest corner, as a share of the sample rate. */
const HIGHEST_CORNER = 0.45;

/**
 * The adjustments of a playback amplifier: balance, and a treble shelf for each side. The shelf has
 * half its gain at the corner, so that a boost exactly undoes the same cut.
 */
@final
export class Playback {
  private readonly balance: Control;
  private readonly trimLeft: Control;
  private readonly trimRight: Control;
  private readonly trimFrequency: Control;
  private readonly rightGain: Ramp;
  /** The square roots of the shelves' gains. */
  private readonly leftRoot: Ramp;
  private readonly rightRoot: Ramp;
  private readonly tangent: Ramp;
  private readonly sampleRateHz: f64;
  private lowState: StereoF64 = both(0);

  constructor(setup: Setup) {
    const glideFrames = setup.framesIn(GLIDE_SECONDS);
    this.balance = setup.control('balance', rootOfGain);
    this.trimLeft = setup.control('trimLeft', rootOfGain);
    this.trimRight = setup.control('trimRight', rootOfGain);
    this.trimFrequency = setup.control('trimFrequency');
    this.rightGain = new Ramp(glideFrames);
    this.leftRoot = new Ramp(glideFrames);
    this.rightRoot = new Ramp(glideFrames);
    this.tangent = new Ramp(glideFrames);
    this.sampleRateHz = setup.sampleRateHz;
  }

  /** Sends its ramps to the controls' values, or to no effect at all. */
  aim(inUse: bool, move: (ramp: Ramp, target: f64) => void): void {
    move(this.rightGain, inUse ? this.balance.target : 1);
    move(this.leftRoot, inUse ? this.trimLeft.target : 1);
    move(this.rightRoot, inUse ? this.trimRight.target : 1);
    const corner = min(this.trimFrequency.value / this.sampleRateHz, HIGHEST_CORNER);
    move(this.tangent, Math.tan(Math.PI * corner));
  }

  process(block: StereoF64Block, frames: i32): void {
    if (!this.rightGain.restsAt(1)) this.applyBalance(block, frames);
    if (this.trims) this.applyTrim(block, frames);
    this.tangent.advance(frames);
  }

  clear(): void {
    this.lowState = both(0);
  }

  tidy(): void {
    this.lowState = flushed(this.lowState);
  }

  residue(): f64 {
    return peakOf(this.lowState);
  }

  /** The power gain of a side's shelf at tan(π·f / rate). */
  treblePowerAt(tangent: f64, isRight: bool): f64 {
    const root = (isRight ? this.rightRoot : this.leftRoot).target;
    return powerOfRatio(this.tangent.target, tangent * root, this.tangent.target, tangent / root);
  }

  @inline private get trims(): bool {
    return !(this.leftRoot.restsAt(1) && this.rightRoot.restsAt(1));
  }

  private applyBalance(block: StereoF64Block, frames: i32): void {
    const rightGain = this.rightGain;
    const moving = rightGain.moving;
    let gain = both(0);
    for (let i = 0; i < frames; i++) {
      if (moving || i == 0) gain = stereoOf(1 / rightGain.at(i), rightGain.at(i));
      block.set(i, times(block.at(i), gain));
    }
    rightGain.advance(frames);
  }

  private applyTrim(block: StereoF64Block, frames: i32): void {
    const moving = this.leftRoot.moving || this.rightRoot.moving || this.tangent.moving;
    let lowState = this.lowState;
    let lowShare = both(0);
    let boost = both(0);
    for (let i = 0; i < frames; i++) {
      if (moving || i == 0) {
        const root = stereoOf(this.leftRoot.at(i), this.rightRoot.at(i));
        const pole = times(root, both(this.tangent.at(i)));
        lowShare = divide(pole, add(pole, both(1)));
        boost = addProduct(both(-1), root, root);
      }
      const input = block.at(i);
      const ahead = subtract(input, lowState);
      const lowStep = times(lowShare, ahead);
      lowState = add(lowState, add(lowStep, lowStep));
      block.set(i, addProduct(input, boost, subtract(ahead, lowStep)));
    }
    this.lowState = lowState;
    this.leftRoot.advance(frames);
    this.rightRoot.advance(frames);
    if (!this.trims) this.clear();
  }
}

function rootOfGain(decibels: f64): f64 {
  return decibelsToGain(decibels / 2);
}
