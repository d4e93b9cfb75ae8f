import { Block, Stereo } from '../../blocks/block';

/** Below this level the envelope counts as fully released. */
const RESTING = 1e-5;

/**
 * Follows the louder channel, from 0 to 1 at full scale. It takes the square root of the level, so
 * that it halves with every 12 dB and serves quiet and loud sources alike.
 *
 * A peak hold that falls at the release rate feeds a smoother that moves at the attack rate, so a
 * steady tone settles near its peak whatever the two times are.
 */
@final
export class EnvelopeFollower {
  level: f64 = 0;
  private peak: f64 = 0;
  private attackKeep: f64 = 0;
  private releaseKeep: f64 = 0;

  /** Sets the time constants. */
  setTimes(attackFrames: f64, releaseFrames: f64): void {
    this.attackKeep = Math.exp(-1 / attackFrames);
    this.releaseKeep = Math.exp(-1 / releaseFrames);
  }

  process(input: Stereo, envelope: Block, frames: i32): void {
    rectify(input.left, input.right, envelope, frames);
    const attackKeep = this.attackKeep;
    const attackTake = 1 - attackKeep;
    const releaseKeep = f64x2.splat(this.releaseKeep);
    // The peak is a vector only in order to use pmax, since the scalar maximum branches.
    let peak = f64x2.splat(this.peak);
    let level = this.level;
    for (let i = 0; i < frames; i++) {
      peak = f64x2.pmax(f64x2.mul(peak, releaseKeep), f64x2.splat(envelope.at(i)));
      level = attackKeep * level + attackTake * f64x2.extract_lane(peak, 0);
      envelope.set(i, f32(level));
    }
    this.peak = f64x2.extract_lane(peak, 0);
    this.level = level;
  }

  get resting(): bool {
    return this.peak < RESTING && this.level < RESTING;
  }

  clear(): void {
    this.peak = 0;
    this.level = 0;
  }
}

function rectify(left: Block, right: Block, target: Block, frames: i32): void {
  const fullScale = f32x4.splat(1);
  for (let i = 0; i < frames; i += 4) {
    const louder = f32x4.pmax(f32x4.abs(left.vectorAt(i)), f32x4.abs(right.vectorAt(i)));
    target.setVector(i, f32x4.sqrt(f32x4.pmin(louder, fullScale)));
  }
}
