import { Block } from './block';
import { multiplyAdd, loadVector, storeVector, withoutTraces } from './vector-f32';
import { Ramp } from './ramp';

/**
 * The first-order recursion y[n] = pole[n] · y[n−1] + drive[n], four frames at a time.
 *
 * Put into itself twice, it becomes y[n] = p⁴·y[n−4] + (1 + p²z⁻²)(1 + p·z⁻¹)·drive[n]. Each frame takes
 * the same steps whichever lane it falls in, so the result does not depend on the split.
 */
@final
export class FirstOrderRecursion {
  // The last four frames of each.
  private poles: v128 = f32x4.splat(0);
  private drives: v128 = f32x4.splat(0);
  private outputs: v128 = f32x4.splat(0);

  clear(): void {
    this.poles = this.drives = this.outputs = f32x4.splat(0);
  }

  @inline tidy(): void {
    this.outputs = withoutTraces(this.outputs);
  }

  /** Runs with a pole for each frame. Either input may be the target. */
  run(drives: usize, poles: usize, target: usize, frames: i32): void {
    let lastPole = this.poles;
    let lastDrive = this.drives;
    let lastOutput = this.outputs;
    let lastPole2 = f32x4.mul(lastPole, oneEarlier(lastPole, lastPole));
    let lastDrive2 = multiplyAdd(lastPole, oneEarlier(lastDrive, lastDrive), lastDrive);
    for (let i = 0; i < frames; i += 4) {
      const pole = loadVector(poles, i);
      const drive = loadVector(drives, i);
      const pole2 = f32x4.mul(pole, oneEarlier(lastPole, pole));
      const drive2 = multiplyAdd(pole, oneEarlier(lastDrive, drive), drive);
      const pole4 = f32x4.mul(pole2, twoEarlier(lastPole2, pole2));
      const drive4 = multiplyAdd(pole2, twoEarlier(lastDrive2, drive2), drive2);
      const output = multiplyAdd(pole4, lastOutput, drive4);
      storeVector(target, i, output);
      if (i + 4 > frames) {
        lastPole = lastFour(lastPole, pole, frames - i);
        lastDrive = lastFour(lastDrive, drive, frames - i);
        lastOutput = lastFour(lastOutput, output, frames - i);
        break;
      }
      lastPole = pole;
      lastPole2 = pole2;
      lastDrive = drive;
      lastDrive2 = drive2;
      lastOutput = output;
    }
    this.poles = lastPole;
    this.drives = lastDrive;
    this.outputs = lastOutput;
  }

  /** y[n] = pole · y[n−1] + gain · (1 − pole) · x[n]: a low-pass whose gain at DC is `gain`. */
  lowPass(source: usize, target: Block, pole: Ramp, gain: Ramp, frames: i32): void {
    const output = target.address(0, frames);
    const fixedPole = f32x4.splat(f32(pole.target));
    if (!pole.moving && !gain.moving && i32x4.all_true(f32x4.eq(this.poles, fixedPole))) {
      const fixedGain = driveGain(fixedPole, f32x4.splat(f32(gain.target)));
      // With no pole it is a plain gain, and only the last four frames have to be remembered.
      const plain = pole.target == 0 ? max(frames - 4, 0) & ~3 : 0;
      for (let i = 0; i < plain; i += 4)
        target.setVector(i, f32x4.mul(loadVector(source, i), fixedGain));
      const skipped = usize(plain) << 2;
      this.runWithFixedPole(source + skipped, fixedGain, output + skipped, frames - plain);
      return;
    }
    for (let i = 0; i < frames; i += 4) {
      const poles = pole.vectorAt(i);
      movingPoles.setVector(i, poles);
      target.setVector(i, f32x4.mul(loadVector(source, i), driveGain(poles, gain.vectorAt(i))));
    }
    this.run(output, movingPoles.address(0, frames), output, frames);
  }

  /** What `run` gives when the pole stays as it was, in half the steps. */
  private runWithFixedPole(source: usize, gain: v128, target: usize, frames: i32): void {
    const pole = this.poles;
    const pole2 = f32x4.mul(pole, pole);
    const pole4 = f32x4.mul(pole2, pole2);
    let lastDrive = this.drives;
    let lastOutput = this.outputs;
    let lastDrive2 = multiplyAdd(pole, oneEarlier(lastDrive, lastDrive), lastDrive);
    for (let i = 0; i < frames; i += 4) {
      const drive = f32x4.mul(loadVector(source, i), gain);
      const drive2 = multiplyAdd(pole, oneEarlier(lastDrive, drive), drive);
      const drive4 = multiplyAdd(pole2, twoEarlier(lastDrive2, drive2), drive2);
      const output = multiplyAdd(pole4, lastOutput, drive4);
      storeVector(target, i, output);
      if (i + 4 > frames) {
        lastDrive = lastFour(lastDrive, drive, frames - i);
        lastOutput = lastFour(lastOutput, output, frames - i);
        break;
      }
      lastDrive = drive;
      lastDrive2 = drive2;
      lastOutput = output;
    }
    this.drives = lastDrive;
    this.outputs = lastOutput;
  }
}

const movingPoles = Block.create();

// @inline
function driveGain(pole: v128, gain: v128): v128 {
  return f32x4.mul(f32x4.sub(f32x4.splat(1), pole), gain);
}

// @inline
function oneEarlier(before: v128, vector: v128): v128 {
  return v128.shuffle<f32>(before, vector, 3, 4, 5, 6);
}

// @inline
function twoEarlier(before: v128, vector: v128): v128 {
  return v128.shuffle<f32>(before, vector, 2, 3, 4, 5);
}

/** The last four frames, when only `count` (1 to 3) of `vector` belong to the block. */
// @inline
function lastFour(before: v128, vector: v128, count: i32): v128 {
  if (count == 1) return v128.shuffle<f32>(before, vector, 1, 2, 3, 4);
  return count == 2 ? twoEarlier(before, vector) : oneEarlier(before, vector);
}
