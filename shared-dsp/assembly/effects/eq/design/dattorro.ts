// The responses of Dattorro 1997, section 2. All but the cuts are Regalia and Mitra's form: the
// input plus and minus an all-pass A, each half with a gain of its own (Figs. 9 and 14).
import { ResponseShape } from '../filter/response-shape';
import { BandSettings, BandType } from './band-settings';
import { designCutStage } from './cut';

export const HIGHEST_CENTRE_RADIANS = 0.98 * Math.PI;
/** At a width of π, Eq. 14 puts the poles on the unit circle, and past that outside it. */
const WIDEST_RADIANS = 0.95 * Math.PI;

export function designDattorro(
  shape: ResponseShape,
  band: BandSettings,
  stage: i32,
  gain: f64,
): void {
  tune(shape, band);
  if (band.isCut) designCutStage(shape, band, stage);
  else if (band.type == BandType.LowShelf) shape.makeFirstOrder(gain, 1);
  else if (band.type == BandType.HighShelf) shape.makeFirstOrder(1, gain);
  else shape.makePeak(peakDamping(shape, band), band.skirtGain(gain), band.centreGain(gain));
}

/** A filter that passes the part of the spectrum that a band works on, for its solo and its detector. */
export function designRegion(shape: ResponseShape, band: BandSettings): void {
  tune(shape, band);
  if (band.actsBelow || band.actsAbove)
    shape.makeCut(Math.SQRT2, f64(band.actsBelow), f64(band.actsAbove));
  else shape.makePeak(peakDamping(shape, band), 0, 1);
}

function tune(shape: ResponseShape, band: BandSettings): void {
  shape.tuning = Math.tan(min(band.centre, HIGHEST_CENTRE_RADIANS) / 2);
}

/** The damping that gives the poles of Eq. 6, with γ from Eq. 10 and β from Eq. 14. */
function peakDamping(shape: ResponseShape, band: BandSettings): f64 {
  const width = min(min(band.centre, HIGHEST_CENTRE_RADIANS) / band.q, WIDEST_RADIANS);
  return Math.tan(width / 2) * (shape.tuning + 1 / shape.tuning);
}
