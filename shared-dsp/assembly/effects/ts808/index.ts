import { Stereo } from '../../blocks/block';
import { applyGain, crossfade } from '../../blocks/gain';
import { Ramp } from '../../blocks/ramp';
import { decibelsToGain, percentToFraction } from '../../blocks/units';
import { Effect } from '../../frame/effect';
import { Choice, Control, Query } from '../../frame/kernel-control';
import { Setup } from '../../frame/setup';
import { BufferStage, Circuit } from './buffer-stage';
import { feedbackSiemens, OVERSAMPLINGS } from './clipping-stage';
import { HighPass } from './filters/two-sample-high-pass';
import { InputStage, legCorner } from './input-stage';
import { Decimator, Interpolator } from './oversampling/polyphase';
import { BASE_SECONDS, DIODES, FULL_SCALE_VOLTS, JACK_IN_SECONDS, JACK_OUT_SECONDS } from './parts';
import { middleStream, Rates, ratesFor } from './rates';
import { Speaker } from './speaker';
import { StageSwitch } from './stage-switch';
import { ToneStage } from './tone-stage';

const SILENT_LEVEL: f32 = 1e-8;
/** Four periods of a guitar's lowest note, so that the fade can tell that note from an offset. */
const DIODES_FADE_SECONDS = 0.05;
/** The fraction of the real drive pot at noon, where its two straight slopes meet. */
const NOON_FRACTION = 0.15;

const boosted = new Stereo();
const atHostRate = middleStream();
const inputVolts = middleStream();
const legCurrent = middleStream();
const clipped = middleStream();

function driveToFraction(dial: f64, circuit: Circuit): f64 {
  if (circuit == Circuit.Core) return (dial * dial) / 100;
  return max(NOON_FRACTION * (dial / 5), 1 - (1 - NOON_FRACTION) * (2 - dial / 5));
}

/**
 * sin²(π · dial / 20). The tone changes fastest near the pot's ends, so the dial gives those more
 * room.
 */
function toneToFraction(dial: f64): f64 {
  return (1 - Math.cos((Math.PI * dial) / 10)) / 2;
}

function coupling(rates: Rates, seconds: f64): HighPass {
  return new HighPass(rates.hostHz, seconds, seconds);
}

/**
 * The TS808 overdrive: gain leg, clipping stage and tone stage, between the pedal's two buffers,
 * then the speaker.
 */
class Ts808 extends Effect {
  private readonly inputGain: Control;
  private readonly drive: Control;
  private readonly level: Control;
  private readonly mix: Control;
  private readonly oversampling: Choice;
  private readonly circuit: Choice;
  private readonly diodes: Choice;
  private readonly legCorner: Control;
  /**
   * The feedback resistors' conductance. It follows both the drive and the circuit, whose pots
   * differ.
   */
  private readonly siemens: Ramp;
  /** The clipping stage's output for the input sample x. */
  private readonly clipping: Query;
  /** The gain at x hertz, from the clipping stage's output on. */
  private readonly toneGain: Query;
  /** The speaker's gain at x hertz, or 1 while it is off. */
  private readonly speakerGain: Query;

  private readonly inputBuffer: BufferStage;
  private readonly up: Interpolator;
  private readonly inputStage: InputStage;
  private readonly clippingStages: StageSwitch;
  private readonly toneStage: ToneStage;
  private readonly down: Decimator;
  private readonly outputBuffer: BufferStage;
  private readonly speaker: Speaker;

  constructor(setup: Setup, rates: Rates) {
    super(setup, rates.latencyFrames);
    const drive = setup.control('drive');
    const circuit = setup.choice('circuit', 2);
    const oversampling = setup.choice('oversampling', OVERSAMPLINGS);
    const diodes = new Choice('diodes', DIODES.length, setup.framesIn(DIODES_FADE_SECONDS));
    setup.controls.push(diodes);
    const corner = setup.control('bass', legCorner);
    const siemens = new Ramp(drive.glideFrames);
    this.inputGain = setup.control('input', decibelsToGain);
    this.drive = drive;
    this.level = setup.control('level', decibelsToGain);
    this.mix = setup.control('mix', percentToFraction);
    this.oversampling = oversampling;
    this.circuit = circuit;
    this.diodes = diodes;
    this.legCorner = corner;
    this.siemens = siemens;
    this.clipping = setup.query('clipping');
    this.toneGain = setup.query('toneGain');
    this.speakerGain = setup.query('speakerGain');
    setup.query('quietGain');

    this.inputBuffer = new BufferStage(circuit, coupling(rates, JACK_IN_SECONDS), null);
    this.up = new Interpolator(rates.samplesPerFrame, rates.upResponse);
    this.inputStage = new InputStage(rates, corner);
    this.clippingStages = new StageSwitch(rates, diodes, oversampling, siemens);
    this.toneStage = new ToneStage(rates, setup.control('tone', toneToFraction));
    this.down = new Decimator(rates.samplesPerFrame, rates.downResponse);
    this.outputBuffer = new BufferStage(
      circuit,
      coupling(rates, BASE_SECONDS),
      coupling(rates, JACK_OUT_SECONDS),
    );
    this.speaker = new Speaker(setup);
  }

