import { Stereo } from '../../blocks/block';
import { applyGain, crossfade } from '../../blocks/gain';
import { Decimator, Interpolator } from './oversampling/polyphase';
import { decibelsToGain, percentToFraction } from '../../blocks/units';
import { Choice, Control, Question } from '../../frame/kernel-control';
import { Effect } from '../../frame/effect';
import { Setup } from '../../frame/setup';
import { clippedVolts, ClippingStage, feedbackSiemens, quietGain } from './clipping-stage';
import { InputStage } from './input-stage';
import { FULL_SCALE_VOLTS } from './parts';
import { middleStream, Rates, ratesFor } from './rates';
import { ToneStage } from './tone-stage';

/** 4×, 8× and 16×. */
const OVERSAMPLINGS = 3;
const SILENT_LEVEL: f32 = 1e-8;

const boosted = new Stereo();
const atHostRate = middleStream();
const inputVolts = middleStream();
const legCurrent = middleStream();
const clipped = middleStream();
const fading = middleStream();

/** Near the pedal's audio taper. */
function driveToSiemens(dial: f64): f64 {
  return feedbackSiemens((dial * dial) / 100);
}

/** sin²(π · dial / 20), which spreads the pot's busy ends. */
function toneToFraction(dial: f64): f64 {
  return (1 - Math.cos((Math.PI * dial) / 10)) / 2;
}

/** The TS808 overdrive: input coupling, gain leg, clipping stage, tone stage and output coupling. */
class Ts808 extends Effect {
  private readonly inputGain: Control;
  private readonly drive: Control;
  private readonly level: Control;
  private readonly mix: Control;
  private readonly oversampling: Choice;
  /** The clipping stage's output for the input sample x. */
  private readonly clipping: Question;
  /** The gain at x hertz, from the clipping stage's output on. */
  private readonly toneGain: Question;

  private readonly samplesPerFrame: i32;
  private readonly up: Interpolator;
  private readonly inputStage: InputStage;
  /** One for each oversampling, so that a change can crossfade. */
  private readonly clippingStages: ClippingStage[] = [];
  private readonly toneStage: ToneStage;
  private readonly down: Decimator;

  constructor(setup: Setup, rates: Rates) {
    super(setup, rates.latencyFrames);
    this.inputGain = setup.control('input', decibelsToGain);
    this.level = setup.control('level', decibelsToGain);
    this.mix = setup.control('mix', percentToFraction);
    this.oversampling = setup.choice('oversampling', OVERSAMPLINGS);
    this.clipping = setup.question('clipping');
    this.toneGain = setup.question('toneGain');
    setup.question('quietGain');
    this.samplesPerFrame = rates.samplesPerFrame;
    this.up = new Interpolator(rates.samplesPerFrame, rates.upResponse);
    this.inputStage = new InputStage(rates.middleHz);
    this.toneStage = new ToneStage(rates, setup.control('tone', toneToFraction));
    this.down = new Decimator(rates.samplesPerFrame, rates.downResponse);
    this.drive = setup.control('drive', driveToSiemens);
    for (let i = 0; i < OVERSAMPLINGS; i++) {
      this.clippingStages.push(new ClippingStage(rates, i, this.drive));
    }
  }

  reset(): void {
    this.up.clear();
    this.inputStage.filter.clear();
    this.clippingStages[this.oversampling.index].reset();
    this.toneStage.filter.clear();
    this.down.clear();
  }

  onChange(control: Control): void {
    if (control != this.oversampling) return;
    // A stage forgets its start within a dozen frames, long before it has faded in.
    const index = this.oversampling.index;
    if (this.oversampling.weight(index).at(-1) == 0) this.clippingStages[index].reset();
  }

  process(input: Stereo, dry: Stereo, output: Stereo, frames: i32): void {
    applyGain(input.left, boosted.left, this.inputGain, frames);
    applyGain(input.right, boosted.right, this.inputGain, frames);
    for (let start = 0; start < frames;) {
      const count = this.beginRun(start, frames - start);
      this.run(output, start, count);
      start += count;
    }
    applyGain(output.left, output.left, this.level, frames);
    applyGain(output.right, output.right, this.level, frames);
    crossfade(dry.left, output.left, output.left, this.mix, frames);
    crossfade(dry.right, output.right, output.right, this.mix, frames);
  }

  hasTail(silentFrames: i32): bool {
    return (
      silentFrames <= 2 * this.latencyFrames ||
      this.inputStage.filter.holdsMoreThan(SILENT_LEVEL) ||
      this.toneStage.filter.holdsMoreThan(SILENT_LEVEL)
    );
  }

  tidy(): void {
    this.inputStage.filter.flushDenormals();
    this.toneStage.filter.flushDenormals();
  }

  /** `quietGain` is the whole circuit's at x hertz, for a signal too small to open the diodes. */
  answer(question: Question, x: f64, _y: f64): f64 {
    const siemens = this.drive.target;
    if (question == this.clipping)
      return clippedVolts(siemens, x * FULL_SCALE_VOLTS) / FULL_SCALE_VOLTS;
    const radiansPerSecond = 2 * Math.PI * x;
    const perVolt = this.toneStage.gainAt(radiansPerSecond);
    if (question == this.toneGain) return FULL_SCALE_VOLTS * perVolt;
    const volts = this.inputStage.filter.first.gainAt(radiansPerSecond);
    return volts * quietGain(siemens, radiansPerSecond) * perVolt;
  }

  /** How many of the frames every sounding clipping stage can take at once. */
  private beginRun(start: i32, frames: i32): i32 {
    for (let i = 0; i < OVERSAMPLINGS; i++) {
      if (this.oversampling.weight(i).restsAt(0)) continue;
      frames = this.clippingStages[i].beginRun(start, frames);
    }
    return frames;
  }

  private run(output: Stereo, start: i32, frames: i32): void {
    atHostRate.interleave(boosted, start, frames);
    this.up.process(atHostRate, legCurrent, frames);
    this.inputStage.process(legCurrent, inputVolts, frames * this.samplesPerFrame);
    this.clip(start, frames);
    this.toneStage.process(clipped, start, frames);
    this.down.process(clipped, atHostRate, frames);
    atHostRate.deinterleave(output, start, frames);
  }

  private clip(start: i32, frames: i32): void {
    const oversampling = this.oversampling;
    if (!oversampling.moving) {
      this.clippingStages[oversampling.index].process(
        inputVolts,
        legCurrent,
        clipped,
        start,
        frames,
      );
      return;
    }
    clipped.clear(0, frames * this.samplesPerFrame);
    for (let i = 0; i < OVERSAMPLINGS; i++) {
      if (oversampling.weight(i).restsAt(0)) continue;
      this.clippingStages[i].process(inputVolts, legCurrent, fading, start, frames);
      clipped.add(fading, oversampling.weight(i), start, frames, this.samplesPerFrame);
    }
  }
}

export function create(setup: Setup): Effect {
  return new Ts808(setup, ratesFor(setup.sampleRateHz));
}
