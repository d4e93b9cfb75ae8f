import { Block, MAX_FRAMES } from '../../blocks/block';
import { Ramp } from '../../blocks/ramp';
import { Side } from './control-signal';
import { hasEdges, Shape, waveAt, WIDEST_EDGE_TURNS } from './lfo-wave';

const oneFrame = Block.create(1);

/**
 * A wave whose phase is a function of the clock, so that it neither drifts nor has to run through
 * silence. When its phase or shape is changed, its value stays continuous and converges on the new wave.
 */
@final
export class LockableLfo {
  private originFrame: i64 = 0;
  private originTurns: f64 = 0;
  private turnsPerFrame: f64 = 0;
  private shape: Shape = Shape.Sine;
  private edgeFrames: f64 = 0;
  /** How far each side's value was from the new wave at the last change. */
  private leftGap: f32 = 0;
  private rightGap: f32 = 0;
  private gapClosesAtFrame: i64 = 0;

  constructor(
    private readonly rightLeadTurns: Ramp,
    private readonly joinFrames: i32,
  ) {}

  /** Carries on from `frame` at this speed. */
  runFree(frame: i64, turnsPerFrame: f64): void {
    if (turnsPerFrame == this.turnsPerFrame) return;
    // An edge keeps its time, so its share of the cycle changes with the speed.
    if (hasEdges(this.shape)) this.lock(frame, frame, this.turnsAt(frame), turnsPerFrame);
    else this.setPhaseLine(frame, this.turnsAt(frame), turnsPerFrame);
  }

  /** From `frame` on, follows the wave that has the phase `originTurns` at `originFrame`. */
  lock(frame: i64, originFrame: i64, originTurns: f64, turnsPerFrame: f64): void {
    const sameOrigin = originFrame == this.originFrame && originTurns == this.originTurns;
    if (sameOrigin && turnsPerFrame == this.turnsPerFrame) return;
    const left = this.valueAt(Side.Left, frame);
    const right = this.valueAt(Side.Right, frame);
    this.setPhaseLine(originFrame, originTurns, turnsPerFrame);
    this.joinFrom(frame, left, right);
  }

  /** From `frame` on, has this shape, and takes `edgeFrames` over each of its jumps. */
  reshape(frame: i64, shape: Shape, edgeFrames: f64): void {
    if (shape == this.shape && (edgeFrames == this.edgeFrames || !hasEdges(shape))) return;
    const left = this.valueAt(Side.Left, frame);
    const right = this.valueAt(Side.Right, frame);
    this.shape = shape;
    this.edgeFrames = edgeFrames;
    this.joinFrom(frame, left, right);
  }

  /** Jumps to the new wave, with no smoothing. */
  closeGap(): void {
    this.gapClosesAtFrame = 0;
  }

  sidesDiffer(frame: i64): bool {
    const gapsDiffer = frame < this.gapClosesAtFrame && this.leftGap != this.rightGap;
    return gapsDiffer || !this.rightLeadTurns.restsAt(0);
  }

  valueAt(side: Side, frame: i64): f32 {
    this.render(side, oneFrame, frame, 1);
    return oneFrame.at(0);
  }

  /** Writes the block that starts at `frame`. The block must not cross a multiple of 128. */
  render(side: Side, target: Block, frame: i64, frames: i32): void {
    // Counting from the grid makes the rounding the same however the block is split.
    const pastGrid = i32(frame) & (MAX_FRAMES - 1);
    const gridTurns = this.turnsAt(frame - pastGrid);
    const cycle = nearest(gridTurns);
    const start = f32x4.splat(f32(gridTurns - cycle));
    const step = f32x4.splat(f32(this.turnsPerFrame));
    const shape = this.shape;
    const edgeTurns = hasEdges(shape) ? this.edgeFrames * this.turnsPerFrame : WIDEST_EDGE_TURNS;
    const edgesPerTurn = f32x4.splat(f32(1 / min(edgeTurns, WIDEST_EDGE_TURNS)));
    let counts = f32x4.add(f32x4.splat(f32(pastGrid)), f32x4(0, 1, 2, 3));
    for (let i = 0; i < frames; i += 4) {
      let turns = f32x4.add(start, f32x4.mul(counts, step));
      if (side == Side.Right) turns = f32x4.add(turns, this.rightLeadTurns.vectorAt(i));
      target.setVector(i, waveAt(shape, i32(i64(cycle)), turns, edgesPerTurn));
      counts = f32x4.add(counts, f32x4.splat(4));
    }
    const gap = side == Side.Left ? this.leftGap : this.rightGap;
    const framesLeft = i32(max(this.gapClosesAtFrame - frame, 0));
    for (let i = 0; i < min(frames, framesLeft); i += 4) {
      target.setVector(i, f32x4.add(target.vectorAt(i), this.remainingGap(gap, framesLeft - i)));
    }
  }

  private setPhaseLine(originFrame: i64, originTurns: f64, turnsPerFrame: f64): void {
    this.originFrame = originFrame;
    this.originTurns = originTurns;
    this.turnsPerFrame = turnsPerFrame;
  }

  private joinFrom(frame: i64, left: f32, right: f32): void {
    this.closeGap();
    this.leftGap = left - this.valueAt(Side.Left, frame);
    this.rightGap = right - this.valueAt(Side.Right, frame);
    this.gapClosesAtFrame = frame + this.joinFrames;
  }

  private turnsAt(frame: i64): f64 {
    return this.originTurns + f64(frame - this.originFrame) * this.turnsPerFrame;
  }

  /**
   * The gap closes fastest at first. One that eased in would hardly close under a host that
   * restates its position every block.
   */
  private remainingGap(gap: f32, framesLeft: i32): v128 {
    const counts = f32x4.sub(f32x4.splat(f32(framesLeft)), f32x4(0, 1, 2, 3));
    const left = f32x4.div(f32x4.pmax(counts, f32x4.splat(0)), f32x4.splat(f32(this.joinFrames)));
    return f32x4.mul(f32x4.mul(f32x4.splat(gap), left), f32x4.mul(left, left));
  }
}
