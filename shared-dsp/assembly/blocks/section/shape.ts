/**
 * A second-order response, as a mix of the input with the outputs of two trapezoidal integrators:
 *
 *     H = dry + (band · damping · s + low) / (s² + damping · s + 1),  s = j · tan(ω/2) / tuning
 *
 * The band-pass is 1 at its centre, and the low-pass is 1 at DC.
 */
@final
export class Shape {
  /** tan(ωc/2). */
  tuning: f64 = 1;
  damping: f64 = 1;
  dry: f64 = 1;
  band: f64 = 0;
  low: f64 = 0;
  /**
   * Whether the input is scaled by the damping, in place of the band-pass output. The response is
   * the same, but a narrow band then stores its output and not Q times that, so that widening it
   * lets out no burst. A low-pass must stay unscaled to hold its level while its damping moves.
   */
  scalesInput: bool = false;

  @inline mix(dry: f64, band: f64, low: f64): void {
    this.dry = dry;
    this.band = band;
    this.low = low;
  }

  @inline get isFlat(): bool {
    return this.dry == 1 && this.band == 0 && this.low == 0;
  }
}
