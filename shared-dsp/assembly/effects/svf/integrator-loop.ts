import { Stereo } from '../../blocks/block';
import { withoutTraces } from '../../blocks/vector-f32';
import { LoopCoefficients, outputOf, stepBand, stepLow } from './loop-coefficients';

const INAUDIBLE: f32 = 1e-9;

/** Two integrators in a loop: two poles. Left and right are the first two lanes of its states. */
@final
export class IntegratorLoop {
  private band: v128 = f32x4.splat(0);
  private low: v128 = f32x4.splat(0);

  /** `output` may be `input`. */
  process(input: Stereo, output: Stereo, tuning: LoopCoefficients, frames: i32): void {
    this.run(this, false, input, output, tuning, frames);
  }

  /** Runs this loop into `next`. In one pass, each works while the other waits for its state. */
  processInto(
    next: IntegratorLoop,
    input: Stereo,
    output: Stereo,
    tuning: LoopCoefficients,
    frames: i32,
  ): void {
    this.run(next, true, input, output, tuning, frames);
  }

  get ringing(): bool {
    const size = f32x4.add(f32x4.abs(this.band), f32x4.abs(this.low));
    return v128.any_true(f32x4.gt(size, f32x4.splat(INAUDIBLE)));
  }

  copyFrom(other: IntegratorLoop): void {
    this.band = other.band;
    this.low = other.low;
  }

  flush(): void {
    this.band = withoutTraces(this.band);
    this.low = withoutTraces(this.low);
  }

  clear(): void {
    this.band = f32x4.splat(0);
    this.low = f32x4.splat(0);
  }

  @inline private run(
    next: IntegratorLoop,
    cascaded: bool,
    input: Stereo,
    output: Stereo,
    tuning: LoopCoefficients,
    frames: i32,
  ): void {
    const rows = tuning.address;
    const leftIn = input.left.address(0, frames);
    const rightIn = input.right.address(0, frames);
    const leftOut = output.left.address(0, frames);
    const rightOut = output.right.address(0, frames);
    let band = this.band;
    let low = this.low;
    let nextBand = next.band;
    let nextLow = next.low;
    for (let offset: usize = 0, end = usize(frames) << 2; offset < end; offset += 4) {
      const at = rows + offset;
      let signal = v128.load32_lane(rightIn + offset, v128.load32_zero(leftIn + offset), 1);
      let error = f32x4.sub(signal, low);
      signal = outputOf(at, error, band, low);
      low = stepLow(at, error, band, low);
      band = stepBand(at, error, band);
      if (cascaded) {
        error = f32x4.sub(signal, nextLow);
        signal = outputOf(at, error, nextBand, nextLow);
        nextLow = stepLow(at, error, nextBand, nextLow);
        nextBand = stepBand(at, error, nextBand);
      }
      v128.store32_lane(leftOut + offset, signal, 0);
      v128.store32_lane(rightOut + offset, signal, 1);
    }
    next.band = nextBand;
    next.low = nextLow;
    this.band = band;
    this.low = low;
  }
}
