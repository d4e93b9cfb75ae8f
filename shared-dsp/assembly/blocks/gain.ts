import { Block } from './block';
import { Ramp } from './ramp';

/** Writes `source` times `gain` to `target`, which may be the same block. */
export function applyGain(source: Block, target: Block, gain: Ramp, frames: i32): void {
  if (gain.moving) {
    const gains = gain.blockValues(frames);
    for (let i = 0; i < frames; i += 4)
      target.setVector(i, f32x4.mul(source.vectorAt(i), gains.vectorAt(i)));
  } else if (gain.target != 1 || source != target) {
    const fixed = f32x4.splat(f32(gain.target));
    for (let i = 0; i < frames; i += 4) target.setVector(i, f32x4.mul(source.vectorAt(i), fixed));
  }
}

/** Writes the linear blend of `from` (at 0) and `to` (at 1) to `target`, which may be either. */
export function crossfade(from: Block, to: Block, target: Block, amount: Ramp, frames: i32): void {
  if (amount.restsAt(0) || amount.restsAt(1)) {
    const source = amount.target == 0 ? from : to;
    if (source != target) target.copy(0, source, 0, frames);
    return;
  }
  const moving = amount.moving;
  const shares = amount.blockValues(frames, moving);
  let share = amount.vectorAt(0);
  for (let i = 0; i < frames; i += 4) {
    if (moving) share = shares.vectorAt(i);
    const rest = f32x4.sub(f32x4.splat(1), share);
    target.setVector(
      i,
      f32x4.add(f32x4.mul(from.vectorAt(i), rest), f32x4.mul(to.vectorAt(i), share)),
    );
  }
}
