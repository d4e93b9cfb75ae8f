import { halfSineSquared, MatchedFirstOrder, powerOfRatio } from './matched-first-order';
import {
  add,
  addProduct,
  and,
  both,
  choose,
  divide,
  flushed,
  greater,
  inBoth,
  isAtMost,
  isBelow,
  leftOf,
  lesser,
  magnitude,
  or,
  StereoF64,
  StereoF64Block,
  peakOf,
  subtract,
  times,
  timesSignOf,
} from './stereo-f64';
import { Compander } from './compander';
import {
  FLAT_BELOW,
  KNEE,
  limited,
  limitedInLoop,
  loopFactor,
  shelfGain,
  shelfSlope,
} from './shelf-curves';

const PAPER_RATE_HZ = 44100.0;
/** The reference tone is the paper's +30 dB. */
const PAPER_REFERENCE = Math.sqrt(1000);
/** The α of Eq. 6. The paper prints it as negative, which would put the shelf above 20 kHz. */
const ALPHA = 0.9;
// The envelope's attack and release coefficients, from Eq. 9.
const B_UP = 0.995;
const B_DOWN = 0.9998;

/** The search ends when the envelope moves by less than this share of itself. */
const TOLERANCE = 1e-7;
const MIN_DESCENT = 1e-9;
const NEWTON_ITERATIONS = 20;
/**
 * Iterations after those of Newton's method are bisections. This many reduce the widest bracket
 * that any input can produce to the tolerance.
 */
const MAX_ITERATIONS = 64;

/** Eq. 7 as a high-pass: (0.55 − 0.46·z⁻¹) / (1 − 0.014·z⁻¹) at the paper's rate. */
function sideChainPower(hz: f64, _sampleRateHz: f64): f64 {
  const p = 4 * halfSineSquared(hz, PAPER_RATE_HZ);
  return ((0.55 - 0.46) ** 2 + 0.55 * 0.46 * p) / ((1 - 0.014) ** 2 + 0.014 * p);
}

/**
 * The system of the DAFx-06 paper, in its units. A shelf of gain w makes the side signal e; its
 * high-passed form u moves the envelope v; and v sets w. In the decoder the limited e also feeds
 * the shelf's input. Both loops are solved within each frame, by a search for v alone.
 */
@final
export class Shelf extends Compander {
  /** The total number of iterations since `clear`, and the most that one frame took. */
  iterations: f64 = 0;
  worstIterations: i32 = 0;

  /** The direct coefficient of the low band H1; that of the high band H2 is 1 minus it. */
  private readonly lowShare: f64;
  private readonly sideChain: MatchedFirstOrder;

  private lowState: StereoF64 = both(0);
  private sideChainState: StereoF64 = both(0);
  private envelope: StereoF64 = both(0);

  constructor(decodes: bool, rateHz: f64) {
    const paperFrames = PAPER_RATE_HZ / rateHz;
    super(decodes, 1 - Math.pow(B_UP, paperFrames), 1 - Math.pow(B_DOWN, paperFrames));
    const crossover = ((1 - ALPHA) / (1 + ALPHA)) * paperFrames;
    const highHz = min(0.35 * rateHz, 14000);
    this.lowShare = crossover / (1 + crossover);
    this.sideChain = new MatchedFirstOrder(sideChainPower, highHz / 4, highHz, rateHz);
  }

  process(source: StereoF64Block, target: StereoF64Block, frames: i32): void {
    const decodes = this.decodes;
    const lowShare = both(this.lowShare);
    const b1 = both(this.sideChain.b1);
    const pole = both(this.sideChain.pole);
    // As printed, "transparent" is a gain of 2. So the encoded signal is halved on the tape.
    const inputGain = both(decodes ? 2 * PAPER_REFERENCE : PAPER_REFERENCE);
    const outputGain = both((decodes ? 1 : 0.5) / PAPER_REFERENCE);
    for (let i = 0; i < frames; i++) {
      const input = times(source.at(i), inputGain);
      const side = this.solve(input);
      const output = decodes ? subtract(input, limited(side)) : add(input, limited(side));
      const plain = decodes ? output : input;
      const lowStep = times(lowShare, subtract(plain, this.lowState));
      this.lowState = add(this.lowState, add(lowStep, lowStep));
      const detected = addProduct(this.sideChainState, both(this.sideChain.b0), side);
      this.sideChainState = addProduct(times(b1, side), pole, detected);
      target.set(i, times(output, outputGain));
    }
  }

