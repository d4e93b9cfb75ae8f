import { Stereo } from '../../blocks/block';
import { DELAY_COUNT, feedBack } from './absorbent-chain';
import { TapFader } from '../../blocks/delay/delay-tap';
import { Ramp } from '../../blocks/ramp';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { Absorption } from './absorption';
import { TunedChain } from './tuned-chain';
import { RoomControls } from './controls';
import { LARGEST_ALLPASS_GAIN, LEFT_CHAIN, RIGHT_CHAIN } from './geometry';
import { Primes } from './primes';
import { RoomScale } from './scale';
import { HOLD_FRAMES } from './shelf-bank';

const diffused = new Stereo();

/**
 * The late reverberation network of Fig. 4.
 *
 * Eq. 8 normalises it by √((1 − A) / B). The factor √(1 − A) is applied here, on the way in, so that
 * a change of decay time does not change the level of what is already ringing.
 */
@final
export class LateNetwork {
  readonly left: TunedChain;
  readonly right: TunedChain;
  readonly scale: RoomScale;
  private readonly absorption: Absorption;
  private readonly primes: Primes = new Primes(2 * DELAY_COUNT);
  private readonly inputGain: Ramp;
  private readonly allpassGain: Ramp;
  /** The fader's value is a count of the changes of size. */
  private readonly fader: TapFader;
  private ringsMayShrink: bool = false;

  constructor(
    private readonly controls: RoomControls,
    setup: Setup,
  ) {
    const glideFrames = setup.framesIn(GLIDE_SECONDS);
    const fader = new TapFader(setup.sampleRateHz);
    const absorption = new Absorption(controls, setup.sampleRateHz, glideFrames);
    this.left = new TunedChain(LEFT_CHAIN, setup, fader, absorption, 0);
    this.right = new TunedChain(RIGHT_CHAIN, setup, fader, absorption, DELAY_COUNT);
    this.scale = new RoomScale(controls);
    this.absorption = absorption;
    this.inputGain = new Ramp(glideFrames);
    this.allpassGain = new Ramp(glideFrames);
    this.fader = fader;
  }

  reset(): void {
    this.fader.jumpTo(0);
    this.resize();
    this.shrinkRings();
    this.absorption.clear();
    this.retune(true);
    this.advance(i32.MAX_VALUE);
    this.absorption.settle();
    this.left.filters.clear();
    this.right.filters.clear();
  }

  /**
   * Call before each block. Returns true when the lengths have changed, and the caller must then
   * `retune`.
   */
  followScale(): bool {
    // Every change of length loses some sound, so a frozen network keeps its lengths.
    if (this.controls.frozen || !this.scale.isOutOfDate) return false;
    if (!this.fader.follow(this.fader.value + 1)) return false;
    this.resize();
    return true;
  }

  /** Starts the coefficients towards their controls. */
  retune(fromSilence: bool = false): void {
    const controls = this.controls;
    const g = (LARGEST_ALLPASS_GAIN * controls.diffusion.value) / 100;
    this.absorption.readControls();
    this.left.retune(g);
    this.right.retune(g);
    this.absorption.glide();
    this.allpassGain.glideTo(g);
    // The first echoes thin out fastest just above size 1, hence the root.
    const diffuserShare = (Math.sqrt(this.scale.largeness) * controls.diffusion.value) / 100;
    this.left.diffuser.setAmount(diffuserShare, fromSilence);
    this.right.diffuser.setAmount(diffuserShare, fromSilence);
    // Eq. 6 as printed adds the two chains, which passes 1. The matrix gives each the mean.
    const loopEnergy = (this.left.tripEnergy + this.right.tripEnergy) / 2;
    this.inputGain.glideTo(controls.frozen ? 0 : Math.sqrt(1 - loopEnergy));
  }

  process(leftFeed: usize, rightFeed: usize, output: Stereo, clockFrames: i64, frames: i32): void {
    const leftInput = this.left.diffuser.process(leftFeed, diffused.left, frames);
    const rightInput = this.right.diffuser.process(rightFeed, diffused.right, frames);
    const left = this.left.filters;
    const right = this.right.filters;
    const runFrames = min(this.left.shortestFrames, this.right.shortestFrames) & ~3;
    let pastHold = i32(clockFrames) & (HOLD_FRAMES - 1);
    for (let start = 0; start < frames;) {
      const count = min(pastHold > 0 ? HOLD_FRAMES - pastHold : runFrames, frames - start);
      left.readDelays(start, count);
      right.readDelays(start, count);
      this.absorption.process(count, pastHold);
      left.process(leftInput, this.inputGain, this.allpassGain, output.left, start, count);
      right.process(rightInput, this.inputGain, this.allpassGain, output.right, start, count);
      feedBack(left, right, count);
      start += count;
      pastHold = 0;
    }
    this.advance(frames);
  }

  flushState(): void {
    this.fader.flushState();
    this.absorption.flushState();
    this.left.diffuser.flushState();
    this.right.diffuser.flushState();
    this.left.filters.flushState();
    this.right.filters.flushState();
    if (this.ringsMayShrink && !this.fader.share.moving) this.shrinkRings();
  }

  /** The total delay in the loop. In seconds, it equals the number of modes per hertz. */
  get totalFrames(): i32 {
    return this.left.totalFrames + this.right.totalFrames;
  }

  /** Infinite while frozen. */
  decayFramesAt(hz: f64): f64 {
    return (6 * Math.LN10) / this.left.lossPerFrameAt(this.controls.warp(hz));
  }

  private resize(): void {
    const scale = this.scale;
    scale.update();
    this.ringsMayShrink = true;
    // The short delays choose first, since primes lie furthest apart for their size.
    this.primes.releaseAll();
    let leftLeadFrames = 0;
    for (let i = 0; i < DELAY_COUNT; i++) {
      leftLeadFrames += this.left.resizeStage(i, scale, this.primes);
      // If both chains had the same total length so far, an echo would reach both outputs at once
      // and correlate them.
      leftLeadFrames -= this.right.resizeStage(i, scale, this.primes, leftLeadFrames);
    }
  }

  private shrinkRings(): void {
    this.left.shrinkRings();
    this.right.shrinkRings();
    this.ringsMayShrink = false;
  }

  private advance(frames: i32): void {
    this.inputGain.advance(frames);
    this.allpassGain.advance(frames);
    this.fader.advance(frames);
  }
}
