import { Block, MAX_FRAMES, Stereo } from '../block';
import { Ramp } from '../ramp';
import { decibelsToGain } from '../units';
import { mixed } from '../vector-f32';

/** The input's rms level at which ducking starts, and how far above that it reaches its full depth. */
const THRESHOLD_DB: f64 = -45;
const SPAN_DB: f64 = 20;
/**
 * The level is a plain mean over this time, which smooths a bass note and adds no release of its
 * own.
 */
const WINDOW_SECONDS: f64 = 0.02;
const ATTACK_SECONDS: f64 = 0.01;
/** The release ends within this share of the depth, which is inaudible. */
const RELEASED: f64 = 1e-4;

/**
 * Lowers a reverb's output while its input sounds, and leaves the reverb's own state alone. The
 * gain is updated every 128th frame. At a depth of 0 the ducker costs nothing.
 */
@final
export class Ducker {
  private readonly gain: Ramp;
  /**
   * Each frame's power since the last update, kept so that their sum does not depend on how blocks
   * are split.
   */
  private readonly powers: Block = Block.create();
  private measuredFrames: i32 = 0;
  /** A ring of those sums, as long as the window. */
  private readonly energies: Block;
  private readonly windowBlocks: i32;
  private oldest: i32 = 0;
  /** How much of the depth applies, from 0 to 1. */
  private share: f64 = 0;
  private active: bool = false;

  /**
   * The ducker reads both controls itself. `releaseMs` is the time constant with which the
   * attenuation in dB decays.
   */
  constructor(
    private readonly depthDb: Ramp,
    private readonly releaseMs: Ramp,
    private readonly sampleRateHz: f64,
  ) {
    const windowBlocks = i32((WINDOW_SECONDS * sampleRateHz) / MAX_FRAMES) + 1;
    this.windowBlocks = windowBlocks;
    this.energies = Block.create(windowBlocks);
    this.gain = new Ramp(max(i32(ATTACK_SECONDS * sampleRateHz), MAX_FRAMES));
  }

  reset(): void {
    this.gain.jumpTo(1);
    this.energies.clear();
    this.measuredFrames = this.oldest = 0;
    this.share = 0;
    this.active = !this.depthDb.restsAt(0);
  }

  /** Measures `input`, and attenuates `wet` in place. */
  @inline process(input: Stereo, wet: Stereo, frames: i32): void {
    if (this.active) this.measureAndAttenuate(input, wet, frames);
  }

  /** Call every 128th frame. */
  @inline flushState(): void {
    if (this.active) this.updateGain();
    else if (!this.depthDb.restsAt(0)) this.reset();
  }

  private measureAndAttenuate(input: Stereo, wet: Stereo, frames: i32): void {
    const inputLeft = input.left;
    const inputRight = input.right;
    const wetLeft = wet.left;
    const wetRight = wet.right;
    const powers = this.powers;
    const measuredFrames = this.measuredFrames;
    const gain = this.gain;
    const moving = gain.moving;
    let gains = f32x4.splat(f32(gain.target));
    for (let i = 0; i < frames; i += 4) {
      if (moving) gains = gain.vectorAt(i);
      const left = inputLeft.vectorAt(i);
      const right = inputRight.vectorAt(i);
      powers.setVector(measuredFrames + i, mixed(left, left, right, right));
      wetLeft.setVector(i, f32x4.mul(wetLeft.vectorAt(i), gains));
      wetRight.setVector(i, f32x4.mul(wetRight.vectorAt(i), gains));
    }
    this.measuredFrames += frames;
    gain.advance(frames);
  }

  private updateGain(): void {
    this.energies.set(this.oldest, sumOf(this.powers, this.measuredFrames));
    this.oldest = this.oldest + 1 < this.windowBlocks ? this.oldest + 1 : 0;
    this.measuredFrames = 0;

    const samples = f64(2 * MAX_FRAMES * this.windowBlocks);
    const levelDb = (10 / Math.LN10) * Math.log(sumOf(this.energies, this.windowBlocks) / samples);
    const wanted = min(max((levelDb - THRESHOLD_DB) / SPAN_DB, 0), 1);
    const excess = this.share - wanted;
    const blockMs = (1000 * MAX_FRAMES) / this.sampleRateHz;
    this.share = wanted;
    if (excess > RELEASED) this.share += excess * Math.exp(-blockMs / this.releaseMs.target);

    this.gain.glideTo(decibelsToGain(-this.share * this.depthDb.at(-1)));
    this.active = !this.depthDb.restsAt(0) || !this.gain.restsAt(1);
  }
}

function sumOf(block: Block, count: i32): f32 {
  block.setVector(count, f32x4.splat(0));
  let sums = f32x4.splat(0);
  for (let i = 0; i < count; i += 4) sums = f32x4.add(sums, block.vectorAt(i));
  sums = f32x4.add(sums, v128.shuffle<f32>(sums, sums, 2, 3, 0, 1));
  return f32x4.extract_lane(sums, 0) + f32x4.extract_lane(sums, 1);
}
