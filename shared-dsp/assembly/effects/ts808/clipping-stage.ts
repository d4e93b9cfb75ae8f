import { DiodeClipper } from '../../blocks/diode-clipper';
import { UNITS_PER_AMP } from '../../blocks/diode-table';
import { cubicSpline } from '../../blocks/fir-design';
import { Decimator, Interpolator } from '../../blocks/polyphase';
import { Ramp } from '../../blocks/ramp';
import { softLimit } from '../../blocks/soft-limit';
import { Stream } from '../../blocks/stream';
import {
  DIODES,
  DRIVE_POT_OHMS,
  FEEDBACK_FARADS,
  FEEDBACK_OHMS,
  LEG_FARADS,
  LEG_OHMS,
  SWING_KNEE_VOLTS,
  SWING_LIMIT_VOLTS,
} from './parts';
import { MAX_MIDDLE_SAMPLES, MAX_STEPS_PER_SAMPLE, Rates } from './rates';

const MAX_STEPS = MAX_MIDDLE_SAMPLES * MAX_STEPS_PER_SAMPLE;
const currents = Stream.create(MAX_STEPS);
const feedbackVolts = Stream.create(MAX_STEPS);
const outputVolts = Stream.create(MAX_STEPS);

function feedbackSiemens(drive: f64): f64 {
  return 1 / (FEEDBACK_OHMS + DRIVE_POT_OHMS * drive);
}

/**
 * The first op-amp at one oversampling. The gain leg's current flows through the feedback network,
 * and the output is the input plus the voltage across that network.
 */
@final
export class ClippingStage {
  private readonly samplesPerFrame: i32;
  private readonly stepsPerSample: i32;
  private readonly inputUp: Interpolator;
  private readonly currentUp: Interpolator;
  private readonly feedback: DiodeClipper;
  private readonly down: Decimator;
  private hasTable: bool = false;

  constructor(
    rates: Rates,
    oversampling: i32,
    private readonly drive: Ramp,
  ) {
    const steps = rates.stepsPerSample(oversampling);
    const step = 1 / f64(steps);
    // The bilinear gain leg is late by this many middle samples.
    const legLag = 1 / (12 * LEG_OHMS * LEG_FARADS * rates.middleHz);
    const input = new StaticArray<f64>(4 * steps);
    const current = new StaticArray<f64>(4 * steps);
    const down = new StaticArray<f64>(4 * steps);
    let downSum = 0.0;
    for (let i = 0; i < 4 * steps; i++) {
      const middle = (f64(i) + 0.5) * step - 2;
      // The input is averaged over each step, as the feedback voltage is.
      input[i] = (cubicSpline(middle - step / 2) + cubicSpline(middle + step / 2)) / 2;
      current[i] = cubicSpline(middle + step / 2 + legLag) * UNITS_PER_AMP;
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
      feedbackSiemens(1),
      feedbackSiemens(0),
    );
    this.down = new Decimator(steps, down);
  }

  clear(): void {
    this.inputUp.clear();
    this.currentUp.clear();
    this.feedback.clear();
    this.down.clear();
    this.hasTable = false;
  }

  /** Lets the next run choose a new diode table. */
  reviewTable(): void {
    this.hasTable = false;
  }

  /** One run at the middle rate, for `frames` from `start` of the block. */
  process(inputVolts: Stream, legAmps: Stream, output: Stream, start: i32, frames: i32): void {
    const feedback = this.feedback;
    const drive = this.drive;
    const samples = frames * this.samplesPerFrame;
    const stepsPerFrame = this.samplesPerFrame * this.stepsPerSample;
    const steps = frames * stepsPerFrame;

    this.currentUp.process(legAmps, currents, samples);
    feedback.begin(currents, feedbackVolts, steps);
    if (!this.hasTable)
      feedback.chooseTable(feedbackSiemens(drive.at(start)), currents, feedbackVolts);
    this.hasTable = true;
    const stride = drive.moving ? 1 : frames;
    for (let frame = 0; frame < frames; frame += stride) {
      const siemens = feedbackSiemens(drive.at(start + frame));
      feedback.solve(
        currents,
        feedbackVolts,
        frame * stepsPerFrame,
        stride * stepsPerFrame,
        siemens,
      );
    }
    this.inputUp.process(inputVolts, outputVolts, samples);
    const peakVolts = feedback.finish(currents, feedbackVolts, outputVolts, steps);
    if (!(peakVolts <= SWING_KNEE_VOLTS))
      softLimit(outputVolts, steps, SWING_KNEE_VOLTS, SWING_LIMIT_VOLTS);
    this.down.process(outputVolts, output, samples);
  }
}
