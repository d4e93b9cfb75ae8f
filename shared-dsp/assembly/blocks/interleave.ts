import { Block, Stereo } from './block';

/** Writes frames of `source` to `target` as left, right, left, right. Positions count frames. */
export function interleave(source: Stereo, from: i32, target: Block, to: i32, frames: i32): void {
  const left = source.left;
  const right = source.right;
  for (let i = 0; i < frames; i += 4) {
    const lefts = left.vectorAt(from + i);
    const rights = right.vectorAt(from + i);
    target.setVector(2 * (to + i), v128.shuffle<f32>(lefts, rights, 0, 4, 1, 5));
    target.setVector(2 * (to + i) + 4, v128.shuffle<f32>(lefts, rights, 2, 6, 3, 7));
  }
}

/** Undoes `interleave`. */
export function deinterleave(source: Block, from: i32, target: Stereo, to: i32, frames: i32): void {
  const left = target.left;
  const right = target.right;
  for (let i = 0; i < frames; i += 4) {
    const early = source.vectorAt(2 * (from + i));
    const late = source.vectorAt(2 * (from + i) + 4);
    left.setVector(to + i, v128.shuffle<f32>(early, late, 0, 2, 4, 6));
    right.setVector(to + i, v128.shuffle<f32>(early, late, 1, 3, 5, 7));
  }
}
