import { Block } from '../../../blocks/block';
import { exceeds, flushDenormals } from '../../../blocks/vector-f32';
import { FixedIntegrators } from './fixed-integrators';
import { setTargets, POLE_LANES } from './glide-coefficients';
import { runGliding } from './gliding-integrators';
import { ResponseShape } from './response-shape';
import { Transition, SegmentRamps } from './segment-ramps';
import { SlowGlidingIntegrators } from './slow-gliding-integrators';

/** A state below this is silent. It is so low because a narrow band's state is scaled down, and later bands may boost it. */
const AUDIBLE: f32 = 1e-14;

/**
 * A stereo second-order filter that glides between any two shapes, and is idle while flat. Many of
 * them run in series, so it has three forms: a cheap one for a fixed shape, one for slow glides, and
 * one with new coefficients for every frame.
 */
@final
export class BandFilter {
  /** Write to it, then call `move`. */
  readonly shape: ResponseShape = new ResponseShape();
  /** While this is true, `process` would change nothing. */
  isIdle: bool = true;
  private readonly fixed: FixedIntegrators = new FixedIntegrators();
  private readonly slowGliding: SlowGlidingIntegrators;
  private readonly ramps: SegmentRamps;
  private glidesSlowly: bool = false;
  private isFixedTuned: bool = false;
  private endsIdle: bool = true;
  /** The states of the band-pass and low-pass integrators, as a pair. */
  private state: v128 = f32x4.splat(0);

  constructor(glideSegments: i32) {
    this.slowGliding = new SlowGlidingIntegrators(glideSegments);
    this.ramps = new SegmentRamps(glideSegments);
    this.move(Transition.Jump);
  }

  /**
   * Starts moving to `shape` with the next segment. A jump also clears the state. With `runsWhenFlat`
   * the filter never goes idle, so its state is already settled when a dynamic gain starts to move.
   */
  move(transition: Transition, runsWhenFlat: bool = false): void {
    const endsIdle = this.shape.isFlat && !runsWhenFlat;
    if (this.isIdle && endsIdle && transition != Transition.Jump) return;
    setTargets(this.ramps, this.shape);
    this.ramps.start(transition);
    if (this.isIdle || transition == Transition.Jump) {
      // An idle filter fades in at its new frequency, and does not sweep there from its old one.
      this.ramps.jumpLanes(POLE_LANES);
      this.state = f32x4.splat(0);
    }
    this.glidesSlowly = transition == Transition.Glide && this.ramps.isSlow;
    this.slowGliding.restart();
    this.isFixedTuned = false;
    this.endsIdle = endsIdle;
    this.isIdle = endsIdle && this.ramps.segmentsLeft == 0;
  }

  /**
   * Filters the segments from `first` up to `end` in place. Unless they are `complete`, the state is
   * not kept, because the same segment will be filtered again when the rest of it has arrived.
   */
  @inline process(segments: Block, first: i32, end: i32, complete: bool): void {
    // The fixed form is tuned only after a glide has ended, so this is the path of a filter at rest.
    if (!this.isFixedTuned) return this.processAfterMove(segments, first, end, complete);
    const state = this.fixed.run(segments, first, end, this.state);
    if (complete) this.state = state;
  }

  private processAfterMove(segments: Block, first: i32, end: i32, complete: bool): void {
    const ramps = this.ramps;
    const glidingCount = min(end - first, ramps.segmentsLeft);
    let state = this.state;
    if (glidingCount > 0) {
      state = this.glidesSlowly
        ? this.slowGliding.run(ramps, segments, first, glidingCount, state, complete)
        : runGliding(ramps, segments, first, glidingCount, state);
    }
    if (first + glidingCount < end && !this.endsIdle) {
      if (!this.isFixedTuned) this.fixed.tune(this.shape);
      this.isFixedTuned = true;
      state = this.fixed.run(segments, first + glidingCount, end, state);
    }
    if (!complete) return;
    this.state = state;
    if (glidingCount == 0) return;
    ramps.advance(glidingCount);
    this.isIdle = this.endsIdle && ramps.segmentsLeft == 0;
  }

  @inline get isRinging(): bool {
    return !this.isIdle && v128.any_true(exceeds(this.state, AUDIBLE));
  }

  @inline flushState(): void {
    this.state = flushDenormals(this.state);
  }
}
