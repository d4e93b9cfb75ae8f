import { multiplyAdd } from '../../blocks/vector-f32';
import { ToneShelves } from './filters/tone-shelves';
import { HighPass, magnitudeOf } from './filters/two-sample-high-pass';
import { Stream } from './oversampling/stream';
import { Ramp } from '../../blocks/ramp';
import {
  FULL_SCALE_VOLTS,
  LEVEL_POT_OHMS,
  OUTPUT_FARADS,
  OUTPUT_OHMS,
  TONE_FARADS,
  TONE_FEEDBACK_OHMS,
  TONE_POT_OHMS,
  TONE_SERIES_OHMS,
  TONE_SHUNT_OHMS,
  WIPER_OHMS,
} from './parts';
import { Rates } from './rates';

const DC_GAIN = TONE_SHUNT_OHMS / (TONE_SERIES_OHMS + TONE_SHUNT_OHMS);
const SOURCE_SECONDS = TONE_SERIES_OHMS * DC_GAIN * TONE_FARADS;
const OUTPUT_SECONDS = (OUTPUT_OHMS + LEVEL_POT_OHMS) * OUTPUT_FARADS;

/**
 * The second op-amp and the output coupling, from volts to samples. The tone network has one zero
 * and two real poles.
 *
 * At the middle rate, the bilinear transform alone would miss the circuit by 1.3 dB. To second order
 * in the sample period T, its error is a change of T²/12τ in each time constant τ, a delay that is
 * the sum of those changes, and a fixed droop. The first two are undone here, the last in `Rates`.
 */
@final
export class ToneStage {
  readonly filter: ToneShelves;
  private readonly samplesPerFrame: i32;
  private readonly halfSamplesPerSecond: f64;
  // The network's time constants as last tuned, in half samples.
  private zero: f32 = 0;
  private slow: f32 = 0;
  private fast: f32 = 0;

  constructor(
    rates: Rates,
    private readonly tone: Ramp,
  ) {
    const outputZeroSeconds = (LEVEL_POT_OHMS * OUTPUT_FARADS * DC_GAIN) / FULL_SCALE_VOLTS;
    const coupling = new HighPass(rates.middleHz, outputZeroSeconds, OUTPUT_SECONDS);
    this.filter = new ToneShelves(coupling);
    this.samplesPerFrame = rates.samplesPerFrame;
    this.halfSamplesPerSecond = 2 * rates.middleHz;
  }

  /** One run at the middle rate, in place, for `frames` from `start` of the block. */
  process(stream: Stream, start: i32, frames: i32): void {
    const rows = this.tone.moving ? frames : 1;
    this.tuneRows(start, rows);
    this.filter.process(stream, rows, (frames / rows) * this.samplesPerFrame);
  }

  gainAt(radiansPerSecond: f64): f64 {
    this.tuneRows(0, 1);
    const radians = radiansPerSecond / this.halfSamplesPerSecond;
    const zero = magnitudeOf(1, radians * this.zero);
    const slow = magnitudeOf(1, radians * this.slow);
    const fast = magnitudeOf(1, radians * this.fast);
    return (this.filter.highPass.gainAt(radiansPerSecond) * zero) / (slow * fast);
  }

  /** Four rows at a time, with times in half samples. */
  private tuneRows(start: i32, rows: i32): void {
    const one = f32x4.splat(1);
    const leastWiper = this.inHalfSamples(TONE_FARADS * WIPER_OHMS);
    const pot = this.inHalfSamples(TONE_FARADS * TONE_POT_OHMS);
    const feedback = this.inHalfSamples(TONE_FARADS * TONE_FEEDBACK_OHMS);
    const source = this.inHalfSamples(SOURCE_SECONDS);
    for (let row = 0; row < rows; row += 4) {
      const tone = this.tone.vectorAt(start + row);
      const rest = f32x4.sub(one, tone);
      // Both ends of the pot are at the same voltage, so its halves are in parallel.
      const wiper = multiplyAdd(pot, f32x4.mul(tone, rest), leastWiper);
      const zero = multiplyAdd(feedback, tone, wiper);
      const halfSum = f32x4.mul(multiplyAdd(source, f32x4.add(one, rest), wiper), f32x4.splat(0.5));
      const product = f32x4.mul(wiper, source);
      const slow = f32x4.add(halfSum, f32x4.sqrt(f32x4.sub(f32x4.mul(halfSum, halfSum), product)));
      const fast = f32x4.div(product, slow);
      this.zero = f32x4.extract_lane(zero, 0);
      this.slow = f32x4.extract_lane(slow, 0);
      this.fast = f32x4.extract_lane(fast, 0);

      const zeroShift = shiftOf(zero);
      const slowShift = shiftOf(slow);
      const fastShift = shiftOf(fast);
      const delay = f32x4.sub(f32x4.add(slowShift, fastShift), zeroShift);
      this.filter.tune(row, 0, f32x4.add(zero, zeroShift), f32x4.add(slow, slowShift));
      this.filter.tune(row, 1, delay, f32x4.add(fast, fastShift));
    }
  }

  @inline private inHalfSamples(seconds: f64): v128 {
    return f32x4.splat(f32(seconds * this.halfSamplesPerSecond));
  }
}

/** T²/12τ, where T is two half samples. */
// @inline
function shiftOf(timeConstant: v128): v128 {
  return f32x4.div(f32x4.splat(1.0 / 3), timeConstant);
}
