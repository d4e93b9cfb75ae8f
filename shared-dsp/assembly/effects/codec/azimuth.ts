import { MAX_FRAMES, Stereo } from '../../blocks/block';
import { DelayLine } from '../../blocks/delay/delay-line';
import { crossfade } from '../../blocks/gain';
import { Ramp } from '../../blocks/ramp';
import { Setup } from '../../frame/setup';
import { SideDelay } from './side-delay';
import { StereoF64Block } from './stereo-f64';

/**
 * A change may have to wait for the previous fade to end. Two fades of this length still fit in 50
 * ms.
 */
const FADE_SECONDS = 0.02;

const UNITY = new Ramp(1);
UNITY.jumpTo(1);
const aligned = new Stereo();
const fadingOut = new Stereo();

/**
 * Corrects the delay between the channels that a tilted head causes. It crossfades from one fixed
 * delay to the next, which is far cheaper than a sinc interpolator with a moving delay. At zero it
 * costs nothing.
 */
@final
export class Azimuth {
  /** The requested correction: how many frames late the right channel is. */
  targetFrames: f64 = 0;
  private isIdle: bool = true;
  private current: SideDelay;
  private previous: SideDelay;
  private readonly previousShare: Ramp;
  private readonly left: DelayLine = new DelayLine(MAX_FRAMES);
  private readonly right: DelayLine = new DelayLine(MAX_FRAMES);

  constructor(setup: Setup) {
    this.current = new SideDelay(setup.sampleRateHz);
    this.previous = new SideDelay(setup.sampleRateHz);
    this.previousShare = new Ramp(setup.framesIn(FADE_SECONDS));
  }

  /**
   * Starts a fade to `targetFrames`, or goes idle if no correction is needed. It does nothing
   * during a fade. Call it only at frames that do not depend on how blocks are split.
   */
  update(): void {
    if (this.previousShare.moving) return;
    const outgoing = this.current;
    if (outgoing.skewFrames == this.targetFrames) {
      this.isIdle = this.targetFrames == 0;
      return;
    }
    this.current = this.previous;
    this.previous = outgoing;
    // The delay lines were not written while idle, so their contents are stale.
    if (this.isIdle) this.clear();
    else this.current.tune(this.targetFrames);
    this.previousShare.jumpTo(1);
    this.previousShare.easeTo(0);
  }

  /** Empties the delay lines, and jumps to `targetFrames` with no fade. */
  clear(): void {
    this.left.clear();
    this.right.clear();
    this.current.tune(this.targetFrames);
    this.previousShare.jumpTo(0);
    this.isIdle = this.targetFrames == 0;
  }

  process(block: StereoF64Block, frames: i32): void {
    if (this.isIdle) return;
    const share = this.previousShare;
    block.writeTo(aligned, UNITY, frames);
    this.left.write(aligned.left, frames);
    this.right.write(aligned.right, frames);
    this.current.read(this.left, this.right, aligned, frames);
    if (share.moving) {
      this.previous.read(this.left, this.right, fadingOut, frames);
      crossfade(aligned.left, fadingOut.left, aligned.left, share, frames);
      crossfade(aligned.right, fadingOut.right, aligned.right, share, frames);
      share.advance(frames);
    }
    block.readFrom(aligned, UNITY, frames);
  }
}
