import { Ramp } from '../../blocks/ramp';
import { limitCurrents } from './diodes/diode-clipper';
import { UNIT_AMPS } from './diodes/diode-table';
import { LimitedHighPasses } from './filters/limited-high-passes';
import { HighPass } from './filters/two-sample-high-pass';
import { Stream } from './oversampling/stream';
import {
  BIAS_OHMS,
  FULL_SCALE_VOLTS,
  INPUT_FARADS,
  INVERTING_SWING,
  LEG_OHMS,
  STOCK_LEG_FARADS,
} from './parts';
import { Rates } from './rates';

const COUPLING_SECONDS = BIAS_OHMS * INPUT_FARADS;

/** The gain leg's corner in radians per second, for its capacitor. */
export function legCorner(nanofarads: f64): f64 {
  return 1e9 / (LEG_OHMS * nanofarads);
}

/** How late the leg's current comes, in samples at the middle rate. `ClippingStage` undoes it. */
export function legLagSamples(rates: Rates): f64 {
  return 1 / (12 * LEG_OHMS * STOCK_LEG_FARADS * rates.middleHz);
}

/** The input coupling, and the gain leg that hangs from the op-amp's inverting input. */
@final
export class InputStage {
  readonly filter: LimitedHighPasses;

  /** `corner` glides over `legCorner`. */
  constructor(
    private readonly rates: Rates,
    private readonly corner: Ramp,
  ) {
    const coupling = new HighPass(
      rates.middleHz,
      FULL_SCALE_VOLTS * COUPLING_SECONDS,
      COUPLING_SECONDS,
    );
    this.filter = new LimitedHighPasses(coupling, INVERTING_SWING);
  }

  /** Turns samples into the leg's current, in place, and writes the op-amp's input to `volts`. */
  process(stream: Stream, volts: Stream, start: i32, frames: i32): void {
    const samples = frames * this.rates.samplesPerFrame;
    const sampleSeconds = 1 / this.rates.middleHz;
    const lagSamples = legLagSamples(this.rates);
    const rows = this.corner.moving ? frames : 1;
    for (let row = 0; row < rows; row++) {
      this.tune(row, sampleSeconds * this.corner.at(start + row), lagSamples);
    }
    this.filter.process(stream, volts, rows, samples / rows);
    limitCurrents(stream, samples);
  }

  /**
   * The bilinear transform, corrected as in `ToneStage`, is late by a twelfth of the corner in radians
   * per sample. That is most for the stock capacitor. For the others, a little weight moves to the
   * earlier rise, which makes them all equally late.
   */
  @inline private tune(row: i32, corner: f64, lagSamples: f64): void {
    const scale = 2 / (2 + corner + corner * corner * (1.0 / 6));
    const gain = scale * (1 / (LEG_OHMS * UNIT_AMPS));
    const pole = 1 - corner * scale;
    const moved = (lagSamples - corner * (1.0 / 12)) * (1 + pole);
    this.filter.tune(row, gain * (1 - moved), gain * (pole + moved), pole * pole);
  }
}
