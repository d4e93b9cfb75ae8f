import { Block } from '../../blocks/block';
import { fadeBetween, loadVector, multiplyAdd } from '../../blocks/vector-f32';
import { Ramp } from '../../blocks/ramp';
import { rotateLattice } from '../../blocks/delay/allpass';
import { DelayLine } from '../../blocks/delay/delay-line';
import { Tap, TapFader } from '../../blocks/delay/delay-tap';
import { AllpassInterpolator } from './allpass-interpolator';

const fadedOlder = Block.create();
const fadedNewer = Block.create();
const interpolated = Block.create();

/** A lattice all-pass whose length swings about its tap. */
@final
export class ModulatedAllpass {
  readonly line: DelayLine;
  readonly tap: Tap;
  private readonly interpolator: AllpassInterpolator = new AllpassInterpolator();
  /** How far from the tap a read can lie. The tap must stay 4 frames longer than this. */
  private readonly reachFrames: i32;

  constructor(maxDelayFrames: i32, maxExcursionFrames: f64, fader: TapFader) {
    const reachFrames = i32(maxExcursionFrames) + 3;
    const line = new DelayLine(maxDelayFrames + reachFrames);
    this.reachFrames = reachFrames;
    this.line = line;
    this.tap = new Tap(line, fader);
  }

  clear(): void {
    this.line.clear();
    this.interpolator.clear();
  }

  @inline flushState(): void {
    this.line.flushState();
    this.interpolator.flushState();
  }

  /** `excursion` holds the frames to add to the length, for each frame of the block. */
  processInto(target: usize, source: Block, excursion: Block, gain: Ramp, frames: i32): void {
    const tap = this.tap;
    const runFrames = (tap.shortestFrames - this.reachFrames) & ~3;
    let start = 0;
    while (start < frames) {
      let count = min(runFrames, frames - start);
      // The excursion's whole part seldom changes, and until it does the reads are contiguous.
      const whole = nearest(excursion.at(start));
      let older = this.line.addressAgo(tap.delayFrames + i32(whole), count + 1);
      let newer = older + 4;
      if (tap.fading) {
        this.fadeFromFormer(older, excursion, whole, start, count);
        older = fadedOlder.address(0, count);
        newer = fadedNewer.address(0, count);
      }
      const delayed = interpolated.address(0, count);
      count = this.interpolator.run(
        older,
        newer,
        excursion.address(start, count),
        whole,
        delayed,
        count,
      );
      rotateLattice(target, source, start, count, delayed, this.line, gain);
      start += count;
    }
  }

  /**
   * The interpolator delays the fade too, by half the fraction, which jumps at each whole frame of
   * excursion. The fade is read that much early, or each jump would tick.
   */
  private fadeFromFormer(
    latest: usize,
    excursion: Block,
    whole: f32,
    start: i32,
    count: i32,
  ): void {
    const fade = this.tap.fader!.share;
    const former = this.line.addressAgo(this.tap.formerDelayFrames + i32(whole), count + 1);
    for (let i = 0; i < count; i += 4) {
      const fraction = f32x4.sub(excursion.vectorAt(start + i), f32x4.splat(whole));
      const share = fade.vectorAt(start + i);
      const slope = f32x4.sub(share, fade.vectorAt(start + i - 1));
      const early = multiplyAdd(slope, f32x4.mul(fraction, f32x4.splat(0.5)), share);
      fadedOlder.setVector(i, fadeBetween(loadVector(former, i), loadVector(latest, i), early));
      fadedNewer.setVector(
        i,
        fadeBetween(loadVector(former + 4, i), loadVector(latest + 4, i), early),
      );
    }
  }
}
