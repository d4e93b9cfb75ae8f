import { Stereo } from '../../blocks/block';
import { limitCurrents } from '../../blocks/diode-clipper';
import { SEGMENT_AMPS } from '../../blocks/diode-table';
import { FirstOrderCascade } from '../../blocks/first-order-cascade';
import { applyGain, crossfade } from '../../blocks/gain';
import { Decimator, Interpolator } from '../../blocks/polyphase';
import { decibelsToGain, percentToFraction } from '../../blocks/units';
import { Choice, Control } from '../../frame/control';
import { Effect } from '../../frame/effect';
import { Setup } from '../../frame/setup';
import { ClippingStage, feedbackSiemens } from './clipping-stage';
import { BIAS_OHMS, FULL_SCALE_VOLTS, INPUT_FARADS, LEG_FARADS, LEG_OHMS } from './parts';
import { middleStream, Rates, ratesFor } from './rates';
import { ToneStage } from './tone-stage';

/** 4×, 8× and 16×. */
const OVERSAMPLINGS = 3;
/** The resamplers hold sound for twice the latency, which is always less than this. */
const RESAMPLER_FRAMES = 128;
const SILENT_LEVEL: f32 = 1e-8;

const atHostRate = middleStream();
const inputVolts = middleStream();
const legCurrent = middleStream();
const clipped = middleStream();
const fading = middleStream();

function driveTaper(dial: f64): f64 {
  return feedbackSiemens((dial * dial) / 100);
}

function toneTaper(dial: f64): f64 {
  return (1 - Math.cos((Math.PI * dial) / 10)) / 2;
}

/** Input coupling → gain leg → clipping stage → tone stage → output coupling. */
class Ts808 extends Effect {
  private readonly inputGain: Control;
  private readonly level: Control;
  private readonly mix: Control;
  private readonly oversampling: Choice;

  private readonly samplesPerFrame: i32;
  private readonly up: Interpolator;
  private readonly inputNetwork: FirstOrderCascade;
  private readonly clippingStages: ClippingStage[] = [];
  private readonly toneStage: ToneStage;
  private readonly down: Decimator;

  constructor(setup: Setup, rates: Rates) {
    super(setup, rates.latencyFrames);
    this.inputGain = setup.control('input', decibelsToGain);
    this.level = setup.control('level', decibelsToGain);
    this.mix = setup.control('mix', percentToFraction);
    this.oversampling = setup.choice('oversampling', OVERSAMPLINGS);
    this.samplesPerFrame = rates.samplesPerFrame;
    this.up = new Interpolator(rates.samplesPerFrame, rates.upResponse);
    this.inputNetwork = inputNetwork(rates.middleHz);
    this.toneStage = new ToneStage(rates, setup.control('tone', toneTaper));
    this.down = new Decimator(rates.samplesPerFrame, rates.downResponse);
    const drive = setup.control('drive', driveTaper);
    for (let i = 0; i < OVERSAMPLINGS; i++)
      this.clippingStages.push(new ClippingStage(rates, i, drive));
  }

  reset(): void {
    this.up.clear();
    this.inputNetwork.clear();
    for (let i = 0; i < OVERSAMPLINGS; i++) this.clippingStages[i].reset();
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
    applyGain(input.left, output.left, this.inputGain, frames);
    applyGain(input.right, output.right, this.inputGain, frames);
    for (let start = 0; start < frames;) start += this.run(output, start, frames - start);
    applyGain(wet.left, output.left, this.level, frames);
    applyGain(wet.right, output.right, this.level, frames);
    crossfade(dry.left, output.left, output.left, this.mix, frames);
    crossfade(dry.right, output.right, output.right, this.mix, frames);
  }

  hasTail(silentFrames: i32): bool {
    return (
      silentFrames <= RESAMPLER_FRAMES ||
      this.inputNetwork.holdsMoreThan(SILENT_LEVEL) ||
      this.toneStage.filter.holdsMoreThan(SILENT_LEVEL)
    );
  }

  tidy(): void {
    this.inputNetwork.flushDenormals();
    this.toneStage.filter.flushDenormals();
  }

  /** Takes as many frames as the clipping stages can, and returns how many that was. */
  private run(input: Stereo, start: i32, frames: i32): i32 {
    for (let i = 0; i < OVERSAMPLINGS; i++) {
      if (!this.oversampling.weight(i).restsAt(0))
        frames = this.clippingStages[i].beginRun(start, frames);
    }
    atHostRate.interleave(input, start, frames);
    this.up.process(atHostRate, legCurrent, frames);
    this.inputNetwork.process(legCurrent, inputVolts, 1, frames * this.samplesPerFrame);
    limitCurrents(legCurrent, frames * this.samplesPerFrame);
    this.clip(start, frames);
    this.toneStage.process(clipped, start, frames);
    this.down.process(clipped, atHostRate, frames);
    atHostRate.deinterleave(wet, start, frames);
    return frames;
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

const wet = new Stereo();

/** From samples to the op-amp's input in volts, then to the voltage on the leg's resistor and its current. */
function inputNetwork(rateHz: f64): FirstOrderCascade {
  const network = new FirstOrderCascade(rateHz, 1);
  const couplingSeconds = BIAS_OHMS * INPUT_FARADS;
  const legSeconds = LEG_OHMS * LEG_FARADS;
  const warped = legSeconds + 1 / (12 * rateHz * rateHz * legSeconds);
  const perVolt = 1 / (LEG_OHMS * SEGMENT_AMPS);
  network.tune(0, 0, 0, FULL_SCALE_VOLTS * couplingSeconds, couplingSeconds);
  network.tune(0, 1, 0, legSeconds, warped);
  network.tune(0, 2, perVolt, perVolt * legSeconds, legSeconds);
  return network;
}

export function create(setup: Setup): Effect {
  return new Ts808(setup, ratesFor(setup.sampleRateHz));
}
