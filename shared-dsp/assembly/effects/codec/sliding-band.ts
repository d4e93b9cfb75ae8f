import { MatchedFirstOrder, powerOfRatio } from './matched-first-order';
import {
  add,
  addProduct,
  both,
  divide,
  flushed,
  greater,
  leftOf,
  lesser,
  magnitude,
  StereoF64,
  StereoF64Block,
  peakOf,
  subtract,
  times,
} from './stereo-f64';
import { LookupCurve } from './lookup-curve';
import { Compander } from './compander';

const FIXED_HZ = 1480.0;
const RESTING_HZ = 720.0;
const OVERSHOOT_LIMIT = 0.6;

// These four are fitted to the encode points of a B-type processor's datasheet.
const SIDE_GAIN = 2.51;
const WEIGHTING_HZ = 1230.0;
const THRESHOLD = 0.1274;
const SLIDE_EXPONENT = 2.58;

const ATTACK_SECONDS = 0.00027;
const RELEASE_SECONDS = 0.027;
const SLOW_SECONDS = 0.089;
const FAST_SECONDS = 0.001;
/**
 * The fast smoother acts when the level exceeds the control by this much, like a diode that starts
 * to conduct.
 */
const DIODE_DROP = 0.75;

/** Levels are measured in segments of the control law's table, which is accurate to 0.01 dB. */
const SEGMENTS_TO_THRESHOLD = 16.0;
const SEGMENTS_PER_UNIT = SEGMENTS_TO_THRESHOLD / THRESHOLD;
/** At this segment the slide has reached its limit of about 1000. */
const LAST_SEGMENT = 233;
const CONTROL_LAW = LookupCurve.create(
  (control: f64): f64 => Math.pow(control / SEGMENTS_TO_THRESHOLD, SLIDE_EXPONENT),
  LAST_SEGMENT,
);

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

function onePoleCoefficient(seconds: f64, sampleRateHz: f64): f64 {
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
  private readonly weighting: MatchedFirstOrder;
  private readonly slow: f64;
  private readonly fast: f64;

  private fixedState: StereoF64 = both(0);
  private slidingState: StereoF64 = both(0);
  private weightingState: StereoF64 = both(0);
  /** The rectifier's level and the smoothed control. */
  private level: StereoF64 = both(0);
  private control: StereoF64 = both(0);
  private lastControl: StereoF64 = both(0);
  private slide: StereoF64 = both(0);

  constructor(decodes: bool, rateHz: f64) {
    super(
      decodes,
      onePoleCoefficient(ATTACK_SECONDS, rateHz),
      onePoleCoefficient(RELEASE_SECONDS, rateHz),
    );
    this.fixedCorner = (Math.PI * FIXED_HZ) / rateHz;
    this.restingCorner = (Math.PI * RESTING_HZ) / rateHz;
    this.weighting = new MatchedFirstOrder(weightingPower, 0.1 * rateHz, 0.33 * rateHz, rateHz);
    this.slow = onePoleCoefficient(SLOW_SECONDS, rateHz);
    this.fast = onePoleCoefficient(FAST_SECONDS, rateHz);
  }

  process(source: StereoF64Block, target: StereoF64Block, frames: i32): void {
    const decodes = this.decodes;
    const law = CONTROL_LAW;
    const highPass = 1 / (1 + this.fixedCorner);
    const fixedStep = both(2 - 2 * highPass);
    const slidingStep = both(2 * highPass);
    const directGain = both((1 + this.restingCorner) * highPass);
    const restingAttenuation = both((1 + this.restingCorner) / SIDE_GAIN);
    const attenuationPerSlide = both(this.restingCorner / SIDE_GAIN);
    const b0 = both(this.weighting.b0 * SEGMENTS_PER_UNIT);
    const b1 = both(this.weighting.b1 * SEGMENTS_PER_UNIT);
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
    let lastControl = this.lastControl;
    let slide = this.slide;

    for (let i = 0; i < frames; i++) {
      const attenuation = addProduct(restingAttenuation, attenuationPerSlide, slide);
      // The control is delayed by two extra frames, so it acts three frames after its input. That
      // shortens the dependency chain, so the CPU can compute the filter and the detector in parallel.
      slide = law.at(lastControl, LAST_SEGMENT);
      lastControl = control;

      const input = source.at(i);
      let across = subtract(input, fixedState);
      let drive = subtract(times(directGain, across), slidingState);
      if (decodes) {
        // The side path is linear within a frame, so its delay-free loop has a closed form.
        const fedBack = clipped(times(drive, divide(both(1), add(attenuation, directGain))));
        across = subtract(across, fedBack);
        drive = subtract(drive, times(directGain, fedBack));
        target.set(i, subtract(input, fedBack));
      }
      const side = times(drive, divide(both(1), attenuation));
      if (!decodes) target.set(i, add(input, clipped(side)));
      fixedState = addProduct(fixedState, fixedStep, across);
      slidingState = subtract(times(slidingStep, across), slidingState);
      slidingState = addProduct(slidingState, both(-2 / SIDE_GAIN), side);

      const weighted = addProduct(weightingState, b0, side);
      weightingState = addProduct(times(b1, side), pole, weighted);
      // The attack is faster than the release, so the greater of the two steps is the right one
      // whichever way the level moves.
      const rise = subtract(magnitude(weighted), level);
      level = add(level, greater(times(attack, rise), times(release, rise)));
      const lead = subtract(level, control);
      const excess = greater(subtract(lead, both(DIODE_DROP * SEGMENTS_PER_UNIT)), both(0));
      control = addProduct(addProduct(control, slow, lead), fast, excess);
    }

    this.fixedState = fixedState;
    this.slidingState = slidingState;
    this.weightingState = weightingState;
    this.level = level;
    this.control = control;
    this.lastControl = lastControl;
    this.slide = slide;
  }

  clear(): void {
    this.fixedState = this.slidingState = this.weightingState = both(0);
    this.level = this.control = this.lastControl = this.slide = both(0);
  }

  flushState(): void {
    this.fixedState = flushed(this.fixedState);
    this.slidingState = flushed(this.slidingState);
    this.weightingState = flushed(this.weightingState);
    this.level = flushed(this.level);
    this.control = flushed(this.control);
  }

  stateMagnitude(): f64 {
    return (
      peakOf(this.fixedState) + peakOf(this.slidingState) + peakOf(this.control) / SEGMENTS_PER_UNIT
    );
  }

  setting(): StereoF64 {
    return this.slide;
  }

  settingAt(envelope: f64): f64 {
    return leftOf(CONTROL_LAW.at(both(envelope * SEGMENTS_PER_UNIT), LAST_SEGMENT));
  }

  powerAt(tangent: f64, slide: f64, toRectifier: bool): f64 {
    const slidingCorner = this.restingCorner * (1 + slide);
    // The side path is (a + j·b) / (c + j·d).
    const a = -SIDE_GAIN * tangent * tangent;
    const b = SIDE_GAIN * this.restingCorner * tangent;
    const c = this.fixedCorner * slidingCorner - tangent * tangent;
    const d = (this.fixedCorner + slidingCorner) * tangent;
    return toRectifier
      ? powerOfRatio(a, b, c, d) * this.weighting.powerAt(tangent)
      : powerOfRatio(a + c, b + d, c, d);
  }
}

// @inline
function clipped(side: StereoF64): StereoF64 {
  return lesser(greater(side, both(-OVERSHOOT_LIMIT)), both(OVERSHOOT_LIMIT));
}
