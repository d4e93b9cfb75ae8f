import { Block, Stereo } from '../../blocks/block';
import { Allpass } from '../../blocks/delay/allpass';
import { DelayLine } from '../../blocks/delay/delay-line';
import { Tap, TapFader } from '../../blocks/delay/delay-tap';
import { FirstOrderRecursion } from '../../blocks/first-order-recursion';
import { Ramp } from '../../blocks/ramp';
import { writeMono } from '../../blocks/weighted-sum';
import { Control } from '../../frame/kernel-control';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { lowPassPole, lowPassPowerGain } from './coefficients';
import { LowCut } from '../../blocks/reverb/low-cut';
import { INPUT_DIFFUSERS, PAPER_RATE_HZ, scaled, TAP_GAIN } from './paper';

export const MAX_PREDELAY_SECONDS: f64 = 0.5;

/** The top row of Fig. 1: mono sum, predelay, bandwidth and four diffusers, with a low cut added. */
@final
export class InputChain {
  private readonly predelayMs: Control;
  private readonly bandwidthHz: Control;
  private readonly lowCutHz: Control;
  private readonly diffusion1: Control;
  private readonly diffusion2: Control;

  private readonly fader: TapFader;
  private readonly predelay: Tap;
  private readonly bandwidth: FirstOrderRecursion = new FirstOrderRecursion();
  private readonly bandwidthPole: Ramp;
  /** The gain that all fourteen output taps share costs nothing here. */
  private readonly gain: Ramp = new Ramp(1);
  private readonly lowCut: LowCut;
  private readonly diffusers: StaticArray<Allpass> = new StaticArray<Allpass>(4);

  constructor(private readonly setup: Setup) {
    this.predelayMs = setup.control('predelay');
    this.bandwidthHz = setup.control('bandwidth');
    this.lowCutHz = setup.control('lowCut');
    this.diffusion1 = setup.control('inputDiffusion1');
    this.diffusion2 = setup.control('inputDiffusion2');

    const fader = new TapFader(setup.sampleRateHz);
    this.fader = fader;
    this.predelay = new Tap(new DelayLine(setup.framesIn(MAX_PREDELAY_SECONDS)), fader);
    this.bandwidthPole = new Ramp(setup.framesIn(GLIDE_SECONDS));
    this.lowCut = new LowCut(setup.sampleRateHz, setup.framesIn(GLIDE_SECONDS));
    this.gain.jumpTo(TAP_GAIN);
    const scale = setup.sampleRateHz / PAPER_RATE_HZ;
    for (let i = 0; i < 4; i++) this.diffusers[i] = new Allpass(scaled(INPUT_DIFFUSERS[i], scale));
  }

  reset(): void {
    this.fader.jumpTo(this.predelayMs.value);
    this.movePredelay();
    this.retune();
    this.bandwidthPole.advance(i32.MAX_VALUE);
    this.predelay.line.clear();
    this.bandwidth.clear();
    this.lowCut.reset();
    for (let i = 0; i < 4; i++) this.diffusers[i].line.clear();
  }

  /** Starts the filters towards their controls. */
  retune(): void {
    this.bandwidthPole.glideTo(lowPassPole(this.bandwidthHz.value, this.setup.sampleRateHz));
    this.lowCut.glideTo(this.lowCutHz.value);
  }

  process(input: Stereo, output: Block, frames: i32): void {
    if (this.fader.follow(this.predelayMs.value)) this.movePredelay();

    writeMono(input, this.predelay.line, frames);
    const delayed = this.predelay.afterWrite(frames);
    this.bandwidth.lowPass(delayed, output, this.bandwidthPole, this.gain, frames);
    this.lowCut.process(output, frames);
    for (let i = 0; i < 4; i++) {
      this.diffusers[i].process(output, i < 2 ? this.diffusion1 : this.diffusion2, frames);
    }

    this.fader.advance(frames);
    this.bandwidthPole.advance(frames);
  }

  tidy(): void {
    this.fader.tidy();
    this.bandwidth.tidy();
    this.lowCut.tidy();
    for (let i = 0; i < 4; i++) this.diffusers[i].line.tidy();
  }

  /** Some sound passes an all-pass at once, unless its coefficient is zero. */
  firstFrames(): i32 {
    let frames = this.predelay.delayFrames;
    for (let i = 0; i < 4; i++) {
      const diffusion = i < 2 ? this.diffusion1 : this.diffusion2;
      if (diffusion.value == 0) frames += this.diffusers[i].tap.delayFrames;
    }
    return frames;
  }

  /** Whatever its coefficient, an all-pass delays energy by its length on average. */
  meanFrames(): i32 {
    let frames = this.predelay.delayFrames;
    for (let i = 0; i < 4; i++) frames += this.diffusers[i].tap.delayFrames;
    return frames;
  }

  powerGain(warped: f64): f64 {
    return lowPassPowerGain(this.bandwidthPole.target, warped) * this.lowCut.powerGain(warped);
  }

  private movePredelay(): void {
    this.predelay.moveTo(this.setup.framesIn(this.fader.value / 1000));
  }
}
