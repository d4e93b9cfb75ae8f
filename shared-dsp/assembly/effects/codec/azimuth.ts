import { MAX_FRAMES, Stereo } from '../../blocks/block';
import { DelayLine } from '../../blocks/delay/delay-line';
import { crossfade } from '../../blocks/gain';
import { Ramp } from '../../blocks/ramp';
import { Setup } from '../../frame/setup';
import { SideDelay } from './side-delay';
import { StereoF64Block } from './stereo-f64';

/** A change may have to wait for the fade before it, and two fades still fit in 50 ms. */
const FADE_SECONDS = 0.02;

const UNITY = new Ramp(1);
UNITY.jumpTo(1);
const aligned = new Stereo();
const fadingOut = new Stereo();

/**
 * Undoes the time between the sides that a tilted head causes. It crossfades from one fixed delay
 * to the next, which is far cheaper than a sinc that slides, and costs nothing at zero.
 */
@final
export class Azimuth {
  /** How late the right side is. */
  wantedFrames: f64 = 0;
  private isIdle: bool = true;
  private present: SideDelay;
  private previous: SideDelay;
  private readonly previousShare: Ramp;
  private readonly left: DelayLine = new DelayLine(MAX_FRAMES);
  private readonly right: DelayLine = new DelayLine(MAX_FRAMES);

  constructor(setup: Setup) {
    this.present = new SideDelay(setup.sampleRateHz);
    this.previous = new SideDelay(setup.sampleRateHz);
    this.previousShare = new Ramp(setup.framesIn(FADE_SECONDS));
  }

  /**
   * Starts a fade to `wantedFrames`, or falls idle, unless a fade is under way. Call it only at
   * frames that do not depend on how blocks are split.
   */
  follow(): void {
    if (this.previousShare.moving) return;
    const outgoing = this.present;
    if (outgoing.skewFrames == this.wantedFrames) {
      this.isIdle = this.wantedFrames == 0;
      return;
    }
    this.present = this.previous;
    this.previous = outgoing;
    // While it was idle the lines were not fed, and what they hold is stale.
    if (this.isIdle) this.clear();
    else this.present.tune(this.wantedFrames);
    this.previousShare.jumpTo(1);
    this.previousShare.easeTo(0);
  }

  /** Forgets the signal, and arrives at `wantedFrames` at once. */
  clear(): void {
    this.left.clear();
    this.right.clear();
    this.present.tune(this.wantedFrames);
    this.previousShare.jumpTo(0);
    this.isIdle = this.wantedFrames == 0;
  }

  process(block: StereoF64Block, frames: i32): void {
    if (this.isIdle) return;
    const share = this.previousShare;
    block.writeTo(aligned, UNITY, frames);
    this.left.write(aligned.left, frames);
    this.right.write(aligned.right, frames);
    this.present.read(this.left, this.right, aligned, frames);
    if (share.moving) {
      this.previous.read(this.left, this.right, fadingOut, frames);
      crossfade(aligned.left, fadingOut.left, aligned.left, share, frames);
      crossfade(aligned.right, fadingOut.right, aligned.right, share, frames);
      share.advance(frames);
    }
    block.readFrom(aligned, UNITY, frames);
  }
}
