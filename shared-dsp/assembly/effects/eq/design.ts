// The responses of Dattorro 1997, section 2. All but the cuts are Regalia and Mitra's form: the input
// plus and minus an all-pass A, each half with a gain of its own.
import { ResponseShape } from './filter/response-shape';

/** In the order of the parameter's choices. */
enum BandType {
  Bell,
  LowShelf,
  HighShelf,
  Notch,
  Resonator,
  BandPass,
  LowCut,
  HighCut,
}

const HIGHEST_CENTRE_RADIANS = 0.98 * Math.PI;
/** At a width of π, Eq. 14 puts the poles on the unit circle, and past that outside it. */
const WIDEST_RADIANS = 0.95 * Math.PI;

export function design(
  shape: ResponseShape,
  type: BandType,
  radians: f64,
  gain: f64,
  q: f64,
): void {
  const centre = min(radians, HIGHEST_CENTRE_RADIANS);
  const width = min(centre / q, WIDEST_RADIANS);
  shape.tuning = Math.tan(centre / 2);
  switch (type) {
    case BandType.Bell:
      return peak(shape, width, 1, gain);
    case BandType.Notch:
      return peak(shape, width, 1, 0);
    case BandType.Resonator:
      return peak(shape, width, min(gain, 1 / gain), 1);
    case BandType.BandPass:
      return peak(shape, width, 0, 1);
    case BandType.LowShelf:
      return shelf(shape, gain, 1);
    case BandType.HighShelf:
      return shelf(shape, 1, gain);
    case BandType.LowCut:
      return cut(shape, q, 0, 1);
    case BandType.HighCut:
      return cut(shape, q, 1, 0);
  }
}

/** Figs. 9 and 14: skirts · (1 + A)/2 + centre · (1 − A)/2. The band-pass is (1 − A)/2, by Eq. 8. */
function peak(shape: ResponseShape, widthRadians: f64, skirtGain: f64, centreGain: f64): void {
  // This damping gives the poles of Eq. 6, with γ from Eq. 10 and β from Eq. 14.
  shape.damping = Math.tan(widthRadians / 2) * (shape.tuning + 1 / shape.tuning);
  shape.scalesInput = true;
  shape.mix(skirtGain, centreGain - skirtGain, 0);
}

/** Fig. 14 around a first-order all-pass: low · (1 + A)/2 + high · (1 − A)/2. */
function shelf(shape: ResponseShape, lowGain: f64, highGain: f64): void {
  // With both poles in one place a zero cancels one: (1 + A)/2 = (s + 1)/(s + 1)².
  shape.damping = 2;
  shape.scalesInput = false;
  shape.mix(highGain, (lowGain - highGain) / 2, lowGain - highGain);
}

/** 12 dB an octave, with a gain of Q at the corner. The high-pass is what the other two leave. */
function cut(shape: ResponseShape, q: f64, lowGain: f64, highGain: f64): void {
  shape.damping = 1 / q;
  shape.scalesInput = false;
  shape.mix(highGain, -highGain, lowGain - highGain);
}
