import { Block, Stereo } from '../../blocks/block';
import { applyGain, crossfade } from '../../blocks/gain';
import { fill, hasArrived, Refresh, scaleWithin, writeRamp } from './control-signal';
import { decibelsToGain, percentToFraction, unchanged } from '../../blocks/units';
import { Control, Question, Reading } from '../../frame/kernel-control';
import { Effect } from '../../frame/effect';
import { Setup } from '../../frame/setup';
import { SlopedFilter } from './sloped-filter';
import { Voicing } from './voicing';
import { CutoffModulation } from './cutoff-modulation';
import { Complex, highestChamberlinCutoff } from './loop-coefficients';

const LOWEST_CUTOFF_HZ: f64 = 20;
const HIGHEST_CUTOFF_HZ: f64 = 20000;
const HIGHEST_CUTOFF_SHARE = 0.49;
/**
 * A rising cutoff carries its ringing with it. This long a glide, in hertz and not in octaves, gives
 * the ringing enough cycles to die before it is heard as a chirp.
 */
const CUTOFF_GLIDE_SECONDS = 0.045;

const cutoff = Block.create();
const amplified = new Stereo();
const fromChamberlin = new Stereo();
const response = new Complex();

/** The state-variable filter of Dattorro 1997, section 3, beside its trapezoidal counterpart. */
@final
class StateVariableFilter extends Effect {
  private readonly inputGain: Control;
  private readonly cutoffHz: Control;
  /** 0 for Wide range and 1 for Chamberlin. Both run only while it is between. */
  private readonly model: Control;
  private readonly mix: Control;
  private readonly sweepOctaves: Reading;
  /** Where the filter is tuned when it is asked for a cutoff of `x` Hz. */
  private readonly heldCutoffHz: Question;
  private readonly modulation: CutoffModulation;
  private readonly voicing: Voicing;
  private readonly wideRange: SlopedFilter;
  private readonly chamberlin: SlopedFilter;
  private readonly refresh: Refresh = new Refresh();

  constructor(setup: Setup) {
    super(setup);
    this.inputGain = setup.control('input', decibelsToGain);
    this.cutoffHz = setup.control('cutoff', unchanged, CUTOFF_GLIDE_SECONDS);
    this.model = setup.control('model');
    this.mix = setup.control('mix', percentToFraction);
    this.sweepOctaves = setup.reading('sweepOctaves');
    this.heldCutoffHz = setup.question('heldCutoffHz');
    // The gain at `x` Hz with a cutoff of `y` Hz, with Input and Mix.
    setup.question('gain');
    this.modulation = new CutoffModulation(setup);
    const voicing = new Voicing(setup);
    this.voicing = voicing;
    this.wideRange = new SlopedFilter(voicing, false);
    this.chamberlin = new SlopedFilter(voicing, true);
  }

  reset(): void {
    this.modulation.reset();
    this.voicing.reset();
    this.wideRange.clear();
    this.chamberlin.clear();
    this.refresh.invalidate();
  }

  process(input: Stereo, dry: Stereo, output: Stereo, frames: i32): void {
    const source = this.amplify(input, frames);
    const moving =
      this.modulation.active || this.cutoffHz.moving || this.voicing.moving || this.model.moving;
    this.voicing.update(frames);
    const due = this.refresh.framesDue(moving, frames);
    if (due > 0) {
      writeRamp(this.cutoffHz, cutoff, due);
      if (this.modulation.active) this.modulation.move(cutoff, source, this.clockFrames, due);
      this.tune(due);
    }
    this.filter(source, output, frames);
    crossfade(dry.left, output.left, output.left, this.mix, frames);
    crossfade(dry.right, output.right, output.right, this.mix, frames);
  }

  hasTail(_silentFrames: i32): bool {
    return this.wideRange.ringing || this.chamberlin.ringing || this.modulation.releasing;
  }

  onChange(control: Control): void {
    this.modulation.onChange(control);
  }

  keepTime(): void {
    this.modulation.keepTime(this.transport, this.clockFrames);
  }

  tidy(): void {
    this.wideRange.flush();
    this.chamberlin.flush();
    this.modulation.flush();
  }

  updateReadings(): void {
    this.sweepOctaves.value = this.modulation.octavesAt(this.clockFrames);
  }

  answer(question: Question, x: f64, y: f64): f64 {
    this.voicing.update(1);
    return question == this.heldCutoffHz ? this.held(x) : this.gainAt(x, y);
  }

  private held(cutoffHz: f64): f64 {
    const damping = this.voicing.firstDamping.at(0);
    const share = this.model.restsAt(1) ? highestChamberlinCutoff(damping) : HIGHEST_CUTOFF_SHARE;
    return min(max(cutoffHz, LOWEST_CUTOFF_HZ), min(HIGHEST_CUTOFF_HZ, share * this.sampleRateHz));
  }

  private gainAt(hz: f64, cutoffHz: f64): f64 {
    if (2 * hz >= this.sampleRateHz) return 0;
    fill(cutoff, f32(cutoffHz), 1);
    this.tune(1);
    const filter = this.model.restsAt(1) ? this.chamberlin : this.wideRange;
    // Rounded as the cutoff is, so that a notch is found at its full depth.
    filter.responseAt(f32(hz) * f32(1 / this.sampleRateHz), response);
    const wet = this.mix.target * this.inputGain.target;
    const real = 1 - this.mix.target + wet * response.real;
    const imaginary = wet * response.imaginary;
    return Math.sqrt(real * real + imaginary * imaginary);
  }

  private amplify(input: Stereo, frames: i32): Stereo {
    if (this.inputGain.restsAt(1)) return input;
    applyGain(input.left, amplified.left, this.inputGain, frames);
    applyGain(input.right, amplified.right, this.inputGain, frames);
    return amplified;
  }

  private tune(frames: i32): void {
    const sampleRateHz = this.sampleRateHz;
    const lowest = f32(LOWEST_CUTOFF_HZ / sampleRateHz);
    const highest = f32(min(HIGHEST_CUTOFF_HZ / sampleRateHz, HIGHEST_CUTOFF_SHARE));
    scaleWithin(cutoff, f32(1 / sampleRateHz), lowest, highest, frames);
    if (!this.model.restsAt(1)) this.wideRange.tune(cutoff, frames);
    if (!this.model.restsAt(0)) this.chamberlin.tune(cutoff, frames);
  }

  private filter(source: Stereo, output: Stereo, frames: i32): void {
    const model = this.model;
    const chosen = model.target == 0 ? this.wideRange : this.chamberlin;
    const other = model.target == 0 ? this.chamberlin : this.wideRange;
    if (model.moving) {
      this.wideRange.process(source, output, frames);
      this.chamberlin.process(source, fromChamberlin, frames);
      crossfade(output.left, fromChamberlin.left, output.left, model, frames);
      crossfade(output.right, fromChamberlin.right, output.right, model, frames);
    } else {
      chosen.process(source, output, frames);
    }
    // The silent model shadows the other, so that a resonance carries across a change of model.
    if (hasArrived(model, frames)) other.copyFrom(chosen);
  }
}

export function create(setup: Setup): Effect {
  return new StateVariableFilter(setup);
}
