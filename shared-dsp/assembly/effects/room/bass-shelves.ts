import { mixed, multiplyAdd, flushDenormals } from '../../blocks/vector-f32';
import {
  COEFFICIENT_BYTES,
  FIRST_COEFFICIENT,
  glided,
  SHELF_COUNT,
  ShelfBank,
  shelfOutputs,
  storeColumns,
} from './shelf-bank';

const BAND_STATE = 0;
const LOW_STATE = 16;
/** The gain at DC, at rest. */
const GAIN = 32;
// The steps of a trapezoidal state-variable filter. All zeros is a shelf that does nothing.
const DAMPING = FIRST_COEFFICIENT;
const STEP = DAMPING + COEFFICIENT_BYTES;
const LOW_STEP = STEP + COEFFICIENT_BYTES;
const BAND_GAIN = LOW_STEP + COEFFICIENT_BYTES;
const REST_GAIN = BAND_GAIN + COEFFICIENT_BYTES;
/** The reciprocal of the gain at DC, less 1. */
const EXCESS = REST_GAIN + COEFFICIENT_BYTES;
const RECORD_BYTES = EXCESS + COEFFICIENT_BYTES;
const BANK_BYTES = (RECORD_BYTES * SHELF_COUNT) / 4;

/**
 * A Butterworth low shelf after each treble shelf. A first-order shelf would still miss a ratio of 4
 * by 15 % two octaves below its corner. The bank costs nothing while every shelf is flat.
 *
 * The reciprocal of the gain glides linearly. The product with a treble shelf's gain then stays between
 * its start and end values. The product of two linear glides could exceed 1.
 */
@final
export class BassShelves extends ShelfBank {
  /** Whether the shelves run, as they must until a glide to flat is over. */
  active: bool = false;
  /** Whether the latest design has any shelf that is not flat. */
  wanted: bool = false;

  constructor(glideFrames: i32) {
    super(RECORD_BYTES, glideFrames);
  }

  /** Takes effect with `glide`. `warpedPole` is tan(π · the poles' frequency / rate). */
  design(shelf: i32, gain: f64, warpedPole: f64): void {
    const excess = 1 / gain - 1;
    const high = 1 / (1 + warpedPole * (warpedPole + Math.SQRT2));
    const band = warpedPole * high;
    const bandExcess = Math.SQRT2 * (Math.sqrt(1 + excess) - 1);
    const lane = this.designOf(shelf);
    store<f32>(lane, f32(2 - 2 * high), DAMPING);
    store<f32>(lane, f32(2 * band), STEP);
    store<f32>(lane, f32(2 * band * warpedPole), LOW_STEP);
    store<f32>(lane, f32(bandExcess * high - excess * (Math.SQRT2 * high + band)), BAND_GAIN);
    store<f32>(lane, f32(bandExcess * band + excess * high), REST_GAIN);
    store<f32>(lane, f32(excess), EXCESS);
    store<f32>(this.laneOf(shelf), 1 / (1 + f32(excess)), GAIN);
  }

  /** A shelf's power gain as designed, where tan(π · frequency / rate) is `warped`. */
  powerAt(shelf: i32, warped: f64): f64 {
    if (!this.active) return 1;
    const lane = this.designOf(shelf);
    const gain = f64(load<f32>(this.laneOf(shelf), GAIN));
    const x = warped * f64(load<f32>(lane, STEP) / load<f32>(lane, LOW_STEP));
    const fourth = x * x * x * x;
    return (gain * gain + fourth) / (1 + fourth);
  }

  /** Makes every shelf flat and clears its state, with no glide. */
  stop(): void {
    this.records.clear();
    this.framesLeft = 0;
    this.active = false;
  }

  endGlide(): void {
    this.framesLeft = 0;
  }

  flushState(): void {
    if (!this.active) return;
    for (let shelf = 0; shelf < SHELF_COUNT; shelf += 4) {
      const record = this.laneOf(shelf);
      v128.store(record, flushDenormals(v128.load(record, BAND_STATE)), BAND_STATE);
      v128.store(record, flushDenormals(v128.load(record, LOW_STATE)), LOW_STATE);
    }
    if (!this.wanted && this.framesLeft == 0) this.stop();
  }

  /**
   * Filters `shelfOutputs` in place. On entry a vector holds four shelves' samples, and on exit
   * four frames of one shelf.
   */
  process(frames: i32, pastHold: i32): void {
    const records = this.records.address(0, BANK_BYTES / 4);
    const framesLeft = this.framesLeft;
    const heldFramesLeft = this.framesLeftAfterHold(pastHold);
    const isFast = this.isFast;
    const one = f32x4.splat(1);
    let samples = shelfOutputs.address(0, SHELF_COUNT * frames);
    for (let start = 0; start < frames; start += 4) {
      const count = min(frames - start, 4);
      for (let record = records; record < records + BANK_BYTES; record += RECORD_BYTES) {
        let band = v128.load(record, BAND_STATE);
        let low = v128.load(record, LOW_STATE);
        let kept = f32x4.sub(one, v128.load(record, DAMPING));
        let step = v128.load(record, STEP);
        let lowStep = v128.load(record, LOW_STEP);
        let bandGain = v128.load(record, BAND_GAIN);
        let restGain = v128.load(record, REST_GAIN);
        let gain = v128.load(record, GAIN);
        for (let i = 0; i < count; i++) {
          if (framesLeft > 0 && (isFast || i == 0)) {
            const remaining = isFast ? framesLeft - start - i - 1 : heldFramesLeft - start;
            const left = f32x4.splat(f32(max(remaining, 0)));
            kept = f32x4.sub(one, glided(record + DAMPING, left));
            step = glided(record + STEP, left);
            lowStep = glided(record + LOW_STEP, left);
            bandGain = glided(record + BAND_GAIN, left);
            restGain = glided(record + REST_GAIN, left);
            gain = f32x4.div(one, f32x4.add(one, glided(record + EXCESS, left)));
          }
          const x = v128.load(samples + (i << 4));
          const rest = f32x4.sub(x, low);
          const y = f32x4.add(x, mixed(band, bandGain, rest, restGain));
          v128.store(samples + (i << 4), f32x4.mul(y, gain));
          low = multiplyAdd(rest, lowStep, multiplyAdd(band, step, low));
          band = mixed(band, kept, rest, step);
        }
        v128.store(record, band, BAND_STATE);
        v128.store(record, low, LOW_STATE);
        storeColumns(
          samples,
          v128.load(samples),
          v128.load(samples, 16),
          v128.load(samples, 32),
          v128.load(samples, 48),
        );
        samples += 64;
      }
    }
    this.framesLeft = max(framesLeft - frames, 0);
  }
}
