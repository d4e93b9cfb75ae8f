import { DiodeClipper } from './diodes/diode-clipper';
import { MAX_STEPS, MeanTerms, REGION, workspace } from './diodes/diode-steps';
import { sizeOf } from './filters/two-sample-high-pass';
import { cubicSpline } from './oversampling/fir-design';
import { Decimator, Interpolator } from './oversampling/polyphase';
import { RoundTrip } from './oversampling/round-trip';
import { Stream } from './oversampling/stream';
import { Ramp } from '../../blocks/ramp';
import { legLagSeconds } from './input-stage';
import {
  DIODES,
  DRIVE_POT_OHMS,
  FEEDBACK_FARADS,
  FEEDBACK_OHMS,
  LEG_FARADS,
  LEG_OHMS,
  OUTPUT_SWING,
  SWING_KNEE_VOLTS,
} from './parts';
import { Rates } from './rates';

/** More than the diodes ever hold. */
const DIODE_VOLTS: f32 = 0.75;

/** For 4×, 8× and 16×, as test/effects/ts808/tools/fit.ts prints them. */
const MEAN_TERMS: StaticArray<MeanTerms> = [
  new MeanTerms(-0.157, 8.32, 5.6), // 4×
  new MeanTerms(-0.139, 6.57, 4.0), // 8×
  new MeanTerms(-0.11, 3.61, 3.04), // 16×
];

/** The input at the clipper's rate. */
const inputSteps = Stream.create(REGION);

/** The feedback resistance, as a conductance, for a fraction of the drive pot. */
export function feedbackSiemens(drive: f64): f64 {
  return 1 / (FEEDBACK_OHMS + DRIVE_POT_OHMS * drive);
}

/** The stage's gain for a signal too small to open the diodes: 1 + Zf/Zg. */
export function quietGain(siemens: f64, radiansPerSecond: f64): f64 {
  const loopReal = siemens + DIODES.restingSiemens;
  const loopImaginary = radiansPerSecond * FEEDBACK_FARADS;
  const legSiemens = radiansPerSecond * LEG_FARADS;
  // Over the common denominator (G + s·Cf)(1 + s·Rg·Cg).
  const real = loopReal - loopImaginary * legSiemens * LEG_OHMS;
  const imaginary = loopImaginary + loopReal * legSiemens * LEG_OHMS;
  return sizeOf(real, imaginary + legSiemens) / sizeOf(real, imaginary);
}

/** Its output, in the band where the leg's capacitor is a short and the feedback's is open. */
export function clippedVolts(siemens: f64, inputVolts: f64): f64 {
  const amps = abs(inputVolts) / LEG_OHMS;
  const feedbackVolts = DIODES.voltsAt(amps, siemens, min<f64>(amps / siemens, DIODE_VOLTS));
  return OUTPUT_SWING.of(inputVolts + copysign(feedbackVolts, inputVolts));
}

/**
 * The first op-amp at one oversampling. The gain leg's current flows through the feedback network,
 * and the output is the input plus the voltage across that network. The input's share is linear, and
 * so it stays at the middle rate unless the sum nears the rails.
 */
@final
export class ClippingStage {
  private readonly samplesPerFrame: i32;
  private readonly stepsPerSample: i32;
  private readonly inputUp: Interpolator;
  private readonly currentUp: Interpolator;
  private readonly feedback: DiodeClipper;
  private readonly down: Decimator;
  private readonly inputThrough: RoundTrip;

  /** `choice` is 0, 1 or 2, for 4×, 8× or 16×. */
  constructor(rates: Rates, choice: i32, siemens: Ramp) {
    const steps = rates.stepsPerSample(4 << choice);
    const step = 1 / f64(steps);
    const legLag = legLagSeconds(rates.middleHz) * rates.middleHz;
    const input = new StaticArray<f64>(4 * steps);
    const current = new StaticArray<f64>(4 * steps);
    const down = new StaticArray<f64>(4 * steps);
    let downSum = 0.0;
    for (let i = 0; i < 4 * steps; i++) {
      const middle = (f64(i) + 0.5) * step - 2;
      // The input is averaged over each step, as the feedback voltage is.
      input[i] = (cubicSpline(middle - step / 2) + cubicSpline(middle + step / 2)) / 2;
      current[i] = cubicSpline(middle + step / 2 + legLag);
      // A little sharpening undoes the droop of that average, so that all oversamplings agree.
      down[i] = 10 * cubicSpline(middle) - cubicSpline(middle - step) - cubicSpline(middle + step);
      downSum += down[i];
    }
    for (let i = 0; i < 4 * steps; i++) down[i] /= downSum;

    this.samplesPerFrame = rates.samplesPerFrame;
    this.stepsPerSample = steps;
    this.inputUp = new Interpolator(steps, input);
    this.currentUp = new Interpolator(steps, current);
    this.feedback = new DiodeClipper(
      DIODES,
      FEEDBACK_FARADS,
      rates.middleHz * steps,
      steps * rates.samplesPerFrame,
      siemens,
      feedbackSiemens(1),
      feedbackSiemens(0),
      MEAN_TERMS[choice],
    );
    this.down = new Decimator(steps, down);
    this.inputThrough = new RoundTrip(steps, input, down);
  }

  reset(): void {
    this.inputThrough.clear();
    this.currentUp.clear();
    this.feedback.reset();
    this.down.clear();
  }

  /** How many of the `frames` from `start` of the block it can take in one run. */
  beginRun(start: i32, frames: i32): i32 {
    const room = MAX_STEPS / (this.samplesPerFrame * this.stepsPerSample);
    return this.feedback.beginRun(start, min(frames, room));
  }

  /** One run. All three streams are at the middle rate. */
  process(inputVolts: Stream, legCurrent: Stream, output: Stream, start: i32, frames: i32): void {
    const samples = frames * this.samplesPerFrame;
    this.currentUp.process(legCurrent, workspace, samples);
    this.feedback.solve(start, frames);
    this.inputThrough.restore(inputVolts);
    // A spline never overshoots the four samples that it is drawn through.
    if (inputVolts.peak(-4, samples + 4) > SWING_KNEE_VOLTS - DIODE_VOLTS) {
      this.inputUp.interpolate(inputVolts, inputSteps, samples);
      OUTPUT_SWING.limitSum(workspace, inputSteps, samples * this.stepsPerSample);
    }
    this.down.process(workspace, output, samples);
    this.inputThrough.addTo(output, inputVolts, samples);
  }
}
