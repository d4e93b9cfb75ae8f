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
   * sweep cannot release a burst of stored energy. A low-pass needs its full input to hold its level.
   */
  scalesInput: bool = false;
  /**
   * An Analog boost's poles are up to four times as sharp as its Q, and a fast sweep would carry
   * their ringing along as a chirp. With this set, the sweep damps it.
   */
  dampsSweeps: bool = false;

  /** H = (highGain · s² + middleGain · damping · s + lowGain) / (s² + damping · s + 1). */
  make(damping: f64, lowGain: f64, middleGain: f64, highGain: f64): void {
    this.damping = damping;
    this.dry = highGain;
    this.band = middleGain - highGain;
    this.low = lowGain - highGain;
    this.scalesInput = false;
  }

  @inline makePeak(damping: f64, skirtGain: f64, centreGain: f64): void {
    this.make(damping, skirtGain, centreGain, skirtGain);
    this.scalesInput = true;
  }

  /** With a double pole, a zero cancels one of the two: 1/(s + 1) = (s + 1)/(s + 1)². */
  @inline makeFirstOrder(lowGain: f64, highGain: f64): void {
    this.make(2, lowGain, (lowGain + highGain) / 2, highGain);
  }

  /** 12 dB an octave, with a gain of 1/damping at the corner. */
  @inline makeCut(damping: f64, lowGain: f64, highGain: f64): void {
    this.make(damping, lowGain, 0, highGain);
  }

  /** Makes the response flat, and leaves the poles where they are. */
  @inline flatten(): void {
    this.dry = 1;
    this.band = this.low = 0;
  }

  /** What the integrators' input is scaled by. */
  @inline get drive(): f64 {
    return this.scalesInput ? this.damping / (this.damping + 1) : 1;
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
