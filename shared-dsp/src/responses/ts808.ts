/** The TS808's circuit in the steady state, for its panel. Controls are dial positions, 0 to 10. */

const FULL_SCALE_VOLTS = 3.88;
const SATURATION_AMPS = 2.52e-9;
const THERMAL_VOLTS = 45.3153e-3;
const LEG_OHMS = 4.7e3;
const LEG_FARADS = 47e-9;
const FEEDBACK_FARADS = 51e-12;
const SWING_KNEE_VOLTS = 3.25;
const SWING_LIMIT_VOLTS = 3.75;

const feedbackSiemens = (drive: number): number => 1 / (51e3 + 500e3 * (drive / 10) ** 2);

/** The gain from the clipping stage's output to the pedal's. */
export function toneGain(hz: number, tone: number): number {
  const pot = Math.sin((Math.PI * tone) / 20) ** 2;
  const wiperOhms = 220 + 20e3 * pot * (1 - pot);
  const siemens = 2 * Math.PI * hz * 220e-9;
  const zero = Math.hypot(1, siemens * (wiperOhms + 1e3 * pot));
  const poles = Math.hypot(
    1.1 - 1e3 * wiperOhms * siemens ** 2,
    siemens * (1.1 * wiperOhms + 1e3 * (2 - pot)),
  );
  return (zero / poles) * (100 / 101) * highPassGain(hz, 101e3 * 1e-6);
}

/** The whole pedal's gain for a signal too small to open the diodes. */
export function smallSignalGain(hz: number, drive: number, tone: number): number {
  const radians = 2 * Math.PI * hz;
  const siemens = feedbackSiemens(drive) + (2 * SATURATION_AMPS) / THERMAL_VOLTS;
  // 1 + Zf/Zg, over the common denominator (G + s·Cf)(1 + s·Rg·Cg).
  const legSeconds = LEG_OHMS * LEG_FARADS;
  const real = siemens - radians ** 2 * FEEDBACK_FARADS * legSeconds;
  const imaginary = radians * (FEEDBACK_FARADS + siemens * legSeconds);
  const stage = Math.hypot(real, imaginary + radians * LEG_FARADS) / Math.hypot(real, imaginary);
  return highPassGain(hz, 10e3 * 1e-6) * stage * toneGain(hz, tone);
}

/**
 * The clipping stage's output for an input sample, in the band where the gain leg's capacitor is a
 * short and the feedback capacitor is open.
 */
export function clippingCurve(sample: number, drive: number): number {
  const inputVolts = Math.abs(sample) * FULL_SCALE_VOLTS;
  const volts = inputVolts + feedbackVolts(inputVolts / LEG_OHMS, feedbackSiemens(drive));
  const bendVolts = 2 * (SWING_LIMIT_VOLTS - SWING_KNEE_VOLTS);
  const excess = Math.min(Math.max(volts - SWING_KNEE_VOLTS, 0), bendVolts);
  const limited = Math.min(volts, SWING_KNEE_VOLTS) + excess - excess ** 2 / (2 * bendVolts);
  return (Math.sign(sample) * limited) / FULL_SCALE_VOLTS;
}

/** Newton's method from above, where it cannot overshoot. */
function feedbackVolts(amps: number, siemens: number): number {
  let volts = Math.min(amps / siemens, THERMAL_VOLTS * Math.asinh(amps / (2 * SATURATION_AMPS)));
  for (let step = 0; step < 6; step++) {
    const excess = siemens * volts + 2 * SATURATION_AMPS * Math.sinh(volts / THERMAL_VOLTS) - amps;
    volts -=
      excess / (siemens + (2 * SATURATION_AMPS * Math.cosh(volts / THERMAL_VOLTS)) / THERMAL_VOLTS);
  }
  return volts;
}

function highPassGain(hz: number, seconds: number): number {
  return 1 / Math.hypot(1, 1 / (2 * Math.PI * hz * seconds));
}
