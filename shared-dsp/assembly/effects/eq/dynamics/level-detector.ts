import { Block, MAX_FRAMES } from '../../../blocks/block';
import { multiplyAdd } from '../../../blocks/vector-f32';
import { ChannelRouter } from '../channel-router';
import { BandSettings } from '../design/band-settings';
import { designRegion } from '../design/dattorro';
import { BandFilter } from '../filter/band-filter';
import { Transition } from '../filter/segment-ramps';
import { SEGMENT_SAMPLES, STEP_FRAMES } from '../filter/segments';
import { swapped } from '../filter/stereo-pairs';

/** A low shelf's detector must be steady for tones down to about this, whatever the corner frequency. */
const LOWEST_HZ = 30;
/** Two one-pole filters smooth the power, at the lowest tone divided by this. That leaves 0.07 dB of ripple. */
const SMOOTHING_RATIO = 4;
/** Averaging over a step aliases the ripple of high tones down, so some smoothing is always needed. */
const MAX_SMOOTHING_COEFFICIENT = 0.3;
/** Keeps the power above zero and above the denormals. */
const FLOOR: f32 = 1e-12;

const region = Block.create(2 * MAX_FRAMES);

/**
 * The level in a band's part of the spectrum, in the louder of left and right. It is an rms level, which
 * does not depend on where the samples fall, and is scaled so that a sine reads as its peak.
 */
@final
export class LevelDetector {
  readonly filter: BandFilter;
  private smoothing: f32 = 0;
  private energy: v128 = f32x4.splat(0);
  private roughPower: v128 = f32x4.splat(0);
  private power: v128 = f32x4.splat(0);

  constructor(
    glideSegments: i32,
    private readonly router: ChannelRouter,
    private readonly radiansPerHz: f64,
  ) {
    this.filter = new BandFilter(glideSegments);
  }

  /** Tunes the detector to a band. A jump also clears its state. */
  move(transition: Transition, band: BandSettings): void {
    designRegion(this.filter.shape, band);
    this.filter.move(transition);
    const lowest = band.actsBelow ? LOWEST_HZ * this.radiansPerHz : band.centre * min(band.q, 1);
    this.smoothing = f32(min((lowest * STEP_FRAMES) / SMOOTHING_RATIO, MAX_SMOOTHING_COEFFICIENT));
    if (transition == Transition.Jump) this.energy = this.roughPower = this.power = f32x4.splat(0);
  }

  /** Adds the energy of the complete segments from `first` up to `end`. */
  measure(segments: Block, first: i32, end: i32): void {
    const start = first * SEGMENT_SAMPLES;
    region.copy(start, segments, start, end * SEGMENT_SAMPLES - start);
    this.filter.process(region, first, end, true);
    let energy = this.energy;
    for (let i = start; i < end * SEGMENT_SAMPLES; i += 4) {
      const heard = this.router.pick(region.vectorAt(i));
      energy = multiplyAdd(heard, heard, energy);
    }
    this.energy = energy;
  }

  /** Ends a step, and returns the level in dBFS. */
  takeLevelDb(): f64 {
    const energy = f32x4.add(this.energy, swapped(this.energy));
    const latest = multiplyAdd(energy, f32x4.splat(2.0 / f32(STEP_FRAMES)), f32x4.splat(FLOOR));
    const smoothing = f32x4.splat(this.smoothing);
    this.energy = f32x4.splat(0);
    this.roughPower = multiplyAdd(f32x4.sub(latest, this.roughPower), smoothing, this.roughPower);
    this.power = multiplyAdd(f32x4.sub(this.roughPower, this.power), smoothing, this.power);
    const louder = max(f32x4.extract_lane(this.power, 0), f32x4.extract_lane(this.power, 1));
    return Math.log(louder) * (10 / Math.LN10);
  }
}
