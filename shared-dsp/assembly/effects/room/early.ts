import { Block } from '../../blocks/block';
import { Allpass } from '../../blocks/delay/allpass';
import { DelayLine } from '../../blocks/delay/delay-line';
import { ReflectionTaps } from './reflection-taps';
import { Tap, TapFader } from '../../blocks/delay/delay-tap';
import { FirstOrderRecursion } from '../../blocks/first-order-recursion';
import { Ramp } from '../../blocks/ramp';
import { LowCut } from '../../blocks/reverb/low-cut';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { OUTER_ALLPASS_GAIN } from './geometry';

/** The longest Reflections Delay and Reverb Delay together. */
export const MAX_DELAY_SECONDS: f64 = 0.4;

/**
 * In a shorter span some taps would coincide and change the level, so all of them are put on one
 * frame.
 */
const MIN_SPAN_FRAMES = 12;

const filtered = Block.create();

/** One side of Fig. 5 before the late network: filters, delay line and early reflections. */
@final
export class EarlyPath {
  readonly line: DelayLine;
  readonly lateFeed: Tap;
  readonly lowCut: LowCut;
  private readonly firstLowPass: FirstOrderRecursion = new FirstOrderRecursion();
  private readonly secondLowPass: FirstOrderRecursion = new FirstOrderRecursion();
  readonly reflections: ReflectionTaps;
  private readonly allpass: Allpass;
  private readonly unity: Ramp = new Ramp(1);
  private readonly allpassGain: Ramp = new Ramp(1);

  constructor(
    private readonly reflectionTimes: StaticArray<f64>,
    reflectionGains: StaticArray<f64>,
    allpassMs: f64,
    setup: Setup,
    fader: TapFader,
  ) {
    const line = new DelayLine(setup.framesIn(MAX_DELAY_SECONDS));
    this.line = line;
    this.lateFeed = new Tap(line, fader);
    this.lowCut = new LowCut(setup.sampleRateHz, setup.framesIn(GLIDE_SECONDS));
    this.reflections = new ReflectionTaps(line, reflectionGains, fader);
    this.allpass = new Allpass(setup.framesIn(allpassMs / 1000));
    this.unity.jumpTo(1);
    this.allpassGain.jumpTo(OUTER_ALLPASS_GAIN);
  }

  /** The reflections span the time from the first of them to the late reverb. */
  moveTaps(firstFrames: i32, lateFrames: i32): void {
    const spanFrames = lateFrames - firstFrames < MIN_SPAN_FRAMES ? 0 : lateFrames - firstFrames;
    const taps = this.reflections.taps;
    for (let i = 0; i < taps.length; i++) {
      taps[i].moveTo(firstFrames + i32(Math.round(this.reflectionTimes[i] * f64(spanFrames))));
    }
    this.lateFeed.moveTo(lateFrames);
  }

  process(input: Block, lowPassPole: Ramp, reflections: Block, frames: i32): void {
    this.firstLowPass.lowPass(input.address(0, frames), filtered, lowPassPole, this.unity, frames);
    this.secondLowPass.lowPass(
      filtered.address(0, frames),
      filtered,
      lowPassPole,
      this.unity,
      frames,
    );
    this.lowCut.process(filtered, frames);
    this.line.write(filtered, frames);
    this.reflections.read(reflections, frames);
    this.allpass.process(reflections, this.allpassGain, frames);
  }

  clear(): void {
    this.firstLowPass.clear();
    this.secondLowPass.clear();
    this.lowCut.reset();
    this.line.clear();
    this.allpass.line.clear();
  }

  flushState(): void {
    this.firstLowPass.flushState();
    this.secondLowPass.flushState();
    this.lowCut.flushState();
    this.allpass.line.flushState();
  }
}
