// Sums of signals that are given by address, so that a tap on a delay line needs no copy.
import { Block, Stereo } from './block';
import { DelayLine } from './delay/delay-line';
import { loadVector } from './vector-f32';
import { Ramp } from './ramp';

/** Writes the mean of the two sides to a line. */
export function writeMono(input: Stereo, line: DelayLine, frames: i32): void {
  const left = input.left;
  const right = input.right;
  const samples = line.samples;
  const head = line.head;
  for (let i = 0; i < frames; i += 4) {
    samples.setVector(
      head + i,
      f32x4.mul(f32x4.add(left.vectorAt(i), right.vectorAt(i)), f32x4.splat(0.5)),
    );
  }
  line.commit(frames);
}

/** target = a · aGain + b · bGain. Either may be the target. */
export function weightedSum(
  target: Block,
  a: usize,
  aGain: Ramp,
  b: usize,
  bGain: Ramp,
  frames: i32,
): void {
  const moving = aGain.moving || bGain.moving;
  let aGains = f32x4.splat(f32(aGain.target));
  let bGains = f32x4.splat(f32(bGain.target));
  for (let i = 0; i < frames; i += 4) {
    if (moving) {
      aGains = aGain.vectorAt(i);
      bGains = bGain.vectorAt(i);
    }
    target.setVector(
      i,
      f32x4.add(f32x4.mul(loadVector(a, i), aGains), f32x4.mul(loadVector(b, i), bGains)),
    );
  }
}

/** target = (a + b + c) − (d + e) − (f + g) · gain, in one pass. */
// prettier-ignore
export function sumOfSeven(
  target: Block,
  a: usize, b: usize, c: usize,
  d: usize, e: usize,
  f: usize, g: usize, gain: Ramp,
  frames: i32,
): void {
  const moving = gain.moving;
  let gains = f32x4.splat(f32(gain.target));
  for (let i = 0; i < frames; i += 4) {
    if (moving) gains = gain.vectorAt(i);
    const added = f32x4.add(f32x4.add(loadVector(a, i), loadVector(b, i)), loadVector(c, i));
    const taken = f32x4.add(loadVector(d, i), loadVector(e, i));
    const scaled = f32x4.mul(f32x4.add(loadVector(f, i), loadVector(g, i)), gains);
    target.setVector(i, f32x4.sub(f32x4.sub(added, taken), scaled));
  }
}
