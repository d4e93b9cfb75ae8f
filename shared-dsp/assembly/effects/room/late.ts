import { Stereo } from '../../blocks/block';
import { DELAY_COUNT, feedBack } from './absorbent-chain';
import { TapFader } from '../../blocks/delay/delay-tap';
import { TrebleShelves } from './treble-shelves';
import { Ramp } from '../../blocks/ramp';
import { Absorption } from './absorption';
import { TunedChain } from './tuned-chain';
import { Controls } from './controls';
import {
  LARGEST_ALLPASS_GAIN,
  LEFT_DELAYS_MS,
  LEFT_TAP_GAINS,
  RIGHT_DELAYS_MS,
  RIGHT_TAP_GAINS,
  SMALLEST_SCALE,
} from './geometry';
import { Primes } from './primes';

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
  private readonly shelves: TrebleShelves;
  private readonly absorption: Absorption = new Absorption();
  private readonly primes: Primes = new Primes(2 * DELAY_COUNT);
  private readonly inputGain: Ramp;
  private readonly allpassGain: Ramp;
  /** Holds the density that the network has now, which can lag its control. */
  private readonly fader: TapFader;

  constructor(
    private readonly controls: Controls,
    private readonly sampleRateHz: f64,
    glideFrames: i32,
  ) {
    const fader = new TapFader(sampleRateHz);
    const shelves = new TrebleShelves(glideFrames);
    this.left = new TunedChain(LEFT_DELAYS_MS, LEFT_TAP_GAINS, sampleRateHz, fader, shelves, 0);
    this.right = new TunedChain(
      RIGHT_DELAYS_MS,
      RIGHT_TAP_GAINS,
      sampleRateHz,
      fader,
      shelves,
      DELAY_COUNT,
    );
    this.shelves = shelves;
    this.inputGain = new Ramp(glideFrames);
    this.allpassGain = new Ramp(glideFrames);
    this.fader = fader;
  }

  reset(): void {
    this.fader.jumpTo(this.controls.density.value);
    this.resize();
    this.retune();
    this.advance(i32.MAX_VALUE);
    this.shelves.reset();
    this.left.filters.clear();
    this.right.filters.clear();
  }

  /** Call before each block. True when the lengths have changed: then `retune`. */
  followDensity(): bool {
    // Every change of length loses some sound, so a frozen network keeps its lengths.
    if (this.controls.frozen || !this.fader.follow(this.controls.density.value)) return false;
    this.resize();
    return true;
  }

  /** Starts the coefficients towards their controls. */
  retune(): void {
    const controls = this.controls;
    const absorption = this.absorption;
    const decayFrames = controls.decayTime.value * this.sampleRateHz;
    absorption.lossPerFrame = controls.frozen ? 0 : (3 * Math.LN10) / decayFrames;
    absorption.highRatio = controls.decayHFRatio.value;
    absorption.warpedReference = controls.warpedReference;
    const g = (LARGEST_ALLPASS_GAIN * controls.diffusion.value) / 100;
    this.left.retune(absorption, g);
    this.right.retune(absorption, g);
    this.shelves.glide();
    this.allpassGain.glideTo(g);
    // Eq. 6 as printed adds the two chains, which passes 1. The matrix gives each the mean.
    const loopEnergy = (this.left.tripEnergy + this.right.tripEnergy) / 2;
    this.inputGain.glideTo(controls.frozen ? 0 : Math.sqrt(1 - loopEnergy));
  }

  process(leftInput: usize, rightInput: usize, output: Stereo, frames: i32): void {
    const left = this.left.filters;
    const right = this.right.filters;
    const runFrames = min(this.left.shortestFrames, this.right.shortestFrames) & ~3;
    for (let start = 0; start < frames; start += runFrames) {
      const count = min(runFrames, frames - start);
      left.readDelays(start, count);
      right.readDelays(start, count);
      this.shelves.process(count);
      left.process(leftInput, this.inputGain, this.allpassGain, output.left, start, count);
      right.process(rightInput, this.inputGain, this.allpassGain, output.right, start, count);
      feedBack(left, right, count);
    }
    this.advance(frames);
  }

  tidy(): void {
    this.fader.tidy();
    this.shelves.tidy();
    this.left.filters.tidy();
    this.right.filters.tidy();
  }

  /** Infinite while frozen. */
  decaySecondsAt(hz: f64): f64 {
    return (6 * Math.LN10) / this.left.lossPerFrameAt(this.controls.warp(hz)) / this.sampleRateHz;
  }

  private resize(): void {
    const scale = SMALLEST_SCALE + ((1 - SMALLEST_SCALE) * this.fader.value) / 100;
    const framesPerMs = (scale * this.sampleRateHz) / 1000;
    // The short delays choose first, since primes lie furthest apart for their size.
    this.primes.takeBack();
    let leftLeadFrames = 0;
    for (let i = 0; i < DELAY_COUNT; i++) {
      leftLeadFrames += this.left.resizeDelay(i, framesPerMs, this.primes);
      // If the right chain drew level, an echo would reach both outputs at once and correlate them.
      leftLeadFrames -= this.right.resizeDelay(i, framesPerMs, this.primes, leftLeadFrames);
    }
  }

  private advance(frames: i32): void {
    this.inputGain.advance(frames);
    this.allpassGain.advance(frames);
    this.fader.advance(frames);
  }
}
