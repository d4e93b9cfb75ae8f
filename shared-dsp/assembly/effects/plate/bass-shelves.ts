// The four first-order shelves run side by side in the lanes of a vector, which is quicker than four
// of FirstOrderRecursion along time.
import { Block } from '../../blocks/block';
import { Ramp } from '../../blocks/ramp';
import { loadVector, multiplyAdd, flushDenormals } from '../../blocks/vector-f32';
import { bassCoefficient, bassPole } from './coefficients';
import { TankHalf } from './tank-half';

const firstOfA = Block.create();
const secondOfA = Block.create();
const firstOfB = Block.create();
const secondOfB = Block.create();

/**
 * A low shelf before each of the tank's four decay gains, which turns that gain into another for the
 * bass. Together they are decay · high-pass + bassDecay · low-pass, which never exceeds the larger of
 * the two gains. Those two gains are what glides, so that this also holds while they move.
 */
@final
export class TankBassShelves {
  private readonly bassDecay: Ramp;
  private readonly pole: Ramp;
  // The low-pass filters' last input, and their last two outputs.
  private drive: v128 = f32x4.splat(0);
  private lows: v128 = f32x4.splat(0);
  private olderLows: v128 = f32x4.splat(0);
  private wanted: bool = false;
  private active: bool = false;

  constructor(private readonly decay: Ramp) {
    this.bassDecay = new Ramp(decay.glideFrames);
    this.pole = new Ramp(decay.glideFrames);
  }

  /** Call when `decay` has its new target. `warped` is tan(π · f / rate) at the crossover. */
  glideTo(ratio: f64, warped: f64): void {
    const decay = this.decay.target;
    const bassDecay = bassCoefficient(decay, ratio);
    const pole = bassPole(warped, ratio, bassDecay / decay);
    this.wanted = ratio != 1;
    if (!this.active) {
      this.bassDecay.jumpTo(this.decay.at(-1));
      this.pole.jumpTo(pole);
      this.clear();
      this.active = this.wanted;
    }
    this.bassDecay.glideTo(bassDecay);
    this.pole.glideTo(pole);
  }

  /** Ends the glide, and starts from silence. */
  reset(): void {
    this.advance(i32.MAX_VALUE);
    this.clear();
    this.active = this.wanted;
  }

  /**
   * The shelves switch off only here, on the 128-frame grid, so that the output does not depend on
   * how blocks are split.
   */
  @inline flushState(): void {
    this.lows = flushDenormals(this.lows);
    this.olderLows = flushDenormals(this.olderLows);
    if (!this.bassDecay.moving && !this.decay.moving) this.active = this.wanted;
  }

  /** Puts the shelves after the outputs of the four delays. */
  @inline process(a: TankHalf, b: TankHalf, frames: i32): void {
    if (!this.active) return;
    this.filter(a.firstOutput, a.secondOutput, b.firstOutput, b.secondOutput, frames);
    a.firstOutput = firstOfA.address(0, frames);
    a.secondOutput = secondOfA.address(0, frames);
    b.firstOutput = firstOfB.address(0, frames);
    b.secondOutput = secondOfB.address(0, frames);
    this.advance(frames);
  }

  /** One shelf's power gain at the frequency whose tan(π · f / rate) is `warped`. */
  powerGain(warped: f64): f64 {
    const gain = this.bassDecay.target / this.decay.target;
    const ratio = (warped * (1 + this.pole.target)) / (1 - this.pole.target);
    return (gain * gain + ratio * ratio) / (1 + ratio * ratio);
  }

