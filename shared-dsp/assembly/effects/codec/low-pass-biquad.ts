import { add, addProduct, both, flushed, peakOf, StereoF64, subtract, times } from './stereo-f64';

/**
 * A fixed low-pass biquad with its zeros on the unit circle and no gain normalisation. It is
 * cheaper than the other effects' second-order filters, whose coefficients can change.
 */
@final
export class LowPassBiquad {
  /** The gain at 0 Hz. */
  readonly gain: f64;
  private readonly b1: StereoF64;
  private readonly a1: StereoF64;
  private readonly a2: StereoF64;
  private first: StereoF64 = both(0);
  private second: StereoF64 = both(0);

  /** The corner and the notch are given as tan(π·f / rate), so a notch at Nyquist is infinite. */
  constructor(corner: f64, damping: f64, notch: f64) {
    const square = corner * corner;
    const a0 = 1 + damping * corner + square;
    const b1 = 2 - 4 / (1 + notch * notch);
    this.gain = ((2 + b1) * a0) / (4 * square);
    this.b1 = both(b1);
    this.a1 = both((2 * (square - 1)) / a0);
    this.a2 = both((1 - damping * corner + square) / a0);
  }

  @inline next(input: StereoF64): StereoF64 {
    const output = add(input, this.first);
    this.first = subtract(addProduct(this.second, this.b1, input), times(this.a1, output));
    this.second = subtract(input, times(this.a2, output));
    return output;
  }

  clear(): void {
    this.first = this.second = both(0);
  }

  flushState(): void {
    this.first = flushed(this.first);
    this.second = flushed(this.second);
  }

  stateMagnitude(): f64 {
    return peakOf(this.first) + peakOf(this.second);
  }
}
