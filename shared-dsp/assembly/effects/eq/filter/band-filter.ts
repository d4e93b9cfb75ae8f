import { Block } from '../../../blocks/block';
import { exceeds, flushDenormals } from '../../../blocks/vector-f32';
import { FixedIntegrators } from './fixed-integrators';
import { aimAt, POLE_LANES, runGliding } from './gliding-integrators';
import { ResponseShape } from './response-shape';
import { Pace, SegmentRamps } from './segment-ramps';

/** A narrow band holds much in a small state, and the filters after it may boost it further. */
const AUDIBLE: f32 = 1e-14;

/**
 * A stereo second-order filter that glides between any two shapes, and is idle while flat. Many run
 * in series, so unlike the swept filter's it has a much cheaper form for standing still.
 */
@final
export class BandFilter {
  /** Write to it, then call `move`. */
  readonly shape: ResponseShape = new ResponseShape();
  /** While it is set, `process` would change nothing. */
  isIdle: bool = true;
  private readonly fixed: FixedIntegrators = new FixedIntegrators();
  private readonly ramps: SegmentRamps;
  private isFixedTuned: bool = false;
  private endsIdle: bool = true;
  /** The band-pass and low-pass integrators, as a couple. */
  private state: v128 = f32x4.splat(0);

  constructor(glideSegments: i32) {
    this.ramps = new SegmentRamps(glideSegments);
    this.move(Pace.Jump);
  }

  /**
   * Starts towards its shape with the next segment. A jump starts from silence. One that `staysAwake`
   * runs even while flat, so that it need not ring up when its gain begins to move.
   */
  move(pace: Pace, staysAwake: bool = false): void {
    const endsIdle = this.shape.isFlat && !staysAwake;
    if (this.isIdle && endsIdle && pace != Pace.Jump) return;
    aimAt(this.ramps, this.shape);
    this.ramps.start(pace);
    if (this.isIdle || pace == Pace.Jump) {
      // It fades in where it belongs, rather than sweeping there from where it last was.
      this.ramps.arrive(POLE_LANES);
      this.state = f32x4.splat(0);
    }
    this.isFixedTuned = false;
    this.endsIdle = endsIdle;
    this.isIdle = endsIdle && this.ramps.segmentsLeft == 0;
  }

  /**
   * Filters the segments from `first` up to `end` in place. Unless they are `complete`, it stays as
   * it was, to take them again.
   */
  process(segments: Block, first: i32, end: i32, complete: bool): void {
    const ramps = this.ramps;
    const glidingCount = min(end - first, ramps.segmentsLeft);
    let state = this.state;
    if (glidingCount > 0) state = runGliding(ramps, segments, first, glidingCount, state);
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
