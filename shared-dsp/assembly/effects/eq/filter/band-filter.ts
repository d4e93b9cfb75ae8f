import { Block } from '../../../blocks/block';
import { exceeds, withoutTraces } from '../../../blocks/vector-f32';
import { SEGMENT_FRAMES } from './stereo-couples';
import { GlidingIntegrators } from './gliding-integrators';
import { ResponseShape } from './response-shape';
import { FixedIntegrators } from './fixed-integrators';

/** A narrow band holds much in a small state, and the filters after it may boost it further. */
const AUDIBLE: f32 = 1e-14;

/**
 * A stereo second-order filter that glides between any two shapes, and is idle while flat. Many run
 * in series, so unlike the swept filter's it has a form for standing still, at a fifth of the cost.
 */
@final
export class BandFilter {
  /** Write to it, then call `jump` or `glide`. */
  readonly shape: ResponseShape = new ResponseShape();
  private readonly fixed: FixedIntegrators = new FixedIntegrators();
  private readonly gliding: GlidingIntegrators;
  private readonly glideSegments: i32;
  private glideSegmentsLeft: i32 = 0;
  private isFixedTuned: bool = false;
  /** While it is set, `process` would change nothing. */
  isIdle: bool = true;
  /** The band-pass and low-pass integrators, as a couple. */
  private state: v128 = f32x4.splat(0);

  constructor(glideFrames: i32) {
    const glideSegments = max(glideFrames / SEGMENT_FRAMES, 1);
    this.glideSegments = glideSegments;
    this.gliding = new GlidingIntegrators(glideSegments);
  }

  /** Takes on its shape at once, from silence. */
  jump(): void {
    this.gliding.glideTo(this.shape);
    this.gliding.advance(this.glideSegments);
    this.glideSegmentsLeft = 0;
    this.isFixedTuned = false;
    this.isIdle = this.shape.isFlat;
    this.state = f32x4.splat(0);
  }

  /** Starts towards its shape with the next segment. */
  glide(): void {
    if (this.isIdle && this.shape.isFlat) return;
    this.gliding.glideTo(this.shape);
    if (this.isIdle) {
      // It fades in where it belongs, rather than sweeping there from where it last was.
      this.gliding.advancePoles(this.glideSegments);
      this.state = f32x4.splat(0);
    }
    this.glideSegmentsLeft = this.glideSegments;
    this.isFixedTuned = false;
    this.isIdle = false;
  }

  /** Filters segments in place. Unless they are `complete`, it stays as it was, to take them again. */
  process(segments: Block, segmentCount: i32, complete: bool): void {
    const glidingCount = min(segmentCount, this.glideSegmentsLeft);
    let state = this.state;
    if (glidingCount > 0) state = this.gliding.run(segments, glidingCount, state);
    if (glidingCount < segmentCount && !this.shape.isFlat) {
      if (!this.isFixedTuned) this.fixed.tune(this.shape);
      this.isFixedTuned = true;
      state = this.fixed.run(segments, glidingCount, segmentCount, state);
    }
    if (!complete) return;
    this.state = state;
    if (glidingCount == 0) return;
    this.gliding.advance(glidingCount);
    this.glideSegmentsLeft -= glidingCount;
    this.isIdle = this.glideSegmentsLeft == 0 && this.shape.isFlat;
  }

  @inline get isRinging(): bool {
    return !this.isIdle && v128.any_true(exceeds(this.state, AUDIBLE));
  }

  @inline tidy(): void {
    this.state = withoutTraces(this.state);
  }
}
