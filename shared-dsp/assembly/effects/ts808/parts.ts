// The parts of the circuit, in ohms, farads and volts. test/effects/ts808/tools/ts808.cir is its netlist.
import { OpposedDiodes } from './diodes/diode-table';
import { SoftLimit } from './filters/soft-limit';

export const FULL_SCALE_VOLTS = 3.88;

export const INPUT_FARADS = 1e-6;
export const BIAS_OHMS = 10e3;

export const LEG_OHMS = 4.7e3;
export const LEG_FARADS = 47e-9;
export const FEEDBACK_OHMS = 51e3;
export const DRIVE_POT_OHMS = 500e3;
export const FEEDBACK_FARADS = 51e-12;
/** 1N4148 at 27 °C, with an emission coefficient of 1.752. */
export const DIODES = new OpposedDiodes(2.52e-9, 45.3153e-3, 0.568);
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
