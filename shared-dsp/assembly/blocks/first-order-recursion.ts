import { Block } from './block';
import { multiplyAdd, loadVector, flushDenormals } from './vector-f32';
import { Ramp } from './ramp';

/**
 * The first-order recursion y[n] = pole[n] · y[n−1] + drive[n], four frames at a time.
 *
 * Substituted into itself twice, it becomes y[n] = p⁴·y[n−4] + (1 + p²z⁻²)(1 + p·z⁻¹)·drive[n].
 * Each frame takes the same steps whichever lane it falls in, so the result does not depend on how
 * blocks are split.
 */
@final
export class FirstOrderRecursion {
  // Each holds its last four frames.
  private poles: v128 = f32x4.splat(0);
  private drives: v128 = f32x4.splat(0);
  private outputs: v128 = f32x4.splat(0);

  clear(): void {
    this.poles = this.drives = this.outputs = f32x4.splat(0);
  }

  @inline flushState(): void {
    this.outputs = flushDenormals(this.outputs);
  }

  /** y[n] = pole · y[n−1] + gain · (1 − pole) · x[n]: a low-pass whose gain at DC is `gain`. */
  lowPass(source: usize, target: Block, pole: Ramp, gain: Ramp, frames: i32): void {
    const moving = pole.moving || gain.moving;
    const poleValues = pole.blockValues(frames, moving);
    const gainValues = gain.blockValues(frames, moving);
    let poles = f32x4.splat(f32(pole.target));
    let gains = driveGain(poles, f32x4.splat(f32(gain.target)));
    let i = 0;
    // With a pole of zero the filter is a plain gain, and only the last four frames have to be
    // remembered.
    if (!moving && pole.target == 0) {
      for (; i + 8 <= frames; i += 4) target.setVector(i, f32x4.mul(loadVector(source, i), gains));
    }
    let lastPole = this.poles;
    let lastDrive = this.drives;
    let lastOutput = this.outputs;
    let lastPole2 = f32x4.mul(lastPole, oneEarlier(lastPole, lastPole));
    let lastDrive2 = multiplyAdd(lastPole, oneEarlier(lastDrive, lastDrive), lastDrive);
    while (true) {
      if (moving) {
        poles = poleValues.vectorAt(i);
        gains = driveGain(poles, gainValues.vectorAt(i));
      }
      const drive = f32x4.mul(loadVector(source, i), gains);
      const pole2 = f32x4.mul(poles, oneEarlier(lastPole, poles));
      const drive2 = multiplyAdd(poles, oneEarlier(lastDrive, drive), drive);
      const pole4 = f32x4.mul(pole2, twoEarlier(lastPole2, pole2));
      const drive4 = multiplyAdd(pole2, twoEarlier(lastDrive2, drive2), drive2);
      const output = multiplyAdd(pole4, lastOutput, drive4);
      target.setVector(i, output);
      if (i + 4 >= frames) {
        this.poles = lastFour(lastPole, poles, frames - i);
        this.drives = lastFour(lastDrive, drive, frames - i);
        this.outputs = lastFour(lastOutput, output, frames - i);
        return;
      }
      lastPole = poles;
      lastPole2 = pole2;
      lastDrive = drive;
      lastDrive2 = drive2;
      lastOutput = output;
      i += 4;
    }
  }
}

// @inline
function driveGain(pole: v128, gain: v128): v128 {
  return f32x4.mul(f32x4.sub(f32x4.splat(1), pole), gain);
}

// @inline
export function oneEarlier(before: v128, vector: v128): v128 {
  return v128.shuffle<f32>(before, vector, 3, 4, 5, 6);
}

// @inline
export function twoEarlier(before: v128, vector: v128): v128 {
  return v128.shuffle<f32>(before, vector, 2, 3, 4, 5);
}

const eightFrames = memory.data(32, 16);

/** The last four frames, when only `count` (0 to 4) of `vector` belong to the block. */
// @inline
export function lastFour(before: v128, vector: v128, count: i32): v128 {
  v128.store(eightFrames, before);
  v128.store(eightFrames, vector, 16);
  return loadVector(eightFrames, count);
}
