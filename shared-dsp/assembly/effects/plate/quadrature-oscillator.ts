import { Block, MAX_FRAMES } from '../../blocks/block';
import { sinTurns } from '../../blocks/fast-math';
import { Ramp } from '../../blocks/ramp';

/**
 * A slow sine and cosine with a new value at every frame. Each run of 128 frames is a cubic about
 * its middle: within 2e-4 at 5 Hz in 8 kHz, and within 1e-6 from 44.1 kHz up.
 */
@final
export class QuadratureOscillator {
  readonly sine: Block = Block.create();
  readonly cosine: Block = Block.create();
  private turnsPerFrame: f64 = 0;
  /** The phase of the last frame before the run, and the frames since. */
  private turns: f64 = 0;
  private framesIntoRun: i32 = 0;
  private middleSine: f32 = 0;
  private middleCosine: f32 = 0;

  /** The next frame has a phase of zero. */
  restart(): void {
    this.turns = -this.turnsPerFrame;
    this.framesIntoRun = 0;
    this.startRun();
  }

  /** Takes effect at once, and keeps the phase. */
  setRate(turnsPerFrame: f64): void {
    if (turnsPerFrame == this.turnsPerFrame) return;
    this.advancePhase();
    this.turnsPerFrame = turnsPerFrame;
    this.startRun();
  }

  /** Call every 128th frame. */
  flushState(): void {
    this.advancePhase();
    this.startRun();
  }

  process(amplitude: Ramp, frames: i32): void {
    const sine = this.sine;
    const cosine = this.cosine;
    const middleSine = f32x4.splat(this.middleSine);
    const middleCosine = f32x4.splat(this.middleCosine);
    const radiansPerFrame = f32x4.splat(f32(2 * Math.PI * this.turnsPerFrame));
    const first = f32x4.splat(f32(this.framesIntoRun + 1 - MAX_FRAMES / 2));
    const moving = amplitude.moving;
    let size = f32x4.splat(f32(amplitude.target));
    let fromMiddle = f32x4.add(first, f32x4(0, 1, 2, 3));
    for (let i = 0; i < frames; i += 4) {
      if (moving) size = amplitude.vectorAt(i);
      const angle = f32x4.mul(fromMiddle, radiansPerFrame);
      const square = f32x4.mul(f32x4.mul(angle, angle), size);
      const along = f32x4.sub(size, f32x4.mul(square, f32x4.splat(1.0 / 2)));
      const across = f32x4.mul(angle, f32x4.sub(size, f32x4.mul(square, f32x4.splat(1.0 / 6))));
      sine.setVector(i, f32x4.add(f32x4.mul(middleSine, along), f32x4.mul(middleCosine, across)));
      cosine.setVector(i, f32x4.sub(f32x4.mul(middleCosine, along), f32x4.mul(middleSine, across)));
      fromMiddle = f32x4.add(fromMiddle, f32x4.splat(4));
    }
    this.framesIntoRun += frames;
  }

  private advancePhase(): void {
    const turns = this.turns + f64(this.framesIntoRun) * this.turnsPerFrame;
    this.turns = turns - nearest(turns);
    this.framesIntoRun = 0;
  }

  private startRun(): void {
    const middle = f32x4.splat(f32(this.turns + f64(MAX_FRAMES / 2) * this.turnsPerFrame));
    const both = sinTurns(f32x4.add(middle, f32x4(0, 0.25, 0, 0)));
    this.middleSine = f32x4.extract_lane(both, 0);
    this.middleCosine = f32x4.extract_lane(both, 1);
  }
}
