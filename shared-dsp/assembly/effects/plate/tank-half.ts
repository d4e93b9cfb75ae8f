import { Block } from '../../blocks/block';
import { Allpass } from '../../blocks/delay/allpass';
import { DelayLine } from '../../blocks/delay/delay-line';
import { ModulatedAllpass } from './modulated-allpass';
import { Tap, TapFader } from '../../blocks/delay/delay-tap';
import { FirstOrderRecursion } from '../../blocks/first-order-recursion';
import { weightedSum } from '../../blocks/weighted-sum';
import { TankGains } from './tank-gains';
import { MAX_EXCURSION, scaled, TankStage } from './paper';

export const MAX_SIZE: f64 = 2;

const signal = Block.create();

/** One half of the figure-eight tank (Fig. 1). Its two delays are longer than any block. */
@final
export class TankHalf {
  readonly modulatedAllpass: ModulatedAllpass;
  readonly firstDelay: Tap;
  readonly allpass: Allpass;
  readonly secondDelay: Tap;
  private readonly damping: FirstOrderRecursion = new FirstOrderRecursion();
  /** Where this block's outputs of the two delays are. */
  firstOutput: usize = 0;
  secondOutput: usize = 0;

  /** `rateScale` is the sample rate over the paper's. */
  constructor(
    private readonly lengths: StaticArray<i32>,
    rateScale: f64,
    fader: TapFader,
  ) {
    const largest = rateScale * MAX_SIZE;
    this.modulatedAllpass = new ModulatedAllpass(
      scaled(lengths[TankStage.ModulatedAllpass], largest),
      MAX_EXCURSION * rateScale,
      fader,
    );
    this.firstDelay = new Tap(new DelayLine(scaled(lengths[TankStage.FirstDelay], largest)), fader);
    this.allpass = new Allpass(scaled(lengths[TankStage.Allpass], largest), fader);
    this.secondDelay = new Tap(
      new DelayLine(scaled(lengths[TankStage.SecondDelay], largest)),
      fader,
    );
  }

  resize(scale: f64): void {
    const lengths = this.lengths;
    this.modulatedAllpass.tap.moveTo(scaled(lengths[TankStage.ModulatedAllpass], scale));
    this.firstDelay.moveTo(scaled(lengths[TankStage.FirstDelay], scale));
    this.allpass.tap.moveTo(scaled(lengths[TankStage.Allpass], scale));
    this.secondDelay.moveTo(scaled(lengths[TankStage.SecondDelay], scale));
  }

  /** Finds what leaves the two delays. Both halves must do so before either runs. */
  readDelays(frames: i32): void {
    this.firstOutput = this.firstDelay.beforeWrite(0, frames);
    this.secondOutput = this.secondDelay.beforeWrite(0, frames);
  }

  /** Takes in the input and the end of the other half. */
  process(input: Block, other: TankHalf, excursion: Block, gains: TankGains, frames: i32): void {
    const first = this.firstDelay.line;
    const second = this.secondDelay.line;
    weightedSum(
      signal,
      input.address(0, frames),
      gains.input,
      other.secondOutput,
      gains.decay,
      frames,
    );
    this.modulatedAllpass.processInto(
      first.headAddress(frames),
      signal,
      excursion,
      gains.diffusion1,
      frames,
    );
    first.commit(frames);
    this.damping.lowPass(this.firstOutput, signal, gains.damping, gains.decay, frames);
    this.allpass.processInto(second.headAddress(frames), signal, gains.diffusion2, frames);
    second.commit(frames);
  }

  /** The lines of the output that starts in this half, in the order of its taps. */
  tappedLines(other: TankHalf): StaticArray<DelayLine> {
    return [
      this.firstDelay.line,
      this.firstDelay.line,
      this.secondDelay.line,
      other.firstDelay.line,
      other.secondDelay.line,
      this.allpass.line,
      other.allpass.line,
    ];
  }

  holds(tap: Tap): bool {
    const line = tap.line;
    return (
      line == this.firstDelay.line || line == this.allpass.line || line == this.secondDelay.line
    );
  }

  /** The mean delay from the start of this half to a tap on one of its lines. */
  framesTo(tap: Tap): i32 {
    let frames = this.modulatedAllpass.tap.delayFrames + tap.delayFrames;
    if (tap.line != this.firstDelay.line) frames += this.firstDelay.delayFrames;
    if (tap.line == this.secondDelay.line) frames += this.allpass.tap.delayFrames;
    return frames;
  }

  clear(): void {
    this.modulatedAllpass.clear();
    this.firstDelay.line.clear();
    this.damping.clear();
    this.allpass.line.clear();
    this.secondDelay.line.clear();
  }

  flushState(): void {
    this.modulatedAllpass.flushState();
    this.damping.flushState();
    this.allpass.line.flushState();
    this.secondDelay.line.flushState();
  }
}
