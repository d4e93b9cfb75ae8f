// Sums of signals that are given by address, so that a tap on a delay line needs no copy.
import { Block } from './block';
import { DelayLine } from './delay/delay-line';
import { loadVector, mixed, storeVector } from './vector-f32';
import { Ramp } from './ramp';

/** target = a · aGain + b · bGain. Either may be the target. */
// @inline
export function weightedSum(
  target: Block,
  a: usize,
  aGain: Ramp,
  b: usize,
  bGain: Ramp,
  frames: i32,
): void {
  sumInto(target.address(0, frames), a, aGain, b, bGain, frames);
}

/** Writes a · aGain + b · bGain to a line. */
export function writeWeightedSum(
  line: DelayLine,
  a: Block,
  aGain: Ramp,
  b: Block,
  bGain: Ramp,
  frames: i32,
): void {
  sumInto(
    line.headAddress(frames),
    a.address(0, frames),
    aGain,
    b.address(0, frames),
    bGain,
    frames,
  );
  line.commit(frames);
}

function sumInto(target: usize, a: usize, aGain: Ramp, b: usize, bGain: Ramp, frames: i32): void {
  if (aGain.moving || bGain.moving) {
    const aValues = aGain.blockValues(frames);
    const bValues = bGain.blockValues(frames);
    for (let i = 0; i < frames; i += 4) {
      const sum = mixed(
        loadVector(a, i),
        aValues.vectorAt(i),
        loadVector(b, i),
        bValues.vectorAt(i),
      );
      storeVector(target, i, sum);
    }
    return;
  }
  const aGains = f32x4.splat(f32(aGain.target));
  const bGains = f32x4.splat(f32(bGain.target));
  for (let i = 0; i < frames; i += 4) {
    storeVector(target, i, mixed(loadVector(a, i), aGains, loadVector(b, i), bGains));
  }
}