  private filter(a: usize, b: usize, c: usize, d: usize, frames: i32): void {
    const moving = this.decay.moving || this.bassDecay.moving || this.pole.moving;
    // At rest, only the first vector is read.
    const rampFrames = moving ? frames : 4;
    const bassDecays = this.bassDecay.blockValues(rampFrames);
    const decays = this.decay.blockValues(rampFrames);
    const poleValues = this.pole.blockValues(rampFrames);
    const one = f32x4.splat(1);
    let drive = this.drive;
    let lows = this.lows;
    let olderLows = this.olderLows;
    let poles = one;
    let lifts = one;
    for (let i = 0; i < frames; i += 4) {
      if (moving || i == 0) {
        const gains = f32x4.div(bassDecays.vectorAt(i), decays.vectorAt(i));
        lifts = f32x4.mul(f32x4.sub(gains, one), f32x4.splat(0.5));
        poles = poleValues.vectorAt(i);
      }
      const drives = f32x4.sub(one, poles);
      const drivenA = f32x4.mul(loadVector(a, i), drives);
      const drivenB = f32x4.mul(loadVector(b, i), drives);
      const drivenC = f32x4.mul(loadVector(c, i), drives);
      const drivenD = f32x4.mul(loadVector(d, i), drives);

      // From four frames of one signal in each vector, to one frame of the four signals.
      const earlyAC = zipLow(drivenA, drivenC);
      const earlyBD = zipLow(drivenB, drivenD);
      const lateAC = zipHigh(drivenA, drivenC);
      const lateBD = zipHigh(drivenB, drivenD);
      const drive0 = zipLow(earlyAC, earlyBD);
      const drive1 = zipHigh(earlyAC, earlyBD);
      const drive2 = zipLow(lateAC, lateBD);
      const drive3 = zipHigh(lateAC, lateBD);
      const lows0 = lowPassed(
        v128.shuffle<f32>(poles, poles, 0, 0, 0, 0),
        drive0,
        drive,
        olderLows,
      );
      const lows1 = lowPassed(v128.shuffle<f32>(poles, poles, 1, 1, 1, 1), drive1, drive0, lows);
      const lows2 = lowPassed(v128.shuffle<f32>(poles, poles, 2, 2, 2, 2), drive2, drive1, lows0);
      const lows3 = lowPassed(v128.shuffle<f32>(poles, poles, 3, 3, 3, 3), drive3, drive2, lows1);

      // The sum of two frames puts a zero at Nyquist, so that the treble is left exactly alone.
      const sum0 = f32x4.add(lows, lows0);
      const sum1 = f32x4.add(lows0, lows1);
      const sum2 = f32x4.add(lows1, lows2);
      const sum3 = f32x4.add(lows2, lows3);
      const evenAB = zipLow(sum0, sum2);
      const oddAB = zipLow(sum1, sum3);
      const evenCD = zipHigh(sum0, sum2);
      const oddCD = zipHigh(sum1, sum3);
      firstOfA.setVector(i, multiplyAdd(zipLow(evenAB, oddAB), lifts, loadVector(a, i)));
      secondOfA.setVector(i, multiplyAdd(zipHigh(evenAB, oddAB), lifts, loadVector(b, i)));
      firstOfB.setVector(i, multiplyAdd(zipLow(evenCD, oddCD), lifts, loadVector(c, i)));
      secondOfB.setVector(i, multiplyAdd(zipHigh(evenCD, oddCD), lifts, loadVector(d, i)));

      if (i + 4 > frames) {
        const count = frames - i;
        drive = count == 1 ? drive0 : count == 2 ? drive1 : drive2;
        olderLows = count == 1 ? lows : count == 2 ? lows0 : lows1;
        lows = count == 1 ? lows0 : count == 2 ? lows1 : lows2;
        break;
      }
      drive = drive3;
      olderLows = lows2;
      lows = lows3;
    }
    this.drive = drive;
    this.olderLows = olderLows;
    this.lows = lows;
  }

  private clear(): void {
    this.drive = this.olderLows = this.lows = f32x4.splat(0);
  }

  private advance(frames: i32): void {
    this.bassDecay.advance(frames);
    this.pole.advance(frames);
  }
}

/**
 * y[n] = pole · y[n−1] + drive[n], substituted into itself so that no frame waits for the one
 * before.
 */
// @inline
function lowPassed(pole: v128, drive: v128, lastDrive: v128, twoFramesAgo: v128): v128 {
  return multiplyAdd(f32x4.mul(pole, pole), twoFramesAgo, multiplyAdd(pole, lastDrive, drive));
}

// @inline
function zipLow(first: v128, second: v128): v128 {
  return v128.shuffle<f32>(first, second, 0, 4, 1, 5);
}

// @inline
function zipHigh(first: v128, second: v128): v128 {
  return v128.shuffle<f32>(first, second, 2, 6, 3, 7);
}
