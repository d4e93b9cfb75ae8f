/**
 * The coefficients of (b0 + b1·z⁻¹) / (1 − pole·z⁻¹), the minimum-phase filter that has a given
 * power gain at 0 Hz and at two more frequencies. This reproduces a response at any sample rate.
 */
@final
export class MatchedFirstOrder {
  readonly b0: f64;
  readonly b1: f64;
  readonly pole: f64;

  /**
   * `powerAt` is called for 0 Hz, `lowHz` and `highHz`, with the sample rate as its second
   * argument.
   */
  constructor(
    powerAt: (hz: f64, sampleRateHz: f64) => f64,
    lowHz: f64,
    highHz: f64,
    sampleRateHz: f64,
  ) {
    // With p = sin²(π·f / rate), the power is (dc + rise·p) / (1 + bend·p): linear in both unknowns.
    const dc = powerAt(0, sampleRateHz);
    const low = powerAt(lowHz, sampleRateHz);
    const high = powerAt(highHz, sampleRateHz);
    const lowSlope = (low - dc) / halfSineSquared(lowHz, sampleRateHz);
    const highSlope = (high - dc) / halfSineSquared(highHz, sampleRateHz);
    const bend = (lowSlope - highSlope) / (high - low);
    const rise = lowSlope + bend * low;
    // The numerator and the denominator each follow from their magnitudes at 0 Hz and at Nyquist.
    const top = Math.sqrt(dc + rise);
    const bottom = Math.sqrt(1 + bend);
    this.b0 = (Math.sqrt(dc) + top) / (1 + bottom);
    this.b1 = (Math.sqrt(dc) - top) / (1 + bottom);
    this.pole = (bottom - 1) / (bottom + 1);
  }

  /** The power gain at tan(π·f / rate). */
  powerAt(tangent: f64): f64 {
    return powerOfRatio(
      this.b0 + this.b1,
      (this.b0 - this.b1) * tangent,
      1 - this.pole,
      (1 + this.pole) * tangent,
    );
  }
}

/** |(a + j·b) / (c + j·d)|² */
export function powerOfRatio(a: f64, b: f64, c: f64, d: f64): f64 {
  return (a * a + b * b) / (c * c + d * d);
}

export function halfSineSquared(hz: f64, sampleRateHz: f64): f64 {
  const sine = Math.sin((Math.PI * hz) / sampleRateHz);
  return sine * sine;
}
