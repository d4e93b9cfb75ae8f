import { MatchedSection } from '../../blocks/matched-section';
import {
  add,
  addProduct,
  both,
  divide,
  flushed,
  greater,
  lesser,
  magnitude,
  Pair,
  PairBlock,
  peakOf,
  roughExp2,
  roughLog2,
  subtract,
  times,
} from '../../blocks/pair';
import { Compander } from './compander';

const FIXED_HZ = 1480.0;
const RESTING_HZ = 720.0;
const OVERSHOOT_LIMIT = 0.6;
const MAX_SLIDE = 1000.0;

// These four are fitted to the encode points of a B-type processor's datasheet.
const SIDE_GAIN = 2.51;
const WEIGHTING_HZ = 1230.0;
const THRESHOLD = 0.1274;
const SLIDE_EXPONENT = 2.58;

const ATTACK_SECONDS = 0.00027;
const RELEASE_SECONDS = 0.027;
const SLOW_SECONDS = 0.089;
const FAST_SECONDS = 0.001;
/** The jump in level at which the fast path starts to conduct. */
const DIODE_DROP = 0.75;

/** A control this low slides the band by less than rounding does. */
const LOWEST_CONTROL = 1e-9;

/**
 * The detector's weighting, 1 + s / 1230 Hz. The bilinear transform makes the band treat a high
 * tone as if it were higher still, so the weighting rises by just enough to slide the band that
 * much further.
 */
function weightingPower(hz: f64, sampleRateHz: f64): f64 {
  const angle = (Math.PI * hz) / sampleRateHz;
  const warp = hz > 0 ? Math.tan(angle) / angle : 1;
  const ratio = hz / WEIGHTING_HZ;
  return (1 + ratio * ratio) * Math.pow(warp, 2 / SLIDE_EXPONENT);
}

function shareOfStep(seconds: f64, sampleRateHz: f64): f64 {
  return 1 - Math.exp(-1 / (seconds * sampleRateHz));
}

/**
 * The cassette system. With s in hertz, the side path is
 *
 *     2.51 · s / (s + 1480) · (s + 720) / (s + 720 · (1 + slide))
 *
 * followed by a clipper, and the slide is a power of the side path's own weighted level.
 */
@final
export class SlidingBand extends Compander {
  // The two corners, as the gains of trapezoidal integrators.
  private readonly fixedCorner: f64;
  private readonly restingCorner: f64;
  private readonly weighting: MatchedSection;
  private readonly attack: f64;
  private readonly release: f64;
  private readonly slow: f64;
  private readonly fast: f64;

  private fixedState: Pair = both(0);
  private slidingState: Pair = both(0);
  private weightingState: Pair = both(0);
  /** The rectifier's level and the smoothed control, in units of the threshold. */
  private level: Pair = both(0);
  private control: Pair = both(0);
  private controlOctaves: Pair = both(0);
  private slide: Pair = both(0);

  constructor(decodes: bool, rateHz: f64) {
    super(decodes);
    this.fixedCorner = (Math.PI * FIXED_HZ) / rateHz;
    this.restingCorner = (Math.PI * RESTING_HZ) / rateHz;
    this.weighting = new MatchedSection(weightingPower, 0.1 * rateHz, 0.33 * rateHz, rateHz);
    this.attack = shareOfStep(ATTACK_SECONDS, rateHz);
    this.release = shareOfStep(RELEASE_SECONDS, rateHz);
    this.slow = shareOfStep(SLOW_SECONDS, rateHz);
    this.fast = shareOfStep(FAST_SECONDS, rateHz);
    this.clear();
  }

  process(source: PairBlock, target: PairBlock, frames: i32): void {
    const decodes = this.decodes;
    const resting = this.restingCorner;
    const fixedStep = (2 * this.fixedCorner) / (1 + this.fixedCorner);
    const directGain = (1 + resting) / (1 + this.fixedCorner);
    const b0 = both(this.weighting.b0 / THRESHOLD);
    const b1 = both(this.weighting.b1 / THRESHOLD);
    const pole = both(this.weighting.pole);
    const attack = both(this.attack);
    const release = both(this.release);
    const slow = both(this.slow);
    const fast = both(this.fast);
    let fixedState = this.fixedState;
    let slidingState = this.slidingState;
    let weightingState = this.weightingState;
    let level = this.level;
    let control = this.control;
    let controlOctaves = this.controlOctaves;
    let slide = this.slide;

    for (let i = 0; i < frames; i++) {
      const attenuation = addProduct(
        both((1 + resting) / SIDE_GAIN),
        both(resting / SIDE_GAIN),
        slide,
      );
      // Each step of the control law takes the last frame's result of the step before it. That
      // delays a slow signal by two frames, and lets the processor work on all the steps at once.
      slide = lesser(roughExp2(times(controlOctaves, both(SLIDE_EXPONENT))), both(MAX_SLIDE));
      controlOctaves = roughLog2(greater(control, both(LOWEST_CONTROL)));

      const input = source.at(i);
      let plain = input;
      if (decodes) {
        // The side path is linear within a frame, so its delay-free loop has a closed form.
        const open = subtract(times(both(directGain), subtract(input, fixedState)), slidingState);
        const closed = times(open, divide(both(1), add(attenuation, both(directGain))));
        plain = subtract(input, clipped(closed));
      }
      const highPassed = subtract(plain, fixedState);
      const drive = subtract(times(both(directGain), highPassed), slidingState);
      const side = times(drive, divide(both(1), attenuation));
      fixedState = addProduct(fixedState, both(fixedStep), highPassed);
      slidingState = subtract(
        subtract(times(both(2 - fixedStep), highPassed), slidingState),
        times(both(2 / SIDE_GAIN), side),
      );
      target.set(i, decodes ? plain : add(plain, clipped(side)));

      const weighted = addProduct(weightingState, b0, side);
      weightingState = addProduct(times(b1, side), pole, weighted);
      // The attack is the faster of the two, so the right step is always the greater.
      const rise = subtract(magnitude(weighted), level);
      level = add(level, greater(times(attack, rise), times(release, rise)));
      const lead = subtract(level, control);
      const excess = greater(subtract(lead, both(DIODE_DROP / THRESHOLD)), both(0));
      control = addProduct(addProduct(control, slow, lead), fast, excess);
    }

    this.fixedState = fixedState;
    this.slidingState = slidingState;
    this.weightingState = weightingState;
    this.level = level;
    this.control = control;
    this.controlOctaves = controlOctaves;
    this.slide = slide;
  }

  clear(): void {
    this.fixedState = this.slidingState = this.weightingState = both(0);
    this.level = this.control = this.slide = both(0);
    this.controlOctaves = roughLog2(both(LOWEST_CONTROL));
  }

  tidy(): void {
    this.fixedState = flushed(this.fixedState);
    this.slidingState = flushed(this.slidingState);
    this.weightingState = flushed(this.weightingState);
    this.level = flushed(this.level);
    this.control = flushed(this.control);
  }

  residue(): f64 {
    return peakOf(this.fixedState) + peakOf(this.slidingState) + peakOf(this.control);
  }

  setting(): Pair {
    return this.slide;
  }
}

// @inline
function clipped(side: Pair): Pair {
  return lesser(greater(side, both(-OVERSHOOT_LIMIT)), both(OVERSHOOT_LIMIT));
}
