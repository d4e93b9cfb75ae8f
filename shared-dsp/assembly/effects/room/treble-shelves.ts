import { Block, MAX_FRAMES } from '../../blocks/block';
import { flushDenormals } from '../../blocks/vector-f32';
import {
  COEFFICIENT_BYTES,
  column,
  FIRST_COEFFICIENT,
  glided,
  SHELF_COUNT,
  ShelfBank,
  shelfOutputs,
  storeColumns,
  storeFour,
} from './shelf-bank';

const SOURCE = 0;
const STATE = 16;
/** What `liftOf` gives at rest. */
const LIFT = 32;
/** The gain at DC. */
const LOW = FIRST_COEFFICIENT;
/** Half of the gain at Nyquist minus the gain at DC. */
const HALF_GAIN_CHANGE = LOW + COEFFICIENT_BYTES;
/** The share of its distance from the input that the state covers in a frame. */
const STEP = HALF_GAIN_CHANGE + COEFFICIENT_BYTES;
const RECORD_BYTES = STEP + COEFFICIENT_BYTES;
const BANK_BYTES = (RECORD_BYTES * SHELF_COUNT) / 4;

const silence = Block.create();

/**
 * The first-order shelf after each delay. Each reads samples at an address, and writes to `shelfOutputs`.
 *
 * A shelf is a gain plus a bilinear high-pass. Those parts glide in straight lines, so that on the way
 * its gain stays between the gains it has at the two ends, and a loop that holds it stays stable.
 */
@final
export class TrebleShelves extends ShelfBank {
  constructor(glideFrames: i32) {
    super(RECORD_BYTES, glideFrames);
    for (let i = 0; i < SHELF_COUNT; i++) this.setSource(i, silence.address(0, MAX_FRAMES));
  }

  /** Takes effect with `glide`. `warpedCorner` is tan(π · corner / rate). */
  design(shelf: i32, lowGain: f64, highGain: f64, warpedCorner: f64): void {
    const lane = this.designOf(shelf);
    store<f32>(lane, f32(lowGain), LOW);
    store<f32>(lane, f32((highGain - lowGain) / 2), HALF_GAIN_CHANGE);
    store<f32>(lane, f32((2 * warpedCorner) / (1 + warpedCorner)), STEP);
    store<f32>(
      this.laneOf(shelf),
      load<f32>(lane, HALF_GAIN_CHANGE) * (2 - load<f32>(lane, STEP)),
      LIFT,
    );
  }

  /** A shelf's power gain as designed, where tan(π · frequency / rate) is `warped`. */
  powerAt(shelf: i32, warped: f64): f64 {
    const lane = this.designOf(shelf);
    const low = f64(load<f32>(lane, LOW));
    const high = low + 2 * f64(load<f32>(lane, HALF_GAIN_CHANGE));
    const x = warped * (2 / f64(load<f32>(lane, STEP)) - 1);
    return (low * low + high * high * x * x) / (1 + x * x);
  }

  /** Ends the glide, and starts from silence. */
  reset(): void {
    this.framesLeft = 0;
    for (let shelf = 0; shelf < SHELF_COUNT; shelf++) store<f32>(this.laneOf(shelf), 0, STATE);
  }

  flushState(): void {
    for (let shelf = 0; shelf < SHELF_COUNT; shelf += 4) {
      const record = this.laneOf(shelf);
      v128.store(record, flushDenormals(v128.load(record, STATE)), STATE);
    }
  }

  @inline setSource(shelf: i32, address: usize): void {
    const lane = (shelf >> 2) * (RECORD_BYTES / 4) + (shelf & 3);
    store<usize>(this.records.address(lane, 1), address, SOURCE);
  }

  /**
   * With `inLanes`, each output vector holds four shelves' samples, which is the layout that the
   * bass shelves read.
   */
  process(frames: i32, pastHold: i32, inLanes: bool): void {
    // `run` is inlined once for each case, so that no loop tests for what its case cannot need.
    if (this.framesLeft == 0) this.run(frames, 0, inLanes, false, false);
    else if (this.isFast) this.run(frames, 0, inLanes, true, false);
    else this.run(frames, this.framesLeftAfterHold(pastHold), inLanes, false, true);
    this.framesLeft = max(this.framesLeft - frames, 0);
  }

