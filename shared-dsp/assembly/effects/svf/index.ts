import { Block, Stereo } from '../../blocks/block';
import { applyGain, crossfade } from '../../blocks/gain';
import { fill, hasArrived, StaleFlag, scaleWithin, Side } from './control-signal';
import { decibelsToGain, percentToFraction } from '../../blocks/units';
import { Control, Query, Reading } from '../../frame/kernel-control';
import { Effect } from '../../frame/effect';
import { Setup } from '../../frame/setup';
import { Drive } from './drive';
import { HIGHEST_CUTOFF_HZ, LOWEST_CUTOFF_HZ, RestingCutoff } from './resting-cutoff';
import { SlopedFilter } from './sloped-filter';
import { Voicing } from './voicing';
import { CutoffModulation } from './cutoff-modulation';
import { Complex, highestChamberlinCutoff } from './loop-coefficients';

const HIGHEST_CUTOFF_SHARE = 0.49;

const cutoff = Block.create();
const amplified = new Stereo();
const fromChamberlin = new Stereo();
const response = new Complex();

/** The state-variable filter of Dattorro 1997, section 3, beside its trapezoidal counterpart. */
@final
class StateVariableFilter extends Effect {
  private readonly inputGain: Control;
  private readonly outputGain: Control;
  /** 0 for Wide range and 1 for Chamberlin. Both run only while it is between. */
  private readonly model: Control;
  private readonly mix: Control;
  /** How far the LFO and the envelope have moved each side's cutoff. */
  private readonly leftOctaves: Reading;
  private readonly rightOctaves: Reading;
  private readonly hasTransport: Reading;
  /** Where the filter is tuned when it is asked for a cutoff of `x` Hz. */
  private readonly heldCutoffHz: Query;
  private readonly drive: Drive;
  private readonly resting: RestingCutoff;
  private readonly modulation: CutoffModulation;
  private readonly voicing: Voicing;
  private readonly wideRange: SlopedFilter;
  private readonly chamberlin: SlopedFilter;
  private readonly refresh: StaleFlag = new StaleFlag();

  constructor(setup: Setup) {
    super(setup);
    this.inputGain = setup.control('input', decibelsToGain);
    this.outputGain = setup.control('output', decibelsToGain);
    this.model = setup.control('model');
    this.mix = setup.control('mix', percentToFraction);
    this.leftOctaves = setup.reading('sweepOctaves');
    this.rightOctaves = setup.reading('rightSweepOctaves');
    this.hasTransport = setup.reading('hasTransport');
    this.heldCutoffHz = setup.query('heldCutoffHz');
    // The gain for a quiet signal at `x` Hz with a cutoff of `y` Hz, up to Output.
    setup.query('gain');
    const drive = new Drive(setup);
    const voicing = new Voicing(setup);
    this.drive = drive;
    this.voicing = voicing;
    this.resting = new RestingCutoff(setup);
    this.modulation = new CutoffModulation(setup, voicing.damping);
    this.wideRange = new SlopedFilter(voicing, drive, false);
    this.chamberlin = new SlopedFilter(voicing, drive, true);
  }

  reset(): void {
    this.resting.reset();
    this.modulation.reset();
    this.voicing.reset();
    this.wideRange.clear();
    this.chamberlin.clear();
    this.refresh.invalidate();
  }

  process(input: Stereo, dry: Stereo, output: Stereo, frames: i32): void {
    const source = this.amplify(input, frames);
    this.retune(source, frames);
    this.filter(this.drive.saturate(source, frames), output, frames);
    crossfade(dry.left, output.left, output.left, this.mix, frames);
    crossfade(dry.right, output.right, output.right, this.mix, frames);
    if (this.outputGain.restsAt(1)) return;
    applyGain(output.left, output.left, this.outputGain, frames);
    applyGain(output.right, output.right, this.outputGain, frames);
  }

  hasTail(_silentFrames: i32): bool {
    return this.wideRange.ringing || this.chamberlin.ringing || this.modulation.releasing;
  }

  onChange(control: Control): void {
    this.resting.onChange(control);
    this.modulation.onChange(control);
  }

  keepTime(): void {
    this.modulation.keepTime(this.transport, this.clockFrames);
  }

  flushState(): void {
    this.wideRange.flush();
    this.chamberlin.flush();
    this.modulation.flush();
  }

  updateReadings(): void {
    this.leftOctaves.value = this.modulation.octavesAt(Side.Left, this.clockFrames);
    this.rightOctaves.value = this.modulation.octavesAt(Side.Right, this.clockFrames);
    this.hasTransport.value = this.transport.isKnown ? 1 : 0;
  }

  answer(query: Query, x: f64, y: f64): f64 {
    this.voicing.update(1);
    return query == this.heldCutoffHz ? this.held(x) : this.gainAt(x, y);
  }

  private held(cutoffHz: f64): f64 {
    const damping = this.voicing.firstDamping.at(0);
    const share = this.model.restsAt(1) ? highestChamberlinCutoff(damping) : HIGHEST_CUTOFF_SHARE;
    return min(max(cutoffHz, LOWEST_CUTOFF_HZ), min(HIGHEST_CUTOFF_HZ, share * this.sampleRateHz));
  }

  private gainAt(hz: f64, cutoffHz: f64): f64 {
    if (2 * hz >= this.sampleRateHz) return 0;
    fill(cutoff, f32(cutoffHz), 1);
    this.tune(Side.Left, 1);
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

  /** Computes the coefficients for a block, if anything has moved them. */
  private retune(source: Stereo, frames: i32): void {
    const resting = this.resting;
    const modulation = this.modulation;
    const modulated = modulation.active;
    const moving = modulated || resting.hz.moving || this.voicing.moving || this.model.moving;
    this.voicing.update(frames);
    const due = this.refresh.framesDue(moving, frames);
    if (due > 0) {
      if (modulated) modulation.listen(source, due);
      const lastSide = modulation.sidesDiffer(this.clockFrames) ? Side.Right : Side.Left;
      for (let side = Side.Left; side <= lastSide; side++) {
        resting.hz.writeTo(cutoff, due);
        if (modulated) modulation.move(side, cutoff, resting.excess, this.clockFrames, due);
        this.tune(side, due);
      }
    }
    resting.advance(frames);
  }

  /** Tunes a side to the hertz in `cutoff`. */
  private tune(side: Side, frames: i32): void {
    const sampleRateHz = this.sampleRateHz;
    const lowest = f32(LOWEST_CUTOFF_HZ / sampleRateHz);
    const highest = f32(min(HIGHEST_CUTOFF_HZ / sampleRateHz, HIGHEST_CUTOFF_SHARE));
    scaleWithin(cutoff, f32(1 / sampleRateHz), lowest, highest, frames);
    if (!this.model.restsAt(1)) this.wideRange.tune(side, cutoff, frames);
    if (!this.model.restsAt(0)) this.chamberlin.tune(side, cutoff, frames);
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
