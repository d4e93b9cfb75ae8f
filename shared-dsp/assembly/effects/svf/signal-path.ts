import { Block, Stereo } from '../../blocks/block';
import { Ramp } from '../../blocks/ramp';
import { decibelsToGain, percentToFraction } from '../../blocks/units';
import { Control } from '../../frame/kernel-control';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { hasGlideEnded, Side } from './control-signal';
import { Drive } from './drive';
import { Complex } from './loop-coefficients';
import { amplifyPhases, createPhases, crossfadePhases, Phases } from './phases';
import { Resampler } from './resampler';
import { SlopedFilter } from './sloped-filter';
import { Voicing } from './voicing';

const upsampled = createPhases();
const amplified = createPhases();
const filtered = createPhases();
const fromChamberlin = createPhases();
/** With no oversampling, these stand for the caller's own blocks, so that nothing is copied. */
const hostInput = new StaticArray<Stereo>(1);
const hostOutput = new StaticArray<Stereo>(1);

/** The controls that the signal paths of all rates follow. */
@final
export class PathControls {
  readonly inputGain: Control;
  /** 0 for Wide range and 1 for Chamberlin. Both run only while it is between. */
  readonly model: Control;
  readonly mix: Control;
  readonly drive: Drive;
  readonly voicing: Voicing;

  constructor(setup: Setup) {
    this.inputGain = setup.control('input', decibelsToGain);
    this.model = setup.control('model');
    this.mix = setup.control('mix', percentToFraction);
    this.drive = new Drive(setup);
    this.voicing = new Voicing(setup);
  }
}

/**
 * Input, Drive, the filter and Mix, at `factor` times the host's rate. The dry side of Mix goes
 * through the same resampling filters as the wet side, so their phases agree and Mix does not comb.
 */
@final
export class SignalPath {
  /** This path's share of the output. It is between 0 and 1 only while Oversampling changes. */
  readonly weight: Ramp;
  private readonly wideRange: SlopedFilter;
  private readonly chamberlin: SlopedFilter;
  private readonly resampler: Resampler | null;

  constructor(
    setup: Setup,
    private readonly controls: PathControls,
    readonly factor: i32,
  ) {
    this.weight = new Ramp(setup.framesIn(GLIDE_SECONDS));
    this.wideRange = new SlopedFilter(controls.voicing, controls.drive, false, factor);
    this.chamberlin = new SlopedFilter(controls.voicing, controls.drive, true, factor);
    this.resampler = factor > 1 ? new Resampler(factor) : null;
  }

  /**
   * `cutoff` is a fraction of the host's rate. Tuning the left side tunes both, until the right is
   * tuned.
   */
  tune(side: Side, cutoff: Block, frames: i32): void {
    const model = this.controls.model;
    if (!model.restsAt(1)) this.wideRange.tune(side, cutoff, frames);
    if (!model.restsAt(0)) this.chamberlin.tune(side, cutoff, frames);
  }

  process(input: Stereo, output: Stereo, frames: i32): void {
    const resampler = this.resampler;
    if (resampler) {
      resampler.upsample(input, upsampled, frames);
      this.run(upsampled, filtered, frames);
      resampler.downsample(filtered, output, frames);
    } else {
      hostInput[0] = input;
      hostOutput[0] = output;
      this.run(hostInput, hostOutput, frames);
    }
  }

  /** Writes the filter's transfer function as it is tuned, at `share` of the host's rate, to `gain`. */
  responseAt(share: f32, gain: Complex): void {
    const filter = this.controls.model.restsAt(1) ? this.chamberlin : this.wideRange;
    filter.responseAt(share / f32(this.factor), gain);
  }

  get ringing(): bool {
    const resampler = this.resampler;
    return (
      this.wideRange.ringing || this.chamberlin.ringing || (resampler != null && resampler.ringing)
    );
  }

  /** Starts from another path's integrators, so that a resonance carries across the change of rate. */
  takeOverFrom(other: SignalPath): void {
    this.clear();
    this.wideRange.copyFrom(other.wideRange);
    this.chamberlin.copyFrom(other.chamberlin);
  }

  flushState(): void {
    this.wideRange.flushState();
    this.chamberlin.flushState();
    const resampler = this.resampler;
    if (resampler) resampler.flushState();
  }

  clear(): void {
    this.wideRange.clear();
    this.chamberlin.clear();
    const resampler = this.resampler;
    if (resampler) resampler.clear();
  }

  private run(dry: Phases, output: Phases, frames: i32): void {
    const controls = this.controls;
    const factor = this.factor;
    let source = dry;
    if (!controls.inputGain.restsAt(1)) {
      amplifyPhases(dry, amplified, controls.inputGain, factor, frames);
      source = amplified;
    }
    this.filter(controls.drive.saturate(source, factor, frames), output, frames);
    if (!controls.mix.restsAt(1))
      crossfadePhases(dry, output, output, controls.mix, factor, frames);
  }

  private filter(source: Phases, output: Phases, frames: i32): void {
    const model = this.controls.model;
    const chosen = model.target == 0 ? this.wideRange : this.chamberlin;
    const other = model.target == 0 ? this.chamberlin : this.wideRange;
    if (model.moving) {
      this.wideRange.process(source, output, frames);
      this.chamberlin.process(source, fromChamberlin, frames);
      crossfadePhases(output, fromChamberlin, output, model, this.factor, frames);
    } else {
      chosen.process(source, output, frames);
    }
    // The silent model copies the other's state, so that a resonance carries across a change of model.
    if (hasGlideEnded(model, frames)) other.copyFrom(chosen);
  }
}
