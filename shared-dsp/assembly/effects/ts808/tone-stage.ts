import { MAX_FRAMES } from '../../blocks/block';
import { ToneShelves } from './filters/tone-shelves';
import { HighPass, sizeOf } from './filters/two-sample-high-pass';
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
  /** T²/12. */
  private readonly warp: f64;
  // The network's time constants, as last tuned.
  private zeroSeconds: f64 = 0;
  private slowSeconds: f64 = 0;
  private fastSeconds: f64 = 0;

  constructor(
    rates: Rates,
    private readonly tone: Ramp,
  ) {
    const outputZeroSeconds = (LEVEL_POT_OHMS * OUTPUT_FARADS * DC_GAIN) / FULL_SCALE_VOLTS;
    const coupling = new HighPass(rates.middleHz, outputZeroSeconds, OUTPUT_SECONDS);
    this.filter = new ToneShelves(rates.middleHz, MAX_FRAMES, coupling);
    this.samplesPerFrame = rates.samplesPerFrame;
    this.warp = 1 / (12 * rates.middleHz * rates.middleHz);
  }

  /** One run at the middle rate, in place, for `frames` from `start` of the block. */
  process(stream: Stream, start: i32, frames: i32): void {
    const rows = this.tone.moving ? frames : 1;
    this.tuneRows(start, rows);
    this.filter.process(stream, rows, (frames / rows) * this.samplesPerFrame);
  }

  gainAt(radiansPerSecond: f64): f64 {
    this.tuneRows(0, 1);
    const zero = sizeOf(1, radiansPerSecond * this.zeroSeconds);
    const slow = sizeOf(1, radiansPerSecond * this.slowSeconds);
    const fast = sizeOf(1, radiansPerSecond * this.fastSeconds);
    return (this.filter.highPass.gainAt(radiansPerSecond) * zero) / (slow * fast);
  }

  private tuneRows(start: i32, rows: i32): void {
    for (let row = 0; row < rows; row++) this.tune(row, this.tone.at(start + row));
  }

  @inline private tune(row: i32, tone: f64): void {
    // Both ends of the pot are at the same voltage, so its halves are in parallel.
    const wiperSeconds = TONE_FARADS * (WIPER_OHMS + TONE_POT_OHMS * tone * (1 - tone));
    const zero = wiperSeconds + TONE_FARADS * TONE_FEEDBACK_OHMS * tone;
    const halfSum = (wiperSeconds + SOURCE_SECONDS * (2 - tone)) / 2;
    const product = wiperSeconds * SOURCE_SECONDS;
    const spread = Math.sqrt(halfSum * halfSum - product);
    const slow = halfSum + spread;
    const fast = halfSum - spread;
    this.zeroSeconds = zero;
    this.slowSeconds = slow;
    this.fastSeconds = fast;

    const perProduct = this.warp / (product * zero);
    const zeroShift = perProduct * product;
    const slowShift = perProduct * zero * fast;
    const fastShift = perProduct * zero * slow;
    this.filter.tune(row, 0, zero + zeroShift, slow + slowShift);
    this.filter.tune(row, 1, slowShift + fastShift - zeroShift, fast + fastShift);
  }
}
