import { Ramp } from '../../blocks/ramp';
import { DiodeClipper } from './diodes/diode-clipper';
import { MAX_STEPS, REGION, VOLTAGES, workspace } from './diodes/diode-steps';
import { OpposedDiodes, UNIT_AMPS } from './diodes/diode-table';
import { magnitudeOf } from './filters/two-sample-high-pass';
import { legLagSamples } from './input-stage';
import { cubicSpline } from './oversampling/fir-design';
import { Decimator, Interpolator } from './oversampling/polyphase';
import { RoundTrip } from './oversampling/round-trip';
import { Stream } from './oversampling/stream';
import {
  DIODES,
  DRIVE_POT_OHMS,
  FEEDBACK_FARADS,
  FEEDBACK_OHMS,
  LEG_OHMS,
  OUTPUT_SWING,
  SWING_KNEE_VOLTS,
} from './parts';
import { Rates } from './rates';

/** 4×, 8× and 16×. */
export const OVERSAMPLINGS = 3;

/** The input at the clipper's rate. */
const inputSteps = Stream.create(REGION);

/** The feedback resistance, as a conductance, for a fraction of the drive pot. */
export function feedbackSiemens(drive: f64): f64 {
  return 1 / (FEEDBACK_OHMS + DRIVE_POT_OHMS * drive);
}

/**
 * The first op-amp with one kind of diodes, at one oversampling. The gain leg's current flows
 * through the feedback network, and the output is the input plus the voltage across that network.
 * The input's share is linear, and so it stays at the middle rate unless the sum nears the rails.
 */
@final
export class ClippingStage {
  private readonly diodes: OpposedDiodes;
  private readonly samplesPerFrame: i32;
  private readonly stepsPerSample: i32;
  private readonly inputUp: Interpolator;
  private readonly currentUp: Interpolator;
  private readonly feedback: DiodeClipper;
  private readonly down: Decimator;
  private readonly inputThrough: RoundTrip;

  /** `kind` and `oversampling` are the indices of those choices. */
  constructor(
    rates: Rates,
    kind: i32,
    oversampling: i32,
    private readonly siemens: Ramp,
  ) {
    const diodes = DIODES[kind];
    const steps = rates.stepsPerSample(4 << oversampling);
    const step = 1 / f64(steps);
    const legLag = legLagSamples(rates);
    const segmentsPerUnit = UNIT_AMPS / diodes.segmentAmps;
    const input = new StaticArray<f64>(4 * steps);
    const current = new StaticArray<f64>(4 * steps);
    const down = new StaticArray<f64>(4 * steps);
    let downSum = 0.0;
    for (let i = 0; i < 4 * steps; i++) {
      const middle = (f64(i) + 0.5) * step - 2;
      // The input is averaged over each step, as the feedback voltage is.
      input[i] = (cubicSpline(middle - step / 2) + cubicSpline(middle + step / 2)) / 2;
      current[i] = segmentsPerUnit * cubicSpline(middle + step / 2 + legLag);
      // A little sharpening undoes the droop of that average, so that all oversamplings agree.
      down[i] = 10 * cubicSpline(middle) - cubicSpline(middle - step) - cubicSpline(middle + step);
      downSum += down[i];
    }
    for (let i = 0; i < 4 * steps; i++) down[i] /= downSum;

    this.diodes = diodes;
    this.samplesPerFrame = rates.samplesPerFrame;
    this.stepsPerSample = steps;
    this.inputUp = new Interpolator(steps, input);
    this.currentUp = new Interpolator(steps, current);
    this.feedback = new DiodeClipper(
      diodes,
      FEEDBACK_FARADS,
      rates.middleHz * steps,
      steps * rates.samplesPerFrame,
      siemens,
      feedbackSiemens(1),
      feedbackSiemens(0),
      kind * OVERSAMPLINGS + oversampling,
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

  /** How many of the `frames` from `start` of the block the stage can process in one run. */
  beginRun(start: i32, frames: i32): i32 {
    const room = MAX_STEPS / (this.samplesPerFrame * this.stepsPerSample);
    return this.feedback.beginRun(start, min(frames, room));
  }

  /** Processes one run. All three streams are at the middle rate. */
  process(inputVolts: Stream, legCurrent: Stream, output: Stream, start: i32, frames: i32): void {
    const samples = frames * this.samplesPerFrame;
    this.currentUp.process(legCurrent, workspace, samples);
    this.feedback.solve(start, frames);
    this.inputThrough.restore(inputVolts);
    this.limitToRails(inputVolts, samples);
    this.down.process(workspace, output, samples);
    this.inputThrough.addTo(output, inputVolts, samples);
  }

  /** The gain for a signal too small to open the diodes: 1 + Zf/Zg. The corner is the gain leg's. */
  quietGainAt(radiansPerSecond: f64, legCorner: f64): f64 {
    this.diodes.voltsAt(0, this.siemens.target, 0);
    const loopReal = this.siemens.target + this.diodes.latestSiemens;
    const loopImaginary = radiansPerSecond * FEEDBACK_FARADS;
    const leg = radiansPerSecond / legCorner;
    // Over the common denominator (G + s·Cf)(1 + s·Rg·Cg).
    const real = loopReal - loopImaginary * leg;
    const imaginary = loopImaginary + loopReal * leg;
    return magnitudeOf(real, imaginary + leg / LEG_OHMS) / magnitudeOf(real, imaginary);
  }

  /** The output, in the band where the leg's capacitor is a short and the feedback's is open. */
  clippedVolts(inputVolts: f64): f64 {
    const siemens = this.siemens.target;
    const amps = inputVolts / LEG_OHMS;
    const tooLarge = copysign(min(abs(amps) / siemens, this.diodes.maxVolts), amps);
    return OUTPUT_SWING.of(inputVolts + this.diodes.voltsAt(amps, siemens, tooLarge));
  }

  @inline private limitToRails(inputVolts: Stream, samples: i32): void {
    const roomVolts = SWING_KNEE_VOLTS - f32(this.diodes.maxVolts);
    // A spline never overshoots the four samples that it is drawn through.
    if (inputVolts.peak(-4, samples + 4) <= roomVolts) return;
    const steps = samples * this.stepsPerSample;
    this.inputUp.interpolate(inputVolts, inputSteps, samples);
    // With diodes, only the input can reach the rails, and slowly. Without them, the amplified
    // signal does.
    if (roomVolts > 0) OUTPUT_SWING.limitSum(workspace, inputSteps, steps);
    else
      OUTPUT_SWING.limitSteepSum(
        workspace,
        inputSteps,
        workspace.address(VOLTAGES - 1, steps + 2),
        steps,
      );
  }
}
