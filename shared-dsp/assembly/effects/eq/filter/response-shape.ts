/**
 * A second-order response, as a mix of the input with the outputs of two trapezoidal integrators:
 *
 *     H = dry + (band · damping · s + low) / (s² + damping · s + 1),  s = j · tan(ω/2) / tuning
 *
 * The band-pass is 1 at its centre, and the low-pass is 1 at DC.
 */
@final
export class ResponseShape {
  /** tan(ωc/2). */
  tuning: f64 = 1;
  damping: f64 = 1;
  dry: f64 = 1;
  band: f64 = 0;
  low: f64 = 0;
  /**
   * Whether the input is scaled by damping / (damping + 1), and the outputs by the inverse. The
   * response is the same, but neither state then grows much past the input, at any width, so a
   * sweep has no stored burst to let out. A low-pass needs its full input to hold its level.
   */
  scalesInput: bool = false;

  @inline mix(dry: f64, band: f64, low: f64): void {
    this.dry = dry;
    this.band = band;
    this.low = low;
  }

  /** |H|² at the frequency whose tan(ω/2) is `warped`. */
  powerAt(warped: f64): f64 {
    const x = warped / this.tuning;
    const real = 1 - x * x;
    const imaginary = this.damping * x;
    const mixedReal = this.dry * real + this.low;
    const mixedImaginary = (this.dry + this.band) * imaginary;
    return (
      (mixedReal * mixedReal + mixedImaginary * mixedImaginary) /
      (real * real + imaginary * imaginary)
    );
  }

  @inline get isFlat(): bool {
    return this.dry == 1 && this.band == 0 && this.low == 0;
  }
}