  /**
   * Finds this frame's envelope, and returns its side signal before the limiter.
   *
   * A loud onset can have three solutions. The round trip is exact only if the encoder and the decoder
   * both take the lowest. The residual has no inflection on either side of the gain map's knee, so
   * Newton's method finds the lowest if it starts from the last envelope and stops at the knee.
   */
  @inline private solve(input: StereoF64): StereoF64 {
    const highShare = both(1 - this.lowShare);
    const b0 = both(this.sideChain.b0);
    const openHigh = times(highShare, subtract(input, this.lowState));
    const last = this.envelope;
    let envelope = last;
    let attacks = both(0);
    let polarity = both(0);
    let lowerBound = both(0);
    let upperBound = both(0);
    let iteration = 0;

    while (true) {
      iteration++;
      // The signals for this trial envelope: e = H1·x + w·H2·x = x + (w − 1)·H2·x.
      const gain = shelfGain(envelope);
      const boost = subtract(gain, both(1));
      let side = addProduct(input, boost, openHigh);
      let high = openHigh;
      let sidePerGain = openHigh;
      if (this.decodes) {
        const loopGain = addProduct(both(1), boost, highShare);
        const fedBack = limitedInLoop(side, loopGain);
        high = subtract(openHigh, times(highShare, fedBack));
        sidePerGain = times(high, loopFactor(side, loopGain));
        side = subtract(side, times(loopGain, fedBack));
      }
      const detected = addProduct(this.sideChainState, b0, side);

      if (iteration == 1) attacks = isBelow(last, magnitude(detected));
      // The lowest solution of an attack lies before u can change its sign.
      polarity = iteration == 1 ? detected : choose(attacks, polarity, detected);
      const speed = choose(attacks, both(this.attack), both(this.release));
      const rectified = timesSignOf(detected, polarity);

      // The residual of Eq. 8, and Newton's step. Where the residual does not fall as the envelope
      // rises, the step is huge, and the bracket below rejects it.
      const residual = addProduct(subtract(last, envelope), speed, subtract(rectified, last));
      const sideSlope = times(sidePerGain, shelfSlope(envelope));
      const descent = subtract(both(1), times(times(speed, b0), timesSignOf(sideSlope, polarity)));
      const step = divide(residual, greater(descent, both(MIN_DESCENT)));
      let next = add(envelope, step);
      const found = or(
        isAtMost(magnitude(step), times(both(TOLERANCE), envelope)),
        isBelow(greater(envelope, next), both(FLAT_BELOW)),
      );
      if (inBoth(found) || iteration == MAX_ITERATIONS) {
        this.iterations += iteration;
        this.worstIterations = max(this.worstIterations, iteration);
        this.envelope = add(envelope, and(found, step));
        return addProduct(side, sideSlope, and(found, step));
      }

      if (iteration == 1) {
        // |u| is at least zero, and rises by less than it would if the high band vanished.
        lowerBound = subtract(last, times(speed, last));
        upperBound = addProduct(
          last,
          speed,
          addProduct(rectified, times(b0, gain), magnitude(high)),
        );
      }
      const tooLow = isBelow(both(0), residual);
      lowerBound = choose(tooLow, envelope, lowerBound);
      upperBound = choose(tooLow, upperBound, envelope);
      next = choose(isBelow(envelope, both(KNEE)), lesser(next, both(KNEE)), next);
      const middle = times(both(0.5), add(lowerBound, upperBound));
      const inside = and(isAtMost(lowerBound, next), isAtMost(next, upperBound));
      next = iteration <= NEWTON_ITERATIONS ? choose(inside, next, middle) : middle;
      // A channel that is done repeats its last iteration, so that the other cannot affect it.
      envelope = choose(found, envelope, next);
    }
  }

  clear(): void {
    this.lowState = this.sideChainState = this.envelope = both(0);
    this.iterations = 0;
    this.worstIterations = 0;
  }

  flushState(): void {
    this.lowState = flushed(this.lowState);
    this.sideChainState = flushed(this.sideChainState);
    this.envelope = flushed(this.envelope);
  }

  stateMagnitude(): f64 {
    return peakOf(this.lowState) + peakOf(this.envelope);
  }

  setting(): StereoF64 {
    return gainOutsideLoop(this.envelope);
  }

  settingAt(envelope: f64): f64 {
    return leftOf(gainOutsideLoop(both(envelope)));
  }

  powerAt(tangent: f64, gain: f64, toRectifier: bool): f64 {
    const low = this.lowShare;
    const high = (1 - low) * tangent;
    return toRectifier
      ? powerOfRatio(low, gain * high, low, high) *
          this.sideChain.powerAt(tangent) *
          PAPER_REFERENCE *
          PAPER_REFERENCE
      : powerOfRatio(low, 0.5 * (1 + gain) * high, low, high);
  }
}

/** A copy of the gain map that is not inlined, for callers outside the sample loop. */
function gainOutsideLoop(envelope: StereoF64): StereoF64 {
  return shelfGain(envelope);
}
