import { Block, MAX_FRAMES } from '../../blocks/block';
import { sinTurns } from '../../blocks/fast-math';

/**
 * A sine whose phase is a function of the clock, so that it neither drifts nor has to run through
 * silence. When its phase is moved, its value carries on and joins the new course smoothly.
 */
@final
export class LockableLfo {
  private originFrame: i64 = 0;
  private originTurns: f64 = 0;
  private turnsPerFrame: f64 = 0;
  /** How far the value was from the new course at the last jump. */
  private gap: f64 = 0;
  private gapClosesAtFrame: i64 = 0;

  constructor(private readonly joinFrames: i32) {}

  /** Carries on from `frame` at this speed. */
  runFree(frame: i64, turnsPerFrame: f64): void {
    if (turnsPerFrame == this.turnsPerFrame) return;
    this.setCourse(frame, this.turnsAt(frame), turnsPerFrame);
  }

  /** From `frame` on, follows the course that has the phase `originTurns` at `originFrame`. */
  lock(frame: i64, originFrame: i64, originTurns: f64, turnsPerFrame: f64): void {
    const sameOrigin = originFrame == this.originFrame && originTurns == this.originTurns;
    if (sameOrigin && turnsPerFrame == this.turnsPerFrame) return;
    const value = this.valueAt(frame);
    this.setCourse(originFrame, originTurns, turnsPerFrame);
    this.closeGap();
    this.gap = value - this.valueAt(frame);
    this.gapClosesAtFrame = frame + this.joinFrames;
  }

  /** Puts the value on its course at once. */
  closeGap(): void {
    this.gapClosesAtFrame = 0;
  }

  valueAt(frame: i64): f64 {
    const sine = sinTurns(f32x4.splat(f32(this.turnsAt(frame))));
    const gap = this.gapVector(this.gapFramesLeft(frame));
    return f32x4.extract_lane(f32x4.add(sine, gap), 0);
  }

  /** Writes the block that starts at `frame`, and does not cross a multiple of 128. */
  render(target: Block, frame: i64, frames: i32): void {
    // Counting from the grid makes the rounding the same however the block is split.
    const pastGrid = i32(frame) & (MAX_FRAMES - 1);
    const gridTurns = f32x4.splat(f32(this.turnsAt(frame - pastGrid)));
    const step = f32x4.splat(f32(this.turnsPerFrame));
    let counts = f32x4.add(f32x4.splat(f32(pastGrid)), f32x4(0, 1, 2, 3));
    for (let i = 0; i < frames; i += 4) {
      target.setVector(i, sinTurns(f32x4.add(gridTurns, f32x4.mul(counts, step))));
      counts = f32x4.add(counts, f32x4.splat(4));
    }
    const framesLeft = this.gapFramesLeft(frame);
    for (let i = 0; i < min(frames, framesLeft); i += 4) {
      target.setVector(i, f32x4.add(target.vectorAt(i), this.gapVector(framesLeft - i)));
    }
  }

  private setCourse(originFrame: i64, originTurns: f64, turnsPerFrame: f64): void {
    this.originFrame = originFrame;
    this.originTurns = originTurns;
    this.turnsPerFrame = turnsPerFrame;
  }

  private turnsAt(frame: i64): f64 {
    const turns = this.originTurns + f64(frame - this.originFrame) * this.turnsPerFrame;
    return turns - Math.floor(turns);
  }

  private gapFramesLeft(frame: i64): i32 {
    return i32(max(this.gapClosesAtFrame - frame, 0));
  }

  /**
   * The gap closes fastest at first. One that eased in would hardly close under a host that
   * restates its position every block.
   */
  private gapVector(framesLeft: i32): v128 {
    const counts = f32x4.sub(f32x4.splat(f32(framesLeft)), f32x4(0, 1, 2, 3));
    const left = f32x4.div(f32x4.pmax(counts, f32x4.splat(0)), f32x4.splat(f32(this.joinFrames)));
    return f32x4.mul(f32x4.mul(f32x4.splat(f32(this.gap)), left), f32x4.mul(left, left));
  }
}
