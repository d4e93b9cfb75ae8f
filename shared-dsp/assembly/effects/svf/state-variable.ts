// Two-integrator filters with a coefficient for every frame. Dattorro's Fig. 18 and the trapezoidal
// form are the same recursion once their inner nodes are substituted away, which also leaves only
// three operations between one frame's state and the next:
//
//   error  = input − low
//   output = errorOut · error + bandOut · band + lowOut · low
//   band  += coupling · error − bandLoss · band
//   low   += coupling · band + lowFeed · error      (from the old band)
//
// The states move by increments, so f32 keeps the tuning even for 20 Hz at 192 kHz.
import { Block, MAX_FRAMES, Stereo } from '../../blocks/block';
import { sinPi, tanPi } from '../../blocks/fast-math';
import { withoutTraces } from '../../blocks/vector-f32';

// Each coefficient has a row of one block, so that a loop reaches all six from one pointer.
const ROW_BYTES = 4 * MAX_FRAMES;
const COUPLING = 0 * ROW_BYTES;
const BAND_LOSS = 1 * ROW_BYTES;
const LOW_FEED = 2 * ROW_BYTES;
const ERROR_OUT = 3 * ROW_BYTES;
const BAND_OUT = 4 * ROW_BYTES;
const LOW_OUT = 5 * ROW_BYTES;
const TABLE_SIZE = 6 * MAX_FRAMES;

const INAUDIBLE: f32 = 1e-9;

/** How much of each node the output takes, frame by frame. A notch takes low and high. */
@final
export class NodeShares {
  readonly low: Block = Block.create();
  readonly band: Block = Block.create();
  readonly high: Block = Block.create();
}

/** The coefficients for a block. `cutoff` is a share of the sample rate, and `damping` is 1/Q. */
@final
export class Tuning {
  readonly table: Block = Block.create(TABLE_SIZE);

  /** lp += Fc · bp, then hp = x − lp − Qc · bp, then bp += Fc · hp (Fig. 18). */
  setChamberlin(cutoff: Block, damping: Block, shares: NodeShares, frames: i32): void {
    const rows = this.table.address(0, TABLE_SIZE);
    for (let i = 0; i < frames; i += 4) {
      const qc = damping.vectorAt(i);
      const halfFc = sinPi(cutoff.vectorAt(i));
      const fc = f32x4.pmin(f32x4.add(halfFc, halfFc), highestFc(qc));
      const feedback = f32x4.add(fc, qc);
      const low = shares.low.vectorAt(i);
      const band = shares.band.vectorAt(i);
      const high = f32x4.add(shares.high.vectorAt(i), f32x4.mul(band, fc));
      const bandOut = f32x4.sub(f32x4.add(band, f32x4.mul(low, fc)), f32x4.mul(high, feedback));
      const at = rows + (usize(i) << 2);
      v128.store(at, fc, COUPLING);
      v128.store(at, f32x4.mul(fc, feedback), BAND_LOSS);
      v128.store(at, f32x4.splat(0), LOW_FEED);
      v128.store(at, high, ERROR_OUT);
      v128.store(at, bandOut, BAND_OUT);
      v128.store(at, low, LOW_OUT);
    }
  }

  /** hp = (error − (g + Qc) · band) / (1 + g(g + Qc)), bp = band + g · hp, lp = low + g · bp. */
  setTrapezoidal(cutoff: Block, damping: Block, shares: NodeShares, frames: i32): void {
    const rows = this.table.address(0, TABLE_SIZE);
    const one = f32x4.splat(1);
    for (let i = 0; i < frames; i += 4) {
      const g = tanPi(cutoff.vectorAt(i));
      const feedback = f32x4.add(g, damping.vectorAt(i));
      const scale = f32x4.div(one, f32x4.add(one, f32x4.mul(g, feedback)));
      const coupling = f32x4.mul(f32x4.add(g, g), scale);
      const low = shares.low.vectorAt(i);
      const band = f32x4.add(shares.band.vectorAt(i), f32x4.mul(low, g));
      const high = shares.high.vectorAt(i);
      const at = rows + (usize(i) << 2);
      v128.store(at, coupling, COUPLING);
      v128.store(at, f32x4.mul(coupling, feedback), BAND_LOSS);
      v128.store(at, f32x4.mul(coupling, g), LOW_FEED);
      v128.store(at, f32x4.mul(scale, f32x4.add(high, f32x4.mul(band, g))), ERROR_OUT);
      v128.store(at, f32x4.mul(scale, f32x4.sub(band, f32x4.mul(high, feedback))), BAND_OUT);
      v128.store(at, low, LOW_OUT);
    }
  }
}

