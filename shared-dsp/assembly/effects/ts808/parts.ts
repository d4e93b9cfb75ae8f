// The parts of the circuit, in ohms, farads and volts. test/effects/ts808/tools/pedal.cir is its netlist.
import { OpposedDiodes, UNIT_AMPS } from './diodes/diode-table';
import { SoftLimit } from './filters/soft-limit';

export const FULL_SCALE_VOLTS = 3.88;

/** The input buffer's capacitor, and its bias resistor as the transistor loads it. */
export const JACK_IN_SECONDS = 20e-9 * 476e3;

export const INPUT_FARADS = 1e-6;
export const BIAS_OHMS = 10e3;

export const LEG_OHMS = 4.7e3;
export const STOCK_LEG_FARADS = 47e-9;
export const FEEDBACK_OHMS = 51e3;
export const DRIVE_POT_OHMS = 500e3;
export const FEEDBACK_FARADS = 51e-12;
/** In the order of the `diodes` parameter, at 27 °C. */
export const DIODES: StaticArray<OpposedDiodes> = [
  // 1N4148, with an emission coefficient of 1.752: one each way, then two against one.
  new OpposedDiodes(2.52e-9, 45.3153e-3, 0.568, 1, 0.75, UNIT_AMPS),
  new OpposedDiodes(2.52e-9, 45.3153e-3, 0.568, 2, 1.4, UNIT_AMPS),
  // Red LEDs, with 3.73.
  new OpposedDiodes(93.2e-12, 96.4761e-3, 0.042, 1, 1.8, 2 * UNIT_AMPS),
  // None. The network is solved as if there were no rails, and they then cut its output.
  new OpposedDiodes(0, Infinity, 0, 1, 500, 4096 * UNIT_AMPS),
];
/** On 9 V, the op-amp's output stops short of each rail. The netlist's is ideal, and does not. */
export const SWING_KNEE_VOLTS: f32 = 3.25;
export const OUTPUT_SWING = new SoftLimit(SWING_KNEE_VOLTS, 3.75);
/** Once the output has stopped, so has the inverting input, a diode's drop below it. */
export const INVERTING_SWING = new SoftLimit(3.1, 3.25);

export const TONE_SERIES_OHMS = 1e3;
export const TONE_SHUNT_OHMS = 10e3;
/** The shunt capacitor and the wiper's are alike. */
export const TONE_FARADS = 220e-9;
export const TONE_POT_OHMS = 20e3;
export const WIPER_OHMS = 220.0;
export const TONE_FEEDBACK_OHMS = 1e3;

export const OUTPUT_FARADS = 1e-6;
export const OUTPUT_OHMS = 1e3;
export const LEVEL_POT_OHMS = 100e3;

/** The output buffer's capacitors, at its base and at the jack, each with its load. */
export const BASE_SECONDS = 100e-9 * 482e3;
export const JACK_OUT_SECONDS = 10e-6 * 10e3;
