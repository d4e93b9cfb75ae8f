import { Block } from '../../blocks/block';
import { FirstOrderRecursion } from '../../blocks/first-order-recursion';
import { fadeBetween, loadVector, storeVector } from '../../blocks/vector-f32';
import { Ramp } from '../../blocks/ramp';
import { turnLattice } from '../../blocks/delay/allpass';
import { DelayLine } from '../../blocks/delay/delay-line';
import { Tap, TapFader } from '../../blocks/delay/delay-tap';

const poles = Block.create();
const drives = Block.create();
const formerDrives = Block.create();

/**
 * A lattice all-pass whose length swings about its tap, read by all-pass interpolation. With the
 * swing split into whole frames and a fraction f from −½ to ½, the interpolator is
 * y[n] = p · y[n−1] + older − p · newer, where p = f / (2 + f). With no swing it is exact.
 */
@final
export class ModulatedAllpass {
  readonly line: DelayLine;
  readonly tap: Tap;
  private readonly interpolator: FirstOrderRecursion = new FirstOrderRecursion();
  /** How far from the tap a read can lie. The tap must stay 4 frames longer than this. */
  private readonly reachFrames: i32;

  constructor(maxDelayFrames: i32, maxSwingFrames: f64, fader: TapFader) {
    const reachFrames = i32(maxSwingFrames) + 3;
    const line = new DelayLine(maxDelayFrames + reachFrames);
    this.reachFrames = reachFrames;
    this.line = line;
    this.tap = new Tap(line, fader);
  }

  clear(): void {
    this.line.clear();
    this.interpolator.clear();
  }

  @inline tidy(): void {
    this.line.tidy();
    this.interpolator.tidy();
  }

  /** `swing` holds the frames to add to the length, for each frame of the block. */
  processInto(target: usize, source: Block, swing: Block, gain: Ramp, frames: i32): void {
    const tap = this.tap;
    const runFrames = (tap.shortestFrames - this.reachFrames) & ~3;
    for (let start = 0; start < frames; start += runFrames) {
      const count = min(runFrames, frames - start);
      const swings = swing.address(start, count);
      this.gather(tap.delayFrames, swings, drives, count);
      if (tap.fading) this.fadeFromFormer(swings, start, count);
      const delayed = drives.address(0, count);
      this.interpolator.run(delayed, poles.address(0, count), delayed, count);
      turnLattice(target, source, start, count, delayed, this.line, gain);
    }
  }

  /** Works out the interpolator's poles, and its drive from the line. */
  private gather(delayFrames: i32, swings: usize, target: Block, count: i32): void {
    const poleAddress = poles.address(0, count);
    let i = 0;
    while (i < count) {
      // The whole part seldom changes, and until it does the reads are contiguous.
      const whole = nearest(load<f32>(swings + (usize(i) << 2)));
      const wholes = f32x4.splat(whole);
      const older = this.line.addressAgo(delayFrames + i32(whole), count + 1);
      for (; i < count; i += 4) {
        const fraction = f32x4.sub(loadVector(swings, i), wholes);
        if (v128.any_true(f32x4.ge(f32x4.abs(fraction), f32x4.splat(0.5)))) break;
        const pole = f32x4.div(fraction, f32x4.add(fraction, f32x4.splat(2)));
        storeVector(poleAddress, i, pole);
        target.setVector(
          i,
          f32x4.sub(loadVector(older, i), f32x4.mul(pole, loadVector(older + 4, i))),
        );
      }
      for (const end = min(i + 4, count); i < end; i++)
        this.gatherOne(delayFrames, swings, target, i);
    }
  }

  @inline private gatherOne(delayFrames: i32, swings: usize, target: Block, i: i32): void {
    const swing = load<f32>(swings + (usize(i) << 2));
    const whole = nearest(swing);
    const fraction = swing - whole;
    const pole = fraction / (fraction + 2);
    const older = this.line.addressAgo(delayFrames + i32(whole), i + 2) + (usize(i) << 2);
    poles.set(i, pole);
    target.set(i, load<f32>(older) - pole * load<f32>(older, 4));
  }

  /**
   * The interpolator delays the fade too, by p / (1 − p) frames, and p jumps at each whole frame of
   * swing. The fade is read that much early, or each jump would tick.
   */
  private fadeFromFormer(swings: usize, start: i32, count: i32): void {
    const fade = this.tap.fader!.share;
    this.gather(this.tap.formerDelayFrames, swings, formerDrives, count);
    for (let i = 0; i < count; i += 4) {
      const pole = poles.vectorAt(i);
      const lag = f32x4.div(pole, f32x4.sub(f32x4.splat(1), pole));
      const share = fade.vectorAt(start + i);
      const slope = f32x4.sub(share, fade.vectorAt(start + i - 1));
      const early = f32x4.add(share, f32x4.mul(slope, lag));
      drives.setVector(i, fadeBetween(formerDrives.vectorAt(i), drives.vectorAt(i), early));
    }
  }
}
