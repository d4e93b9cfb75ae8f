import { mixed, multiplyAdd, flushDenormals } from '../../blocks/vector-f32';
import { Drive, nonlinearDamping } from './drive';
import {
  BAND_LOSS,
  BAND_OUT,
  COUPLING,
  ERROR_OUT,
  LOW_FEED,
  LOW_OUT,
  StereoCoefficients,
} from './loop-coefficients';
import { Phases } from './phases';

const INAUDIBLE: f32 = 1e-9;
/**
 * Near its highest tuning Fc, every output of Fig. 18 but the low pass boosts the top octave. Drive
 * damps those outputs more, by this much of Fc² · errorOut.
 */
const CHAMBERLIN_EXTRA_DAMPING: f32 = 1.25;

/** Two integrators in a loop: two poles. Left and right are the first two lanes of its states. */
@final
export class IntegratorLoop {
  private band: v128 = f32x4.splat(0);
  private low: v128 = f32x4.splat(0);

  constructor(
    private readonly drive: Drive,
    private readonly isChamberlin: bool,
    private readonly factor: i32,
  ) {}

  /**
   * Runs this loop, and then `next` if there is one. Both share one pass, so that the processor works
   * on one while the other waits for its state. `output` may be `input`.
   */
  process(
    next: IntegratorLoop | null,
    input: Phases,
    output: Phases,
    tuning: StereoCoefficients,
    frames: i32,
  ): void {
    const isPlain = tuning.left == tuning.right && !this.drive.active;
    const last = next ? next : this;
    // `run` is inlined once for each case, so that no loop tests for what its case cannot need.
    if (this.factor > 1) this.run(last, next != null, false, true, input, output, tuning, frames);
    else if (!isPlain) this.run(last, next != null, false, false, input, output, tuning, frames);
    else if (next) this.run(last, true, true, false, input, output, tuning, frames);
    else this.run(last, false, true, false, input, output, tuning, frames);
  }

  get ringing(): bool {
    const size = f32x4.add(f32x4.abs(this.band), f32x4.abs(this.low));
    return v128.any_true(f32x4.gt(size, f32x4.splat(INAUDIBLE)));
  }

  copyFrom(other: IntegratorLoop): void {
    this.band = other.band;
    this.low = other.low;
  }

  flushState(): void {
    this.band = flushDenormals(this.band);
    this.low = flushDenormals(this.low);
  }

  clear(): void {
    this.band = f32x4.splat(0);
    this.low = f32x4.splat(0);
  }

  @inline private run(
    next: IntegratorLoop,
    cascaded: bool,
    isPlain: bool,
    isOversampled: bool,
    input: Phases,
    output: Phases,
    tuning: StereoCoefficients,
    frames: i32,
  ): void {
    const leftRows = tuning.left.address;
    const rightRows = tuning.right.address;
    const driven = !isPlain && this.drive.active;
    const strengths = this.drive.strength.address(0, frames);
    const extraDamping = f32x4.splat(this.isChamberlin ? CHAMBERLIN_EXTRA_DAMPING : 0);
    const factor = this.factor;
    let leftIn = input[0].left.address(0, frames);
    let rightIn = input[0].right.address(0, frames);
    let leftOut = output[0].left.address(0, frames);
    let rightOut = output[0].right.address(0, frames);
    let band = this.band;
    let low = this.low;
    let nextBand = next.band;
    let nextLow = next.low;
    for (let offset: usize = 0, end = usize(frames) << 2; offset < end; offset += 4) {
      const left = leftRows + offset;
      let coupling = v128.load32_splat(left, COUPLING);
      let bandLoss = v128.load32_splat(left, BAND_LOSS);
      let lowFeed = v128.load32_splat(left, LOW_FEED);
      let errorOut = v128.load32_splat(left, ERROR_OUT);
      let bandOut = v128.load32_splat(left, BAND_OUT);
      let lowOut = v128.load32_splat(left, LOW_OUT);
      if (!isPlain) {
        const right = rightRows + offset;
        coupling = v128.load32_lane(right, coupling, 1, COUPLING);
        bandLoss = v128.load32_lane(right, bandLoss, 1, BAND_LOSS);
        lowFeed = v128.load32_lane(right, lowFeed, 1, LOW_FEED);
        errorOut = v128.load32_lane(right, errorOut, 1, ERROR_OUT);
        bandOut = v128.load32_lane(right, bandOut, 1, BAND_OUT);
        lowOut = v128.load32_lane(right, lowOut, 1, LOW_OUT);
      }
      let strength = f32x4.splat(0);
      if (driven) {
        const treble = f32x4.mul(f32x4.mul(coupling, coupling), errorOut);
        strength = f32x4.mul(
          v128.load32_splat(strengths + offset),
          multiplyAdd(treble, extraDamping, f32x4.splat(1)),
        );
      }
      let phase = 0;
      do {
        if (isOversampled) {
          leftIn = input[phase].left.address(0, frames);
          rightIn = input[phase].right.address(0, frames);
          leftOut = output[phase].left.address(0, frames);
          rightOut = output[phase].right.address(0, frames);
        }
        let signal = v128.load32_lane(rightIn + offset, v128.load32_zero(leftIn + offset), 1);
        let error = f32x4.sub(signal, low);
        if (driven) error = dampedError(error, band, coupling, bandLoss, strength);
        signal = multiplyAdd(errorOut, error, mixed(band, bandOut, low, lowOut));
        low = multiplyAdd(lowFeed, error, multiplyAdd(coupling, band, low));
        band = multiplyAdd(coupling, error, afterLoss(band, bandLoss));
        if (cascaded) {
          error = f32x4.sub(signal, nextLow);
          if (driven) error = dampedError(error, nextBand, coupling, bandLoss, strength);
          signal = multiplyAdd(errorOut, error, mixed(nextBand, bandOut, nextLow, lowOut));
          nextLow = multiplyAdd(lowFeed, error, multiplyAdd(coupling, nextBand, nextLow));
          nextBand = multiplyAdd(coupling, error, afterLoss(nextBand, bandLoss));
        }
        v128.store32_lane(leftOut + offset, signal, 0);
        v128.store32_lane(rightOut + offset, signal, 1);
      } while (isOversampled && ++phase < factor);
    }
    next.band = nextBand;
    next.low = nextLow;
    this.band = band;
    this.low = low;
  }
}

// @inline
function afterLoss(band: v128, bandLoss: v128): v128 {
  return f32x4.sub(band, f32x4.mul(bandLoss, band));
}

// @inline
function dampedError(
  error: v128,
  band: v128,
  coupling: v128,
  bandLoss: v128,
  strength: v128,
): v128 {
  const swing = multiplyAdd(coupling, error, f32x4.add(band, afterLoss(band, bandLoss)));
  return f32x4.sub(error, nonlinearDamping(swing, coupling, strength));
}
