import { Block } from '../../blocks/block';
import { DelayLine } from '../../blocks/delay/delay-line';
import { Tap, TapFader } from '../../blocks/delay/delay-tap';
import { FirstOrderRecursion } from '../../blocks/first-order-recursion';
import { Ramp } from '../../blocks/ramp';
import { LowCut } from '../../blocks/reverb/low-cut';
import { flushDenormals } from '../../blocks/vector-f32';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { onsetAllpassFrames } from './onset';
import { INPUT_DIFFUSERS, PAPER_RATE_HZ, scaled } from './paper';
import { AllpassPair } from './allpass-pair';

export const MAX_PREDELAY_SECONDS: f64 = 0.5;

/** Positions in the row of all-pass pairs: two for Onset, then the paper's short and long ones. */
export const enum DiffuserPair {
  Short = 2,
  Long,
  Count,
}

/** The gliding coefficients that the mid and the side share. */
@final
export class InputGains {
  readonly bandwidthPole: Ramp;
  readonly onsetDiffusion: Ramp;
  readonly unity: Ramp = new Ramp(1);

  constructor(
    readonly shortDiffusion: Ramp,
    readonly longDiffusion: Ramp,
    glideFrames: i32,
  ) {
    this.bandwidthPole = new Ramp(glideFrames);
    this.onsetDiffusion = new Ramp(glideFrames);
    this.unity.jumpTo(1);
  }

  /** Onset's all-passes are skipped while their coefficient is 1. */
  @inline get firstPair(): i32 {
    return this.onsetDiffusion.restsAt(1) ? DiffuserPair.Short : 0;
  }

  advance(frames: i32): void {
    this.bandwidthPole.advance(frames);
    this.onsetDiffusion.advance(frames);
  }
}

/** One signal's path along the top row of Fig. 1: predelay, bandwidth, low cut and diffusers. */
@final
export class InputPath {
  readonly predelay: Tap;
  readonly bandwidth: FirstOrderRecursion = new FirstOrderRecursion();
  readonly lowCut: LowCut;
  readonly diffusers: StaticArray<AllpassPair> = new StaticArray<AllpassPair>(DiffuserPair.Count);

  constructor(
    private readonly gains: InputGains,
    fader: TapFader,
    setup: Setup,
  ) {
    this.predelay = new Tap(new DelayLine(setup.framesIn(MAX_PREDELAY_SECONDS)), fader);
    this.lowCut = new LowCut(setup.sampleRateHz, setup.framesIn(GLIDE_SECONDS));
    const scale = setup.sampleRateHz / PAPER_RATE_HZ;
    for (let i = 0; i < DiffuserPair.Count; i++) {
      const gain =
        i < DiffuserPair.Short
          ? gains.onsetDiffusion
          : i < DiffuserPair.Long
            ? gains.shortDiffusion
            : gains.longDiffusion;
      this.diffusers[i] = new AllpassPair(
        diffuserFrames(2 * i, scale),
        diffuserFrames(2 * i + 1, scale),
        gain,
      );
    }
  }

  /** Ends the low cut's glide, and starts from silence. */
  reset(): void {
    this.predelay.line.clear();
    this.bandwidth.clear();
    this.lowCut.reset();
    this.clearDiffusers(DiffuserPair.Count);
  }

  clearDiffusers(count: i32): void {
    for (let i = 0; i < count; i++) this.diffusers[i].clear();
  }

  /** Takes the block just written to the predelay. `early` has yet to pass the long diffusers. */
  process(early: Block, diffused: Block, frames: i32): void {
    const gains = this.gains;
    let signal = this.predelay.afterWrite(frames);
    if (!gains.bandwidthPole.restsAt(0) || !this.lowCut.isOff) {
      this.bandwidth.lowPass(signal, early, gains.bandwidthPole, gains.unity, frames);
      this.lowCut.process(early, frames);
      signal = early.address(0, frames);
    }
    for (let i = gains.firstPair; i < DiffuserPair.Count; i++) {
      this.diffusers[i].process(signal, i < DiffuserPair.Long ? early : diffused, frames);
      signal = early.address(0, frames);
    }
  }

  flushState(): void {
    this.bandwidth.flushState();
    this.lowCut.flushState();
    if (this.isFed) return;
    for (let i = this.gains.firstPair; i < DiffuserPair.Count; i++) this.diffusers[i].flushState();
  }

  /** Whether the diffusers are being fed. A constant does not count, since the low cut removes it. */
  @inline private get isFed(): bool {
    const predelay = this.predelay;
    const latest = predelay.line.addressAgo(predelay.delayFrames + 4, 4);
    const earlier = predelay.line.addressAgo(predelay.delayFrames + 5, 4);
    return v128.any_true(flushDenormals(f32x4.sub(v128.load(latest), v128.load(earlier))));
  }
}

function diffuserFrames(index: i32, rateScale: f64): i32 {
  const paperIndex = index - 2 * DiffuserPair.Short;
  return paperIndex < 0
    ? onsetAllpassFrames(index, rateScale)
    : scaled(INPUT_DIFFUSERS[paperIndex], rateScale);
}
