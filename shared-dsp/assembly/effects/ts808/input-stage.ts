import { limitCurrents } from './diodes/diode-clipper';
import { SEGMENT_AMPS } from './diodes/diode-table';
import { LimitedHighPasses } from './filters/limited-high-passes';
import { HighPass } from './filters/two-sample-high-pass';
import { Stream } from './oversampling/stream';
import {
  BIAS_OHMS,
  FULL_SCALE_VOLTS,
  INPUT_FARADS,
  INVERTING_SWING,
  LEG_FARADS,
  LEG_OHMS,
} from './parts';

/** The input coupling, and the gain leg that hangs from the op-amp's inverting input. */
@final
export class InputStage {
  readonly filter: LimitedHighPasses;

  constructor(rateHz: f64) {
    const couplingSeconds = BIAS_OHMS * INPUT_FARADS;
    // Corrected for the bilinear transform as in `ToneStage`. `ClippingStage` undoes the delay.
    const legSeconds = LEG_OHMS * LEG_FARADS + legLagSeconds(rateHz);
    this.filter = new LimitedHighPasses(
      new HighPass(rateHz, FULL_SCALE_VOLTS * couplingSeconds, couplingSeconds),
      INVERTING_SWING,
      new HighPass(rateHz, LEG_FARADS / SEGMENT_AMPS, legSeconds),
    );
  }

  /** Turns samples into the leg's current, in place, and writes the op-amp's input to `volts`. */
  process(stream: Stream, volts: Stream, count: i32): void {
    this.filter.process(stream, volts, count);
    limitCurrents(stream, count);
  }
}

/** How late the bilinear transform makes the leg's current. */
export function legLagSeconds(rateHz: f64): f64 {
  return 1 / (12 * rateHz * rateHz * LEG_OHMS * LEG_FARADS);
}
