import { Block, Stereo } from '../../blocks/block';
import { applyGain } from '../../blocks/gain';
import { decibelsToGain } from '../../blocks/units';
import { Effect } from '../../frame/effect';
import { Control, Query, Reading } from '../../frame/kernel-control';
import { Setup } from '../../frame/setup';
import { fill, scaleWithin, Side, StaleFlag } from './control-signal';
import { CutoffModulation } from './cutoff-modulation';
import { Complex, highestChamberlinCutoff } from './loop-coefficients';
import { OversamplingSwitch } from './oversampling-switch';
import { HIGHEST_CUTOFF_HZ, LOWEST_CUTOFF_HZ, RestingCutoff } from './resting-cutoff';
import { PathControls } from './signal-path';

const HIGHEST_CUTOFF_SHARE = 0.49;

const cutoff = Block.create();
const response = new Complex();

/** The state-variable filter of Dattorro 1997, section 3, beside its trapezoidal counterpart. */
@final
class StateVariableFilter extends Effect {
  private readonly controls: PathControls;
  private readonly outputGain: Control;
  /** How far the LFO and the envelope have moved each side's cutoff. */
  private readonly leftOctaves: Reading;
  private readonly rightOctaves: Reading;
  private readonly hasTransport: Reading;
  /** The cutoff that results from asking for `x` Hz, after the model's limits. */
  private readonly heldCutoffHz: Query;
  private readonly resting: RestingCutoff;
  private readonly modulation: CutoffModulation;
  private readonly paths: OversamplingSwitch;
  private readonly staleTuning: StaleFlag = new StaleFlag();

  constructor(setup: Setup) {
    super(setup);
    const controls = new PathControls(setup);
    this.controls = controls;
    this.outputGain = setup.control('output', decibelsToGain);
    this.leftOctaves = setup.reading('sweepOctaves');
    this.rightOctaves = setup.reading('rightSweepOctaves');
    this.hasTransport = setup.reading('hasTransport');
    this.heldCutoffHz = setup.query('heldCutoffHz');
    // The gain for a quiet signal at `x` Hz with a cutoff of `y` Hz, before Output.
    setup.query('gain');
    this.resting = new RestingCutoff(setup);
    this.modulation = new CutoffModulation(setup, controls.voicing.damping);
    this.paths = new OversamplingSwitch(setup, controls);
  }

  reset(): void {
    this.resting.reset();
    this.modulation.reset();
    this.controls.voicing.reset();
    this.paths.reset();
    this.staleTuning.invalidate();
  }

  process(input: Stereo, _dry: Stereo, output: Stereo, frames: i32): void {
    this.retune(input, frames);
    this.paths.process(input, output, frames);
    if (this.outputGain.restsAt(1)) return;
    applyGain(output.left, output.left, this.outputGain, frames);
    applyGain(output.right, output.right, this.outputGain, frames);
  }

  hasTail(_silentFrames: i32): bool {
    return this.paths.ringing || this.modulation.releasing;
  }

  onChange(control: Control): void {
    this.resting.onChange(control);
    this.modulation.onChange(control);
    if (control != this.paths.control) return;
    this.paths.startFade();
    this.staleTuning.invalidate();
  }

  updateTiming(): void {
    this.modulation.updateTiming(this.transport, this.clockFrames);
  }

  flushState(): void {
    this.paths.flushState();
    this.modulation.flushState();
  }

  updateReadings(): void {
    this.leftOctaves.value = this.modulation.octavesAt(Side.Left, this.clockFrames);
    this.rightOctaves.value = this.modulation.octavesAt(Side.Right, this.clockFrames);
    this.hasTransport.value = this.transport.isKnown ? 1 : 0;
  }

  answer(query: Query, x: f64, y: f64): f64 {
    this.controls.voicing.update(1);
    return query == this.heldCutoffHz ? this.limitedCutoffHz(x) : this.gainAt(x, y);
  }

  private limitedCutoffHz(cutoffHz: f64): f64 {
    const damping = this.controls.voicing.firstDamping.at(0);
    const share = this.controls.model.restsAt(1)
      ? highestChamberlinCutoff(damping)
      : HIGHEST_CUTOFF_SHARE;
    return min(max(cutoffHz, LOWEST_CUTOFF_HZ), min(HIGHEST_CUTOFF_HZ, share * this.sampleRateHz));
  }

  private gainAt(hz: f64, cutoffHz: f64): f64 {
    if (2 * hz >= this.sampleRateHz) return 0;
    fill(cutoff, f32(cutoffHz), 1);
    this.tune(Side.Left, 1);
    // The frequency is rounded to f32 as the cutoff is, so that a notch is found at its full depth.
    this.paths.chosen.responseAt(f32(hz) * f32(1 / this.sampleRateHz), response);
    const mix = this.controls.mix.target;
    const wet = mix * this.controls.inputGain.target;
    const real = 1 - mix + wet * response.real;
    const imaginary = wet * response.imaginary;
    return Math.sqrt(real * real + imaginary * imaginary);
  }

  /** Computes the coefficients for a block, if anything has moved them. */
  private retune(input: Stereo, frames: i32): void {
    const resting = this.resting;
    const modulation = this.modulation;
    const modulated = modulation.active;
    const moving =
      modulated || resting.hz.moving || this.controls.voicing.moving || this.controls.model.moving;
    this.controls.voicing.update(frames);
    const dueFrames = this.staleTuning.framesToCompute(moving, frames);
    if (dueFrames > 0) {
      if (modulated) modulation.followEnvelope(input, this.controls.inputGain, dueFrames);
      const lastSide = modulation.sidesDiffer(this.clockFrames) ? Side.Right : Side.Left;
      for (let side = Side.Left; side <= lastSide; side++) {
        resting.hz.writeTo(cutoff, dueFrames);
        if (modulated) modulation.move(side, cutoff, resting.excess, this.clockFrames, dueFrames);
        this.tune(side, dueFrames);
      }
    }
    resting.advance(frames);
  }

  /** Tunes a side to the frequencies in `cutoff`, which are in hertz. */
  private tune(side: Side, frames: i32): void {
    const sampleRateHz = this.sampleRateHz;
    const lowest = f32(LOWEST_CUTOFF_HZ / sampleRateHz);
    const highest = f32(min(HIGHEST_CUTOFF_HZ / sampleRateHz, HIGHEST_CUTOFF_SHARE));
    scaleWithin(cutoff, f32(1 / sampleRateHz), lowest, highest, frames);
    this.paths.tune(side, cutoff, frames);
  }
}

export function create(setup: Setup): Effect {
  return new StateVariableFilter(setup);
}
