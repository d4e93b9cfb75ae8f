import { Block } from './block';
import { cubeTerm, distanceAt, limitSlope, slopeAt, squareTerm } from './cubic-glide';

/** All ramps reuse these blocks in rotation. A loop may hold up to `MAX_HELD_BLOCKS` at once. */
const SCRATCH_COUNT = 16;
const MAX_HELD_BLOCKS = 4;
const scratchBlocks = new StaticArray<Block>(SCRATCH_COUNT);
for (let i = 0; i < SCRATCH_COUNT; i++) scratchBlocks[i] = Block.create();
let blocksFilled: i64 = 0;

/**
 * A value that glides to its target in a fixed time, on a cubic that ends with zero slope and never
 * overshoots. A new target takes over the present slope, so dense automation leaves no corners.
 *
 * The value is a function of the frames still to go, so it does not depend on how a block is split.
 */
export class Ramp {
  target: f64 = 0;
  private framesLeft: i32 = 0;
  // The terms of the cubic in cubic-glide.ts.
  private square: f64 = 0;
  private cube: f64 = 0;
  private readonly perFrame: f64;
  // The same in f32, so that `vectorAt` converts nothing.
  private target32: f32 = 0;
  private square32: f32 = 0;
  private cube32: f32 = 0;
  private readonly perFrame32: f32;
  /** Which scratch block `blockValues` filled last, and for which frames, so that it can be reused. */
  private blockNumber: i64 = 0;
  private filledFramesLeft: i32 = 0;
  private filledFrames: i32 = 0;

  constructor(readonly glideFrames: i32) {
    this.perFrame = 1.0 / f64(glideFrames);
    this.perFrame32 = f32(1.0 / f64(glideFrames));
  }

  @inline get moving(): bool {
    return this.framesLeft > 0;
  }

  /** Whether the ramp has ended at exactly `value`. */
  @inline restsAt(value: f64): bool {
    return !this.moving && this.target == value;
  }

  /** The value at a frame of the current block; −1 is the last frame of the one before. */
  @inline at(frame: i32): f64 {
    const r = f64(max(this.framesLeft - 1 - frame, 0)) * this.perFrame;
    return this.target + r * r * (this.square + this.cube * r);
  }

  /** The values at four frames from `frame`, as f32. */
  @inline vectorAt(frame: i32): v128 {
    const left = i32x4.sub(i32x4.splat(this.framesLeft - frame), i32x4(1, 2, 3, 4));
    const r = f32x4.mul(
      f32x4.convert_i32x4_s(i32x4.max_s(left, i32x4.splat(0))),
      f32x4.splat(this.perFrame32),
    );
    const distance = distanceAt<f32>(r, f32x4.splat(this.square32), f32x4.splat(this.cube32));
    return f32x4.add(f32x4.splat(this.target32), distance);
  }

  /**
   * The values of `vectorAt` for a whole block, in a shared block that the caller must not change.
   * Its contents are undefined unless `isNeeded`. A loop that loads these values runs about twice as
   * fast as one that computes them, and stages that use the same ramp share the work.
   */
  @inline blockValues(frames: i32, isNeeded: bool = true): Block {
    if (isNeeded) this.refreshBlock(frames);
    return this.latestBlock;
  }

  /** Writes the values of `vectorAt` to a block of the caller's own. */
  writeTo(values: Block, frames: i32): void {
    const target = f32x4.splat(this.target32);
    if (!this.moving) {
      for (let i = 0; i < frames; i += 4) values.setVector(i, target);
      return;
    }
    const square = f32x4.splat(this.square32);
    const cube = f32x4.splat(this.cube32);
    const perFrame = f32x4.splat(this.perFrame32);
    let left = f32x4.sub(f32x4.splat(f32(this.framesLeft)), f32x4(1, 2, 3, 4));
    for (let i = 0; i < frames; i += 4) {
      const r = f32x4.mul(f32x4.pmax(left, f32x4.splat(0)), perFrame);
      values.setVector(i, f32x4.add(target, distanceAt<f32>(r, square, cube)));
      left = f32x4.sub(left, f32x4.splat(4));
    }
  }

  jumpTo(target: f64): void {
    this.filledFrames = 0;
    this.target = target;
    this.target32 = f32(target);
    this.framesLeft = 0;
  }

  glideTo(target: f64): void {
    if (target == this.target) return;
    const r = f64x2.splat(f64(this.framesLeft) * this.perFrame);
    this.start(target, slopeAt<f64>(r, f64x2.splat(this.square), f64x2.splat(this.cube)));
  }

  /** Glides with a starting slope of zero. Ramps that all start this way keep a constant sum. */
  easeTo(target: f64): void {
    this.start(target, f64x2.splat(0));
  }

  @inline advance(frames: i32): void {
    this.framesLeft = max(this.framesLeft - frames, 0);
  }

  @inline private get latestBlock(): Block {
    return scratchBlocks[i32(this.blockNumber) & (SCRATCH_COUNT - 1)];
  }

  private refreshBlock(frames: i32): void {
    const isKept = blocksFilled - this.blockNumber <= SCRATCH_COUNT - MAX_HELD_BLOCKS;
    if (isKept && this.filledFramesLeft == this.framesLeft && this.filledFrames >= frames) return;
    this.blockNumber = ++blocksFilled;
    this.filledFramesLeft = this.framesLeft;
    this.filledFrames = frames;
    this.writeTo(this.latestBlock, frames);
  }

  private start(target: f64, wantedSlope: v128): void {
    this.filledFrames = 0;
    const gap = this.at(-1) - target;
    const distance = f64x2.splat(gap);
    const slope = limitSlope<f64>(wantedSlope, distance);
    this.target = target;
    this.target32 = f32(target);
    this.square = f64x2.extract_lane(squareTerm<f64>(distance, slope), 0);
    this.cube = f64x2.extract_lane(cubeTerm<f64>(distance, slope), 0);
    this.square32 = f32(this.square);
    this.cube32 = f32(this.cube);
    this.framesLeft = gap == 0 ? 0 : this.glideFrames;
  }
}
