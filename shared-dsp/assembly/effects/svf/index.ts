import { Block, Stereo } from '../../blocks/block';
import { applyGain, crossfade } from '../../blocks/gain';
import { hasArrived, Refresh, scaleWithin, writeRamp } from './control-signal';
import { decibelsToGain, percentToFraction, unchanged } from '../../blocks/units';
import { Control, Reading } from '../../frame/kernel-control';
import { Effect } from '../../frame/effect';
import { Setup } from '../../frame/setup';
import { SlopedFilter } from './sloped-filter';
import { DampingAndOutput } from './damping-and-output';
import { Sweep } from './sweep';

const LOWEST_CUTOFF_HZ = 20;
const HIGHEST_CUTOFF_HZ = 20000;
const HIGHEST_CUTOFF_SHARE = 0.49;
/**
 * A rising cutoff carries its ringing with it. This long a glide, in hertz and not in octaves, gives
 * the ringing enough cycles to die before it is heard as a chirp.
 */
const CUTOFF_GLIDE_SECONDS = 0.045;

const cutoff = Block.create();
const driven = new Stereo();
const fromChamberlin = new Stereo();

/** The state-variable filter of Dattorro 1997, section 3, beside its trapezoidal counterpart. */
@final
class StateVariableFilter extends Effect {
  private readonly inputGain: Control;
  private readonly cutoffHz: Control;
  /** 0 for Wide range and 1 for Chamberlin. Both run only while it is between. */
  private readonly model: Control;
  private readonly mix: Control;
  private readonly sweepOctaves: Reading;
  private readonly sweep: Sweep;
  private readonly shape: DampingAndOutput;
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
    this.sweep = new Sweep(setup);
    const shape = new DampingAndOutput(setup);
    this.shape = shape;
    this.wideRange = new SlopedFilter(shape, false);
    this.chamberlin = new SlopedFilter(shape, true);
  }

  reset(): void {
    this.sweep.reset();
    this.shape.reset();
    this.wideRange.clear();
    this.chamberlin.clear();
    this.refresh.invalidate();
  }

  process(input: Stereo, dry: Stereo, output: Stereo, frames: i32): void {
    const source = this.drive(input, frames);
    const moving =
      this.sweep.active || this.cutoffHz.moving || this.shape.moving || this.model.moving;
    this.shape.update(frames);
    const due = this.refresh.framesDue(moving, frames);
    if (due > 0) this.tune(source, due);
    this.filter(source, output, frames);
    crossfade(dry.left, output.left, output.left, this.mix, frames);
    crossfade(dry.right, output.right, output.right, this.mix, frames);
  }

  hasTail(_silentFrames: i32): bool {
    return this.wideRange.ringing || this.chamberlin.ringing || this.sweep.releasing;
  }

  onChange(control: Control): void {
    this.sweep.onChange(control);
  }

  keepTime(): void {
    this.sweep.keepTime(this.transport, this.clockFrames);
  }

  tidy(): void {
    this.wideRange.flush();
    this.chamberlin.flush();
    this.sweep.flush();
  }

  updateReadings(): void {
    this.sweepOctaves.value = this.sweep.octavesAt(this.clockFrames);
  }

  private drive(input: Stereo, frames: i32): Stereo {
    if (this.inputGain.restsAt(1)) return input;
    applyGain(input.left, driven.left, this.inputGain, frames);
    applyGain(input.right, driven.right, this.inputGain, frames);
    return driven;
  }

  private tune(source: Stereo, frames: i32): void {
    const sampleRateHz = this.sampleRateHz;
    const lowest = f32(LOWEST_CUTOFF_HZ / sampleRateHz);
    const highest = f32(min(HIGHEST_CUTOFF_HZ / sampleRateHz, HIGHEST_CUTOFF_SHARE));
    writeRamp(this.cutoffHz, cutoff, frames);
    if (this.sweep.active) this.sweep.move(cutoff, source, this.clockFrames, frames);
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
