// The tone of a guitar cabinet with a close dynamic microphone, as four second-order sections. Their
// values are a least-squares fit to the median of 17 measured cabinets; docs/effects/ts808.md has it.
import { Stereo } from '../../blocks/block';
import { crossfade } from '../../blocks/gain';
import { exceeds, flushDenormals, mixed, multiplyAdd } from '../../blocks/vector-f32';
import { Control } from '../../frame/kernel-control';
import { Setup } from '../../frame/setup';

/** Keeps the built-in guitar as loud as it is with the speaker off. */
const MAKE_UP_GAIN = 0.93;
/** At low sample rates, a section is tuned no higher than this fraction of the rate. */
const HIGHEST_TUNING = 0.45;

const filtered = new Stereo();

/** A trapezoidal state-variable section. Left and right are its first two lanes. */
@final
class SpeakerSection {
  private band: v128 = f32x4.splat(0);
  private low: v128 = f32x4.splat(0);
  private readonly tangent: f64;
  // With error = input − low, the band-pass node is bandKeep · band + errorToBand · error.
  private readonly bandKeep: f32;
  private readonly errorToBand: f32;
  // The high-pass node is input − bp/Q − lp, so the output needs only the input and the other two nodes.
  private readonly fromInput: f32;
  private readonly fromBand: f32;
  private readonly fromLow: f32;

  /** The gains are those far below `hz`, at `hz` for the band-pass term, and far above. */
  constructor(
    private readonly sampleRateHz: f64,
    hz: f64,
    private readonly q: f64,
    private readonly lowGain: f64,
    private readonly bandGain: f64,
    private readonly highGain: f64,
  ) {
    const tangent = Math.tan(Math.PI * min(hz / sampleRateHz, HIGHEST_TUNING));
    const keep = 1 / (1 + tangent * (tangent + 1 / q));
    this.tangent = tangent;
    this.bandKeep = f32(keep);
    this.errorToBand = f32(keep * tangent);
    this.fromInput = f32(highGain);
    this.fromBand = f32((bandGain - highGain) / q);
    this.fromLow = f32(lowGain - highGain);
  }

  @inline step(input: v128): v128 {
    const error = f32x4.sub(input, this.low);
    const bandPass = mixed(
      this.band,
      f32x4.splat(this.bandKeep),
      error,
      f32x4.splat(this.errorToBand),
    );
    const lowPass = multiplyAdd(bandPass, f32x4.splat(f32(this.tangent)), this.low);
    this.band = f32x4.sub(f32x4.add(bandPass, bandPass), this.band);
    this.low = f32x4.sub(f32x4.add(lowPass, lowPass), this.low);
    const nodes = mixed(bandPass, f32x4.splat(this.fromBand), lowPass, f32x4.splat(this.fromLow));
    return multiplyAdd(input, f32x4.splat(this.fromInput), nodes);
  }

  powerGainAt(hz: f64): f64 {
    const ratio = Math.tan(Math.PI * min(hz / this.sampleRateHz, 0.5)) / this.tangent;
    const square = ratio * ratio;
    const damped = square / (this.q * this.q);
    const real = this.lowGain - this.highGain * square;
    return (
      (real * real + this.bandGain * this.bandGain * damped) /
      ((1 - square) * (1 - square) + damped)
    );
  }

  holdsMoreThan(level: f32): bool {
    return v128.any_true(v128.or(exceeds(this.band, level), exceeds(this.low, level)));
  }

  flushState(): void {
    this.band = flushDenormals(this.band);
    this.low = flushDenormals(this.low);
  }

  clear(): void {
    this.band = this.low = f32x4.splat(0);
  }
}

@final
export class Speaker {
  readonly control: Control;
  private readonly sections: StaticArray<SpeakerSection>;

  constructor(setup: Setup) {
    const rateHz = setup.sampleRateHz;
    this.control = setup.control('speaker');
    this.sections = [
      // The cabinet's resonance, below which the bass falls away.
      new SpeakerSection(rateHz, 126, 1.7, 0, 0, MAKE_UP_GAIN),
      // A broad dip of 3 dB in the mids.
      new SpeakerSection(rateHz, 1440, 0.816, 1, 0.71, 1),
      // The cone's fourth-order roll-off, whose two resonances make the presence peak.
      new SpeakerSection(rateHz, 3090, 0.84, 1, 0, 0),
      new SpeakerSection(rateHz, 5010, 1.39, 1, 0, 0),
    ];
  }

  /** Call it when `control` has changed. The sections do not run while it is off, so they start empty. */
  onSwitch(): void {
    if (this.control.at(-1) == 0) this.clear();
  }

  /** Works in place. */
  process(signal: Stereo, frames: i32): void {
    if (this.control.restsAt(0)) return;
    const sections = this.sections;
    for (let i = 0; i < frames; i++) {
      const left = v128.load32_zero(signal.left.address(i, 1));
      let sample = v128.load32_lane(signal.right.address(i, 1), left, 1);
      for (let section = 0; section < sections.length; section++)
        sample = sections[section].step(sample);
      v128.store32_lane(filtered.left.address(i, 1), sample, 0);
      v128.store32_lane(filtered.right.address(i, 1), sample, 1);
    }
    crossfade(signal.left, filtered.left, signal.left, this.control, frames);
    crossfade(signal.right, filtered.right, signal.right, this.control, frames);
  }

  /** 1 while it is off. */
  gainAt(hz: f64): f64 {
    if (this.control.target == 0) return 1;
    let power: f64 = 1;
    for (let i = 0; i < this.sections.length; i++) power *= this.sections[i].powerGainAt(hz);
    return Math.sqrt(power);
  }

  holdsMoreThan(level: f32): bool {
    if (this.control.restsAt(0)) return false;
    for (let i = 0; i < this.sections.length; i++)
      if (this.sections[i].holdsMoreThan(level)) return true;
    return false;
  }

  flushState(): void {
    if (this.control.restsAt(0)) return;
    for (let i = 0; i < this.sections.length; i++) this.sections[i].flushState();
  }

  clear(): void {
    for (let i = 0; i < this.sections.length; i++) this.sections[i].clear();
  }
}
