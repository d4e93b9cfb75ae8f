import { ResponseShape } from '../filter/response-shape';
import { BandSettings, BandType } from './band-settings';
import { designCutStage } from './cut';
import { HIGHEST_CENTRE_RADIANS } from './dattorro';
import { digitize, warpAt } from './digitize';

/**
 * One stage of an analog prototype, as two filters. A bell's or shelf's poles and zeros change
 * places when its gain in dB changes sign, so a cut undoes an equal boost.
 */
export function designAnalog(
  main: ResponseShape,
  correction: ResponseShape,
  band: BandSettings,
  stage: i32,
  gain: f64,
): void {
  const halfGain = Math.sqrt(gain);
  const damping = 1 / band.q;
  // The centre is prewarped for `digitize`, so that it lands on its exact frequency.
  main.tuning = band.centre * warpAt(min(band.centre, HIGHEST_CENTRE_RADIANS));
  if (band.isCut) {
    designCutStage(main, band, stage);
  } else if (band.type == BandType.LowShelf) {
    main.tuning /= Math.sqrt(halfGain);
    main.make(damping, gain, halfGain, 1);
  } else if (band.type == BandType.HighShelf) {
    main.tuning *= Math.sqrt(halfGain);
    main.make(damping, 1, halfGain, gain);
  } else {
    const poleDamping = band.type == BandType.Bell ? damping / halfGain : damping;
    main.makePeak(poleDamping, band.skirtGain(gain), band.centreGain(gain));
  }
  digitize(main, correction);
}
