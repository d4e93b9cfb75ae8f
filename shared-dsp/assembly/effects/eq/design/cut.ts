import { ResponseShape } from '../filter/response-shape';
import { BandSettings, BandType } from './band-settings';

/**
 * Designs one stage of a Butterworth cut. The caller sets the tuning. Q scales only stage 0, the
 * sharpest, so the gain at the corner equals Q at every order except the first.
 */
export function designCutStage(shape: ResponseShape, band: BandSettings, stage: i32): void {
  const highGain = f64(band.type == BandType.LowCut);
  const pole = 2 * stage + 1;
  if (pole == band.order) return shape.makeFirstOrder(1 - highGain, highGain);
  const damping = 2 * Math.sin((Math.PI * pole) / (2 * band.order));
  shape.makeCut(stage == 0 ? (damping * Math.SQRT1_2) / band.q : damping, 1 - highGain, highGain);
}
