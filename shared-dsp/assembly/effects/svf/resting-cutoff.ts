import { Ramp } from '../../blocks/ramp';
import { unchanged } from '../../blocks/units';
import { Control } from '../../frame/kernel-control';
import { Setup } from '../../frame/setup';

export const LOWEST_CUTOFF_HZ: f64 = 20;
export const HIGHEST_CUTOFF_HZ: f64 = 20000;
/**
 * A rising cutoff carries its ringing with it. This long a glide, in hertz and not in octaves, gives
 * the ringing enough cycles to die before it is heard as a chirp.
 */
export const CUTOFF_GLIDE_SECONDS = 0.045;

/** Cutoff and Sweep together: where the filter is until the LFO or the envelope moves it. */
@final
export class RestingCutoff {
  /** Limited to the highest cutoff, since a glide aimed beyond that would cross the range too fast. */
  readonly hz: Ramp;
  /** The factor by which the controls ask for more than that, which a modulation must first undo. */
  readonly excess: Ramp;
  private readonly cutoffHz: Control;
  private readonly sweepRatio: Control;

  constructor(setup: Setup) {
    this.cutoffHz = setup.control('cutoff', unchanged, 0);
    this.sweepRatio = setup.control('sweep', (octaves: f64): f64 => Math.pow(2, octaves), 0);
    this.hz = new Ramp(setup.framesIn(CUTOFF_GLIDE_SECONDS));
    this.excess = new Ramp(setup.framesIn(CUTOFF_GLIDE_SECONDS));
  }

  reset(): void {
    this.retarget();
    this.advance(i32.MAX_VALUE);
  }

  onChange(control: Control): void {
    if (control == this.cutoffHz || control == this.sweepRatio) this.retarget();
  }

  advance(frames: i32): void {
    this.hz.advance(frames);
    this.excess.advance(frames);
  }

  private retarget(): void {
    const wantedHz = this.cutoffHz.target * this.sweepRatio.target;
    this.hz.glideTo(min(wantedHz, HIGHEST_CUTOFF_HZ));
    this.excess.glideTo(max(wantedHz / HIGHEST_CUTOFF_HZ, 1));
  }
}
