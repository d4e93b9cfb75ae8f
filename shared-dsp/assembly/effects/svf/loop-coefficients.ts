// Two-integrator filters with a coefficient for every frame. Dattorro's Fig. 18 and the trapezoidal
// form are the same recursion once their inner nodes are substituted away, which also leaves only
// three operations between one frame's state and the next:
//
//   error  = input − low
//   output = errorOut · error + bandOut · band + lowOut · low
//   band  += coupling · error − bandLoss · band
//   low   += coupling · band + lowFeed · error      (from the old band)
//
// The states move by increments, so f32 keeps the tuning even for 20 Hz at 192 kHz. No other
// effect's second-order filter can be retuned on every frame.
import { Block, MAX_FRAMES } from '../../blocks/block';
import { sinPi, tanPi } from '../../blocks/fast-math';
import { Side } from './control-signal';

// Each coefficient has a row of one block, so that a loop reaches all six from one pointer.
const ROW_BYTES = 4 * MAX_FRAMES;
export const COUPLING = 0 * ROW_BYTES;
export const BAND_LOSS = 1 * ROW_BYTES;
export const LOW_FEED = 2 * ROW_BYTES;
export const ERROR_OUT = 3 * ROW_BYTES;
export const BAND_OUT = 4 * ROW_BYTES;
export const LOW_OUT = 5 * ROW_BYTES;
const TABLE_SIZE = 6 * MAX_FRAMES;

/** How much of each node the output takes, frame by frame. A notch takes low and high. */
@final
export class NodeShares {
  readonly low: Block = Block.create();
  readonly band: Block = Block.create();
  readonly high: Block = Block.create();
}

/**
 * The coefficients for a block, one set for each of the host's frames. `cutoff` is a fraction of the
 * host's rate, `damping` is 1/Q, and the loop runs at `factor` times the host's rate.
 */
@final
export class LoopCoefficients {
  private readonly table: Block = Block.create(TABLE_SIZE);

  /** Where the first frame's coefficients are. Each later frame's are four bytes on. */
  @inline get address(): usize {
    return this.table.address(0, TABLE_SIZE);
  }

  /** lp += Fc · bp, then hp = x − lp − Qc · bp, then bp += Fc · hp (Fig. 18). */
  setChamberlin(cutoff: Block, damping: Block, shares: NodeShares, factor: i32, frames: i32): void {
    const rows = this.address;
    for (let i = 0; i < frames; i += 4) {
      const qc = damping.vectorAt(i);
      const halfFc = sinPi(cutoff.vectorAt(i));
      // The limit is that of the host's rate, so that oversampling does not move a limited cutoff.
      let fc = f32x4.pmin(f32x4.add(halfFc, halfFc), highestFc(qc));
      for (let multiple = 1; multiple < factor; multiple *= 2) fc = fcAtDoubleRate(fc);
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
  setTrapezoidal(
    cutoff: Block,
    damping: Block,
    shares: NodeShares,
    factor: i32,
    frames: i32,
  ): void {
    const rows = this.address;
    const one = f32x4.splat(1);
    // The scaling has a pass of its own, so that it costs nothing with oversampling off.
    const atLoopRate = factor == 1 ? cutoff : scaled(cutoff, 1 / f32(factor), frames);
    for (let i = 0; i < frames; i += 4) {
      const g = tanPi(atLoopRate.vectorAt(i));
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

  /** Writes the first frame's transfer function, at `share` of the sample rate, to `gain`. */
  responseAt(share: f32, gain: Complex): void {
    const at = this.address;
    const coupling = f64(load<f32>(at, COUPLING));
    const bandLoss = f64(load<f32>(at, BAND_LOSS));
    const lowFeed = f64(load<f32>(at, LOW_FEED));
    const errorOut = f64(load<f32>(at, ERROR_OUT));
    const lowOut = f64(load<f32>(at, LOW_OUT));
    const atDc = coupling * coupling + lowFeed * bandLoss;
    const middle = errorOut * bandLoss + load<f32>(at, BAND_OUT) * coupling + lowOut * lowFeed;
    const tangent = f64(f32x4.extract_lane(tanPi(f32x4.splat(share)), 0));
    evaluateQuadratic(1, bandLoss + lowFeed, atDc, tangent, gain);
    const power = gain.real * gain.real + gain.imaginary * gain.imaginary;
    const real = gain.real / power;
    const imaginary = -gain.imaginary / power;
    evaluateQuadratic(errorOut, middle, lowOut * atDc, tangent, gain);
    gain.multiply(real, imaginary);
  }
}

/** The coefficients of both sides. The right has its own only while the sides differ. */
@final
export class StereoCoefficients {
  readonly left: LoopCoefficients = new LoopCoefficients();
  private readonly ownRight: LoopCoefficients = new LoopCoefficients();
  right: LoopCoefficients = this.left;

  /**
   * Returns the coefficients to set for a side. The left's apply to both sides until the right's
   * are set.
   */
  toSet(side: Side): LoopCoefficients {
    this.right = side == Side.Left ? this.left : this.ownRight;
    return this.right;
  }
}

@final
export class Complex {
  real: f64 = 0;
  imaginary: f64 = 0;

  multiply(real: f64, imaginary: f64): void {
    const product = this.real * real - this.imaginary * imaginary;
    this.imaginary = this.real * imaginary + this.imaginary * real;
    this.real = product;
  }
}

const scaledCutoff = Block.create();

function scaled(cutoff: Block, factor: f32, frames: i32): Block {
  const factors = f32x4.splat(factor);
  for (let i = 0; i < frames; i += 4)
    scaledCutoff.setVector(i, f32x4.mul(cutoff.vectorAt(i), factors));
  return scaledCutoff;
}

/** a(z − 1)² + b(z − 1) + c at tan(ω/2), apart from a factor that all such quadratics share. */
function evaluateQuadratic(a: f64, b: f64, c: f64, tangent: f64, value: Complex): void {
  value.real = c - tangent * tangent * (4 * a - 2 * b + c);
  value.imaginary = 2 * tangent * (b - c);
}

/** The highest cutoff of Fig. 18 at this damping, as a share of the sample rate. */
export function highestChamberlinCutoff(damping: f32): f64 {
  const sine = 0.5 * f32x4.extract_lane(highestFc(f32x4.splat(damping)), 0);
  // Eq. 29 backwards. Each round gains half a digit or more, in far less code than Math.asin.
  let angle: f64 = sine;
  for (let round = 0; round < 24; round++) angle += sine - Math.sin(angle);
  return angle / Math.PI;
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

/** 2 sin(θ/2) from 2 sin θ, in a form of the half-angle formula that stays accurate for small θ. */
// @inline
function fcAtDoubleRate(fc: v128): v128 {
  const twoCosines = f32x4.sqrt(f32x4.sub(f32x4.splat(4), f32x4.mul(fc, fc)));
  return f32x4.div(fc, f32x4.sqrt(f32x4.add(f32x4.splat(2), twoCosines)));
}