  reset(): void {
    this.siemens.jumpTo(this.wantedSiemens());
    this.inputBuffer.clear();
    this.up.clear();
    this.inputStage.filter.clear();
    this.clippingStages.reset();
    this.toneStage.filter.clear();
    this.down.clear();
    this.outputBuffer.clear();
    this.speaker.clear();
  }

  onChange(control: Control): void {
    if (control == this.drive || control == this.circuit)
      this.siemens.glideTo(this.wantedSiemens());
    if (control == this.diodes || control == this.oversampling) this.clippingStages.startFade();
    if (control == this.speaker.control) this.speaker.onSwitch();
  }

  process(input: Stereo, dry: Stereo, output: Stereo, frames: i32): void {
    applyGain(input.left, boosted.left, this.inputGain, frames);
    applyGain(input.right, boosted.right, this.inputGain, frames);
    for (let start = 0; start < frames;) {
      const count = this.clippingStages.beginRun(start, frames - start);
      this.run(output, start, count);
      start += count;
    }
    this.siemens.advance(frames);
    applyGain(output.left, output.left, this.level, frames);
    applyGain(output.right, output.right, this.level, frames);
    crossfade(dry.left, output.left, output.left, this.mix, frames);
    crossfade(dry.right, output.right, output.right, this.mix, frames);
    this.speaker.process(output, frames);
  }

  hasTail(silentFrames: i32): bool {
    return (
      silentFrames <= 2 * this.latencyFrames ||
      this.inputBuffer.charged ||
      this.inputStage.filter.holdsMoreThan(SILENT_LEVEL) ||
      this.toneStage.filter.holdsMoreThan(SILENT_LEVEL) ||
      this.outputBuffer.charged ||
      this.speaker.holdsMoreThan(SILENT_LEVEL)
    );
  }

  flushState(): void {
    this.inputBuffer.flushState(SILENT_LEVEL);
    this.inputStage.filter.flushDenormals();
    this.toneStage.filter.addOffsetToHistory(this.clippingStages.takeOffsets());
    this.toneStage.filter.flushDenormals();
    this.outputBuffer.flushState(SILENT_LEVEL);
    this.speaker.flushState();
  }

  /**
   * `quietGain` is the circuit's gain at x hertz, without the speaker, for a signal too small to
   * open the diodes.
   */
  answer(query: Query, x: f64, _y: f64): f64 {
    if (query == this.speakerGain) return this.speaker.gainAt(x);
    const stage = this.clippingStages.chosen;
    if (query == this.clipping) return stage.clippedVolts(x * FULL_SCALE_VOLTS) / FULL_SCALE_VOLTS;
    const radians = 2 * Math.PI * x;
    const perVolt = this.toneStage.gainAt(radians) * this.outputBuffer.gainAt(radians);
    if (query == this.toneGain) return FULL_SCALE_VOLTS * perVolt;
    const volts = this.inputBuffer.gainAt(radians) * this.inputStage.filter.first.gainAt(radians);
    return volts * stage.quietGainAt(radians, this.legCorner.target) * perVolt;
  }

  private wantedSiemens(): f64 {
    return feedbackSiemens(driveToFraction(this.drive.value, this.circuit.index));
  }

  private run(output: Stereo, start: i32, frames: i32): void {
    atHostRate.interleave(boosted, start, frames);
    this.inputBuffer.process(atHostRate, start, frames);
    this.up.process(atHostRate, legCurrent, frames);
    this.inputStage.process(legCurrent, inputVolts, start, frames);
    this.clippingStages.process(inputVolts, legCurrent, clipped, start, frames);
    this.toneStage.process(clipped, start, frames);
    this.down.process(clipped, atHostRate, frames);
    this.outputBuffer.process(atHostRate, start, frames);
    atHostRate.deinterleave(output, start, frames);
  }
}

export function create(setup: Setup): Effect {
  return new Ts808(setup, ratesFor(setup.sampleRateHz));
}