/**
 * The last term of Eq. 33, where the low-pass gain at Nyquist has risen to 1. It lies inside the
 * stable range at every Qc; the other terms would shut the filter below a Q of 0.707.
 */
// @inline
function highestFc(qc: v128): v128 {
  const root = f32x4.sqrt(f32x4.add(f32x4.splat(8), f32x4.mul(qc, qc)));
  return f32x4.mul(f32x4.splat(0.5), f32x4.sub(root, qc));
}

/** A stereo two-pole section. Left and right are the first two lanes of its states. */
@final
export class Section {
  private band: v128 = f32x4.splat(0);
  private low: v128 = f32x4.splat(0);

  /** `output` may be `input`. */
  process(input: Stereo, output: Stereo, tuning: Tuning, frames: i32): void {
    this.run(this, false, input, output, tuning, frames);
  }

  /** Runs this section into `next`. In one loop, each works while the other waits for its state. */
  processInto(next: Section, input: Stereo, output: Stereo, tuning: Tuning, frames: i32): void {
    this.run(next, true, input, output, tuning, frames);
  }

  get ringing(): bool {
    const size = f32x4.add(f32x4.abs(this.band), f32x4.abs(this.low));
    return v128.any_true(f32x4.gt(size, f32x4.splat(INAUDIBLE)));
  }

  copyFrom(other: Section): void {
    this.band = other.band;
    this.low = other.low;
  }

  flush(): void {
    this.band = withoutTraces(this.band);
    this.low = withoutTraces(this.low);
  }

  clear(): void {
    this.band = f32x4.splat(0);
    this.low = f32x4.splat(0);
  }

  @inline private run(
    next: Section,
    cascaded: bool,
    input: Stereo,
    output: Stereo,
    tuning: Tuning,
    frames: i32,
  ): void {
    const rows = tuning.table.address(0, TABLE_SIZE);
    const leftIn = input.left.address(0, frames);
    const rightIn = input.right.address(0, frames);
    const leftOut = output.left.address(0, frames);
    const rightOut = output.right.address(0, frames);
    let band = this.band;
    let low = this.low;
    let nextBand = next.band;
    let nextLow = next.low;
    for (let offset: usize = 0, end = usize(frames) << 2; offset < end; offset += 4) {
      const at = rows + offset;
      let signal = v128.load32_lane(rightIn + offset, v128.load32_zero(leftIn + offset), 1);
      let error = f32x4.sub(signal, low);
      signal = outputOf(at, error, band, low);
      low = stepLow(at, error, band, low);
      band = stepBand(at, error, band);
      if (cascaded) {
        error = f32x4.sub(signal, nextLow);
        signal = outputOf(at, error, nextBand, nextLow);
        nextLow = stepLow(at, error, nextBand, nextLow);
        nextBand = stepBand(at, error, nextBand);
      }
      v128.store32_lane(leftOut + offset, signal, 0);
      v128.store32_lane(rightOut + offset, signal, 1);
    }
    next.band = nextBand;
    next.low = nextLow;
    this.band = band;
    this.low = low;
  }
}

// @inline
function outputOf(at: usize, error: v128, band: v128, low: v128): v128 {
  const fromStates = f32x4.add(
    f32x4.mul(v128.load32_splat(at, BAND_OUT), band),
    f32x4.mul(v128.load32_splat(at, LOW_OUT), low),
  );
  return f32x4.add(fromStates, f32x4.mul(v128.load32_splat(at, ERROR_OUT), error));
}

// @inline
function stepLow(at: usize, error: v128, band: v128, low: v128): v128 {
  return f32x4.add(
    f32x4.add(low, f32x4.mul(v128.load32_splat(at, COUPLING), band)),
    f32x4.mul(v128.load32_splat(at, LOW_FEED), error),
  );
}

// @inline
function stepBand(at: usize, error: v128, band: v128): v128 {
  return f32x4.add(
    f32x4.sub(band, f32x4.mul(v128.load32_splat(at, BAND_LOSS), band)),
    f32x4.mul(v128.load32_splat(at, COUPLING), error),
  );
}
