// Blocks that hold a control's value for each frame.
import { Block, MAX_FRAMES } from '../../blocks/block';
import { exp2 } from '../../blocks/fast-math';
import { Ramp } from '../../blocks/ramp';

export const enum Side {
  Left,
  Right,
}

export function fill(target: Block, value: f32, frames: i32): void {
  const values = f32x4.splat(value);
  for (let i = 0; i < frames; i += 4) target.setVector(i, values);
}

/** Adds `source` times `amount` to `target`. */
export function addScaled(source: Block, amount: Ramp, target: Block, frames: i32): void {
  const moving = amount.moving;
  let factor = amount.vectorAt(0);
  for (let i = 0; i < frames; i += 4) {
    if (moving) factor = amount.vectorAt(i);
    target.setVector(i, f32x4.add(target.vectorAt(i), f32x4.mul(source.vectorAt(i), factor)));
  }
}

export function addRamp(ramp: Ramp, target: Block, frames: i32): void {
  if (ramp.restsAt(0)) return;
  for (let i = 0; i < frames; i += 4)
    target.setVector(i, f32x4.add(target.vectorAt(i), ramp.vectorAt(i)));
}

/**
 * Transposes by `octaves`. The frequency was limited to 1/`excess` of its setting, which a downward
 * shift first undoes.
 */
export function transpose(frequency: Block, excess: Ramp, octaves: Block, frames: i32): void {
  const isHeld = !excess.restsAt(1);
  for (let i = 0; i < frames; i += 4) {
    let ratio = exp2(octaves.vectorAt(i));
    if (isHeld)
      ratio = f32x4.pmax(ratio, f32x4.pmin(f32x4.mul(ratio, excess.vectorAt(i)), f32x4.splat(1)));
    frequency.setVector(i, f32x4.mul(frequency.vectorAt(i), ratio));
  }
}

export function squareRoot(source: Block, target: Block, frames: i32): void {
  for (let i = 0; i < frames; i += 4) target.setVector(i, f32x4.sqrt(source.vectorAt(i)));
}

/** Multiplies by `factor`, and clamps the result between `lowest` and `highest`. */
export function scaleWithin(
  block: Block,
  factor: f32,
  lowest: f32,
  highest: f32,
  frames: i32,
): void {
  const factors = f32x4.splat(factor);
  const floor = f32x4.splat(lowest);
  const ceiling = f32x4.splat(highest);
  for (let i = 0; i < frames; i += 4) {
    block.setVector(
      i,
      f32x4.pmin(f32x4.pmax(f32x4.mul(block.vectorAt(i), factors), floor), ceiling),
    );
  }
}

/** Whether a ramp has come to rest by the end of this block, however blocks are split. */
// @inline
export function hasGlideEnded(ramp: Ramp, frames: i32): bool {
  return ramp.at(frames - 1) == ramp.target;
}

/** Decides how much of a cached control signal has to be computed again. */
@final
export class StaleFlag {
  private stale: bool = true;

  /** Returns `frames` while the signal moves, a whole block once after it stops, and 0 from then on. */
  framesToCompute(moving: bool, frames: i32): i32 {
    const dueFrames = moving ? frames : this.stale ? MAX_FRAMES : 0;
    this.stale = moving;
    return dueFrames;
  }

  invalidate(): void {
    this.stale = true;
  }
}
