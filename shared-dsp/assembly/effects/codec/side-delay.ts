import { Block, Stereo } from '../../blocks/block';
import { DelayLine } from '../../blocks/delay/delay-line';
import { loadVector } from '../../blocks/vector-f32';

/**
 * With this many taps the error is under 0.03 dB and 0.001 frames, up to a third of the sample
 * rate.
 */
const TAP_COUNT = 16;
const MAX_COMMON_SECONDS = 0.0002;
/** The window is (1 − this · x²)³, for x from −1 to 1. */
const WINDOW_BEND = 0.85;

/**
 * Delays one channel against the other by a fixed time, with a windowed sinc. The sinc needs
 * look-ahead, so both channels are a few frames late unless that time is zero.
 */
@final
export class SideDelay {
  /** How late the right channel is. If this is positive, the left channel is delayed to match. */
  skewFrames: f64 = 0;
  /**
   * The delay that both channels share. Below 35 kHz, `MAX_COMMON_SECONDS` holds fewer than 7
   * frames, and the last taps are zero.
   */
  private readonly commonFrames: i32;
  private readonly taps: Block = Block.create(TAP_COUNT);

  constructor(sampleRateHz: f64) {
    this.commonFrames = min(i32(MAX_COMMON_SECONDS * sampleRateHz), TAP_COUNT / 2 - 1);
  }

  tune(skewFrames: f64): void {
    this.skewFrames = skewFrames;
    const fraction = abs(skewFrames) - Math.floor(abs(skewFrames));
    const halfWidth = f64(this.commonFrames + 1);
    const taps = this.taps;
    let sum: f32 = 0;
    for (let tap = 0; tap < TAP_COUNT; tap++) {
      const offset = f64(tap - this.commonFrames) - fraction;
      const window = 1 - (WINDOW_BEND * offset * offset) / (halfWidth * halfWidth);
      // The sinc's sine factor has the same magnitude at every tap, so the normalisation below
      // replaces it.
      const sinc = abs(offset) < 1e-12 ? 1e12 : 1 / offset;
      const weight = f32(
        offset > halfWidth ? 0.0 : (tap & 1 ? -sinc : sinc) * window * window * window,
      );
      taps.set(tap, weight);
      sum += weight;
    }
    for (let tap = 0; tap < TAP_COUNT; tap++) taps.set(tap, taps.at(tap) / sum);
  }

  /** Reads the block that was just written to the lines. */
  read(left: DelayLine, right: DelayLine, target: Stereo, frames: i32): void {
    this.readSide(left, this.skewFrames, target.left, frames);
    this.readSide(right, -this.skewFrames, target.right, frames);
  }

  private readSide(line: DelayLine, leadFrames: f64, target: Block, frames: i32): void {
    if (leadFrames <= 0) {
      line.read(target, leadFrames == 0 ? 0 : this.commonFrames, frames);
      return;
    }
    target.clear();
    // A delay line can return only a little more than a block as contiguous memory, so each pass
    // applies four taps.
    for (let tap = 0; tap < TAP_COUNT; tap += 4) {
      const oldest = line.addressAgo(frames + i32(leadFrames) + tap + 3, frames + 6);
      const a = f32x4.splat(this.taps.at(tap + 3));
      const b = f32x4.splat(this.taps.at(tap + 2));
      const c = f32x4.splat(this.taps.at(tap + 1));
      const d = f32x4.splat(this.taps.at(tap));
      for (let i = 0; i < frames; i += 4) {
        const older = f32x4.add(
          f32x4.mul(a, loadVector(oldest, i)),
          f32x4.mul(b, loadVector(oldest, i + 1)),
        );
        const newer = f32x4.add(
          f32x4.mul(c, loadVector(oldest, i + 2)),
          f32x4.mul(d, loadVector(oldest, i + 3)),
        );
        target.setVector(i, f32x4.add(target.vectorAt(i), f32x4.add(older, newer)));
      }
    }
  }
}
