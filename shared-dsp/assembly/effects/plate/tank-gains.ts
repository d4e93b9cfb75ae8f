import { Ramp } from '../../blocks/ramp';
import { decayDiffusion2 } from './paper';

/** The gliding coefficients that the two halves of the tank share. */
@final
export class TankGains {
  readonly input: Ramp;
  /** Into the early bursts. */
  readonly burst: Ramp;
  readonly decay: Ramp;
  readonly damping: Ramp;
  readonly diffusion1: Ramp;
  readonly diffusion2: Ramp;
  /** Brings a tap inside the second all-pass to the level that the paper's lattice has there. */
  readonly latticeTap: Ramp;
  readonly excursionFrames: Ramp;

  constructor(glideFrames: i32) {
    this.input = new Ramp(glideFrames);
    this.burst = new Ramp(glideFrames);
    this.decay = new Ramp(glideFrames);
    this.damping = new Ramp(glideFrames);
    this.diffusion1 = new Ramp(glideFrames);
    this.diffusion2 = new Ramp(glideFrames);
    this.latticeTap = new Ramp(glideFrames);
    this.excursionFrames = new Ramp(glideFrames);
  }

  /** Sets `decay`, and what follows from it. */
  glideToDecay(decay: f64): void {
    const diffusion = decayDiffusion2(decay);
    this.decay.glideTo(decay);
    this.diffusion2.glideTo(diffusion);
    this.latticeTap.glideTo(1 / Math.sqrt(1 - diffusion * diffusion));
  }

  advance(frames: i32): void {
    this.input.advance(frames);
    this.burst.advance(frames);
    this.decay.advance(frames);
    this.damping.advance(frames);
    this.diffusion1.advance(frames);
    this.diffusion2.advance(frames);
    this.latticeTap.advance(frames);
    this.excursionFrames.advance(frames);
  }
}
