import { ResponseShape } from '../filter/response-shape';
import { BandSettings, BandType } from './band-settings';

/**
 * One stage of a Butterworth cut, all but its tuning. Stage 0 is the sharpest, and Q scales that
 * alone, so the gain at the corner is Q at any order but the first.
 */
export function designCutStage(shape: ResponseShape, band: BandSettings, stage: i32): void {
  const highGain = f64(band.type == BandType.LowCut);
  const pole = 2 * stage + 1;
  if (pole == band.order) return shape.makeFirstOrder(1 - highGain, highGain);
  const damping = 2 * Math.sin((Math.PI * pole) / (2 * band.order));
  shape.makeCut(stage == 0 ? (damping * Math.SQRT1_2) / band.q : damping, 1 - highGain, highGain);
}