  /**
   * The loop interleaves the records, so that the processor does not wait for one record's
   * recursion.
   */
  @inline private run(
    frames: i32,
    heldFramesLeft: i32,
    inLanes: bool,
    isFast: bool,
    isHeld: bool,
  ): void {
    const records = this.records.address(0, BANK_BYTES / 4);
    const framesLeft = this.framesLeft;
    let output = shelfOutputs.address(0, SHELF_COUNT * frames);
    for (let frame = 0; frame < frames; frame += 4) {
      const offset = usize(frame) << 2;
      const count = frames - frame;
      const left0 = f32x4.splat(f32(max(framesLeft - frame - 1, 0)));
      const left1 = countDown(left0);
      const left2 = countDown(left1);
      const left3 = countDown(left2);
      const heldLeft = f32x4.splat(f32(max(heldFramesLeft - frame, 0)));
      for (let record = records; record < records + BANK_BYTES; record += RECORD_BYTES) {
        // Turns four frames of each shelf into four shelves of each frame.
        const a = v128.load(load<usize>(record, SOURCE) + offset);
        const b = v128.load(load<usize>(record, SOURCE + 4) + offset);
        const c = v128.load(load<usize>(record, SOURCE + 8) + offset);
        const d = v128.load(load<usize>(record, SOURCE + 12) + offset);
        const x0 = column(a, b, c, d, 0);
        const x1 = column(a, b, c, d, 1);
        const x2 = column(a, b, c, d, 2);
        const x3 = column(a, b, c, d, 3);

        const step = isHeld ? glided(record + STEP, heldLeft) : v128.load(record, STEP);
        const low = isHeld ? glided(record + LOW, heldLeft) : v128.load(record, LOW);
        const lift = isHeld
          ? liftOf(glided(record + HALF_GAIN_CHANGE, heldLeft), step)
          : v128.load(record, LIFT);
        const s0 = v128.load(record, STATE);
        const s1 = follow(s0, x0, isFast ? glided(record + STEP, left0) : step);
        const s2 = follow(s1, x1, isFast ? glided(record + STEP, left1) : step);
        const s3 = follow(s2, x2, isFast ? glided(record + STEP, left2) : step);
        const s4 = follow(s3, x3, isFast ? glided(record + STEP, left3) : step);
        const y0 = isFast ? shelveGliding(x0, s0, record, left0) : shelve(x0, s0, low, lift);
        const y1 = isFast ? shelveGliding(x1, s1, record, left1) : shelve(x1, s1, low, lift);
        const y2 = isFast ? shelveGliding(x2, s2, record, left2) : shelve(x2, s2, low, lift);
        const y3 = isFast ? shelveGliding(x3, s3, record, left3) : shelve(x3, s3, low, lift);

        if (inLanes) storeFour(output, y0, y1, y2, y3);
        else storeColumns(output, y0, y1, y2, y3);
        output += 64;
        v128.store(record, s4, STATE);
        if (count < 4) v128.store(record, count == 3 ? s3 : count == 2 ? s2 : s1, STATE);
      }
    }
  }
}

// @inline
function follow(state: v128, input: v128, step: v128): v128 {
  return f32x4.add(state, f32x4.mul(step, f32x4.sub(input, state)));
}

/** The high-pass is the input's distance from the state, times 1 − step / 2. */
// @inline
function liftOf(halfGainChange: v128, step: v128): v128 {
  return f32x4.mul(halfGainChange, f32x4.sub(f32x4.splat(2), step));
}

// @inline
function shelve(input: v128, state: v128, low: v128, lift: v128): v128 {
  return f32x4.add(f32x4.mul(low, input), f32x4.mul(lift, f32x4.sub(input, state)));
}

// @inline
function shelveGliding(input: v128, state: v128, record: usize, framesLeft: v128): v128 {
  const lift = liftOf(
    glided(record + HALF_GAIN_CHANGE, framesLeft),
    glided(record + STEP, framesLeft),
  );
  return shelve(input, state, glided(record + LOW, framesLeft), lift);
}

// @inline
function countDown(framesLeft: v128): v128 {
  return f32x4.pmax(f32x4.sub(framesLeft, f32x4.splat(1)), f32x4.splat(0));
}
