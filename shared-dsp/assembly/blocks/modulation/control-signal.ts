// Blocks that hold a control's value for each frame.
import { Block, MAX_FRAMES } from '../block';
import { exp2 } from '../fast-math';
import { Ramp } from '../ramp';

export function fill(target: Block, value: f32, frames: i32): void {
  const values = f32x4.splat(value);
  for (let i = 0; i < frames; i += 4) target.setQuad(i, values);
}

export function writeRamp(ramp: Ramp, target: Block, frames: i32): void {
  if (!ramp.moving) fill(target, f32(ramp.target), frames);
  else for (let i = 0; i < frames; i += 4) target.setQuad(i, ramp.quad(i));
}

/** Adds `source` times `amount` to `target`. */
export function addScaled(source: Block, amount: Ramp, target: Block, frames: i32): void {
  const moving = amount.moving;
  let factor = amount.quad(0);
  for (let i = 0; i < frames; i += 4) {
    if (moving) factor = amount.quad(i);
    target.setQuad(i, f32x4.add(target.quad(i), f32x4.mul(source.quad(i), factor)));
  }
}

export function addRamp(ramp: Ramp, target: Block, frames: i32): void {
  if (ramp.restsAt(0)) return;
  for (let i = 0; i < frames; i += 4) target.setQuad(i, f32x4.add(target.quad(i), ramp.quad(i)));
}

export function transpose(frequency: Block, octaves: Block, frames: i32): void {
  for (let i = 0; i < frames; i += 4) {
    frequency.setQuad(i, f32x4.mul(frequency.quad(i), exp2(octaves.quad(i))));
  }
}

export function squareRoot(source: Block, target: Block, frames: i32): void {
  for (let i = 0; i < frames; i += 4) target.setQuad(i, f32x4.sqrt(source.quad(i)));
}

/** Multiplies by `factor`, and holds the result between `lowest` and `highest`. */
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
    block.setQuad(i, f32x4.pmin(f32x4.pmax(f32x4.mul(block.quad(i), factors), floor), ceiling));
  }
}

/** Whether a ramp has come to rest by the end of this block, however blocks are split. */
// @inline
export function hasArrived(ramp: Ramp, frames: i32): bool {
  return ramp.at(frames - 1) == ramp.target;
}

/** Decides how much of a kept control signal has to be computed again. */
@final
export class Refresh {
  private stale: bool = true;

  /** The block's frames while the signal moves; a whole block once when it stops; then none. */
  framesDue(moving: bool, frames: i32): i32 {
    const due = moving ? frames : this.stale ? MAX_FRAMES : 0;
    this.stale = moving;
    return due;
  }

  invalidate(): void {
    this.stale = true;
  }
}
