import { Block } from '../../../blocks/block';
import { exceeds, withoutTraces } from '../../../blocks/vector-f32';
import { CELL_FRAMES } from './stereo-couples';
import { GlidingIntegrators } from './gliding-integrators';
import { ResponseShape } from './response-shape';
import { FixedIntegrators } from './fixed-integrators';

/** A narrow band holds much in a small state, and the sections after it may boost it further. */
const AUDIBLE: f32 = 1e-14;

/** A stereo second-order filter that glides between any two shapes, and is idle while flat. */
@final
export class BandFilter {
  /** Write to it, then call `jump` or `glide`. */
  readonly shape: ResponseShape = new ResponseShape();
  private readonly steady: FixedIntegrators = new FixedIntegrators();
  private readonly gliding: GlidingIntegrators;
  private readonly glideCells: i32;
  private glideCellsLeft: i32 = 0;
  private isSteadyTuned: bool = false;
  /** While it is set, `process` would change nothing. */
  isIdle: bool = true;
  /** The band-pass and low-pass integrators, as a pair. */
  private state: v128 = f32x4.splat(0);

  constructor(glideFrames: i32) {
    const glideCells = max(glideFrames / CELL_FRAMES, 1);
    this.glideCells = glideCells;
    this.gliding = new GlidingIntegrators(glideCells);
  }

  /** Takes on its shape at once, from silence. */
  jump(): void {
    this.gliding.glideTo(this.shape);
    this.gliding.advance(this.glideCells);
    this.glideCellsLeft = 0;
    this.isSteadyTuned = false;
    this.isIdle = this.shape.isFlat;
    this.state = f32x4.splat(0);
  }

  /** Starts towards its shape with the next cell. */
  glide(): void {
    if (this.isIdle && this.shape.isFlat) return;
    this.gliding.glideTo(this.shape);
    if (this.isIdle) {
      // It fades in where it belongs, rather than sweeping there from where it last was.
      this.gliding.advancePoles(this.glideCells);
      this.state = f32x4.splat(0);
    }
    this.glideCellsLeft = this.glideCells;
    this.isSteadyTuned = false;
    this.isIdle = false;
  }

  /** Filters cells in place. Unless they are `complete`, it stays as it was, to take them again. */
  process(cells: Block, cellCount: i32, complete: bool): void {
    const glidingCount = min(cellCount, this.glideCellsLeft);
    let state = this.state;
    if (glidingCount > 0) state = this.gliding.run(cells, glidingCount, state);
    if (glidingCount < cellCount && !this.shape.isFlat) {
      if (!this.isSteadyTuned) this.steady.tune(this.shape);
      this.isSteadyTuned = true;
      state = this.steady.run(cells, glidingCount, cellCount, state);
    }
    if (!complete) return;
    this.state = state;
    if (glidingCount == 0) return;
    this.gliding.advance(glidingCount);
    this.glideCellsLeft -= glidingCount;
    this.isIdle = this.glideCellsLeft == 0 && this.shape.isFlat;
  }

  @inline get isRinging(): bool {
    return !this.isIdle && v128.any_true(exceeds(this.state, AUDIBLE));
  }

  @inline tidy(): void {
    this.state = withoutTraces(this.state);
  }
}
