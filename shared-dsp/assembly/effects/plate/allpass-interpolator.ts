// This repeats the steps of FirstOrderRecursion, and computes the poles in the same loop. The processor
// then does that work while each output waits for the one before.
import { lastFour, oneEarlier, twoEarlier } from '../../blocks/first-order-recursion';
import { loadVector, multiplyAdd, storeVector, flushDenormals } from '../../blocks/vector-f32';

/**
 * Reads between two frames of a line. With an excursion split into whole frames and a fraction f
 * from −½ to ½, it is y[n] = p · y[n−1] + older − p · newer, where p = f / (2 + f). With no
 * excursion it is exact.
 */
@final
export class AllpassInterpolator {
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

  /**
   * Stops early where the excursion's whole part is no longer `whole`. Returns the frames that it
   * wrote.
   */
  run(older: usize, newer: usize, excursions: usize, whole: f32, target: usize, frames: i32): i32 {
    const wholes = f32x4.splat(whole);
    const two = f32x4.splat(2);
    let lastPole = this.poles;
    let lastDrive = this.drives;
    let lastOutput = this.outputs;
    let lastPole2 = f32x4.mul(lastPole, oneEarlier(lastPole, lastPole));
    let lastDrive2 = multiplyAdd(lastPole, oneEarlier(lastDrive, lastDrive), lastDrive);
    let i = 0;
    while (true) {
      const excursion = loadVector(excursions, i);
      const fraction = f32x4.sub(excursion, wholes);
      const pole = f32x4.div(fraction, f32x4.add(fraction, two));
      const drive = f32x4.sub(loadVector(older, i), f32x4.mul(pole, loadVector(newer, i)));
      const pole2 = f32x4.mul(pole, oneEarlier(lastPole, pole));
      const drive2 = multiplyAdd(pole, oneEarlier(lastDrive, drive), drive);
      const pole4 = f32x4.mul(pole2, twoEarlier(lastPole2, pole2));
      const drive4 = multiplyAdd(pole2, twoEarlier(lastDrive2, drive2), drive2);
      const output = multiplyAdd(pole4, lastOutput, drive4);
      storeVector(target, i, output);
      const changedLanes = i32x4.bitmask(f32x4.ne(f32x4.nearest(excursion), wholes));
      if (changedLanes != 0 || i + 4 >= frames) {
        const count = min(ctz(changedLanes | 16), frames - i);
        this.poles = lastFour(lastPole, pole, count);
        this.drives = lastFour(lastDrive, drive, count);
        this.outputs = lastFour(lastOutput, output, count);
        return i + count;
      }
      lastPole = pole;
      lastPole2 = pole2;
      lastDrive = drive;
      lastDrive2 = drive2;
      lastOutput = output;
      i += 4;
    }
  }
}
