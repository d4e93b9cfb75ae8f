import { Block, Stereo } from '../../blocks/block';
import { TapFader } from '../../blocks/delay/delay-tap';
import { Control } from '../../frame/kernel-control';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { TankBassShelves } from './bass-shelves';
import { decayCoefficient, lowPassPole, lowPassPowerGain } from './coefficients';
import { EarlyBurst } from './early-burst';
import { MidSideSignal } from './mid-side-signal';
import { BURST_GAIN, LEFT_BURST_TAPS, LONGEST_BURST_TAP, RIGHT_BURST_TAPS } from './onset';
import {
  HALF_A,
  HALF_B,
  LEFT_TAPS,
  MAX_EXCURSION,
  PAPER_RATE_HZ,
  RIGHT_TAPS,
  scaled,
} from './paper';
import { OutputTaps } from './output-taps';
import { QuadratureOscillator } from './quadrature-oscillator';
import { TankGains } from './tank-gains';
import { MAX_SIZE, TankHalf } from './tank-half';

const silence = Block.create();

/**
 * The figure eight of Fig. 1, its oscillator, the output taps, and the bursts that come before
 * them.
 */
@final
export class Tank {
  private readonly decaySeconds: Control;
  private readonly sizePercent: Control;
  private readonly dampingHz: Control;
  private readonly diffusion: Control;
  private readonly modRateHz: Control;
  private readonly modDepthPercent: Control;
  private readonly freeze: Control;
  private readonly bassRatio: Control;
  private readonly bassHz: Control;

  readonly a: TankHalf;
  readonly b: TankHalf;
  readonly left: OutputTaps;
  readonly right: OutputTaps;
  readonly leftBurst: EarlyBurst;
  readonly rightBurst: EarlyBurst;
  readonly gains: TankGains;
  private readonly oscillator: QuadratureOscillator = new QuadratureOscillator();
  private readonly bass: TankBassShelves;
  /** Holds the size that the tank has now, which can lag its control. */
  private readonly fader: TapFader;
  private readonly sampleRateHz: f64;

  constructor(
    setup: Setup,
    private readonly onsetPercent: Control,
  ) {
    this.decaySeconds = setup.control('decay');
    this.sizePercent = setup.control('size');
    this.dampingHz = setup.control('damping');
    this.diffusion = setup.control('decayDiffusion');
    this.modRateHz = setup.control('modRate');
    this.modDepthPercent = setup.control('modDepth');
    this.freeze = setup.control('freeze');
    this.bassRatio = setup.control('bassRatio');
    this.bassHz = setup.control('bassFrequency');

    const rateScale = setup.sampleRateHz / PAPER_RATE_HZ;
    const gains = new TankGains(setup.framesIn(GLIDE_SECONDS));
    const fader = new TapFader(setup.sampleRateHz);
    const a = new TankHalf(HALF_A, rateScale, fader);
    const b = new TankHalf(HALF_B, rateScale, fader);
    this.a = a;
    this.b = b;
    this.left = new OutputTaps(LEFT_TAPS, b.tappedLines(a), fader);
    this.right = new OutputTaps(RIGHT_TAPS, a.tappedLines(b), fader);
    const burstFrames = scaled(LONGEST_BURST_TAP, rateScale * Math.sqrt(MAX_SIZE));
    this.leftBurst = new EarlyBurst(LEFT_BURST_TAPS, burstFrames, fader);
    this.rightBurst = new EarlyBurst(RIGHT_BURST_TAPS, burstFrames, fader);
    this.gains = gains;
    this.bass = new TankBassShelves(gains.decay);
    this.fader = fader;
    this.sampleRateHz = setup.sampleRateHz;
  }

  reset(): void {
    this.fader.jumpTo(this.sizePercent.value / 100);
    this.resize();
    this.gains.advance(i32.MAX_VALUE);
    this.oscillator.restart();
    this.bass.reset();
    this.leftBurst.clear();
    this.rightBurst.clear();
    this.a.clear();
    this.b.clear();
  }

  /** Starts the coefficients towards their controls. */
  retune(): void {
    const gains = this.gains;
    const diffusion = this.diffusion.value;
    // The figure draws these two lattices with their signs reversed.
    gains.diffusion1.glideTo(-diffusion);
    const frozen = this.frozen;
    if (frozen) this.tuneFrozen();
    else this.tuneDecaying(diffusion);
    const crossover = Math.tan((Math.PI * this.bassHz.value) / this.sampleRateHz);
    this.bass.glideTo(frozen ? 1 : this.bassRatio.value, crossover);
  }

  /** Each side goes into the half where its output starts. */
  process(early: MidSideSignal, diffused: MidSideSignal, output: Stereo, frames: i32): void {
    // Every change of length loses some sound, so a frozen tank keeps its size.
    if (!this.frozen && this.fader.follow(this.sizePercent.value / 100)) this.resize();

    const gains = this.gains;
    this.oscillator.process(gains.excursionFrames, frames);
    this.a.readDelays(frames);
    this.b.readDelays(frames);
    this.bass.process(this.a, this.b, frames);
    this.a.process(diffused.right, this.b, this.oscillator.sine, gains, frames);
    this.b.process(diffused.left, this.a, this.oscillator.cosine, gains, frames);
    this.left.read(silence, output.left, gains.latticeTap, frames);
    this.right.read(silence, output.right, gains.latticeTap, frames);
    this.leftBurst.process(early.left, gains.burst, output.left, gains.decay, frames);
    this.rightBurst.process(early.right, gains.burst, output.right, gains.decay, frames);

    gains.advance(frames);
    this.fader.advance(frames);
  }

  flushState(): void {
    this.fader.flushState();
    this.oscillator.flushState();
    this.bass.flushState();
    this.a.flushState();
    this.b.flushState();
  }

  /**
   * The decay time where tan(π · f / rate) is `warped`. Each half has one damping filter and two
   * decay gains.
   */
  decaySecondsAt(warped: f64): f64 {
    if (this.frozen) return Infinity;
    const plainLoss = 4 * Math.log(this.gains.decay.target);
    const dampingLoss = Math.log(lowPassPowerGain(this.gains.damping.target, warped));
    const bassLoss = 2 * Math.log(this.bass.powerGain(warped));
    return (this.decaySeconds.value * plainLoss) / (plainLoss + dampingLoss + bassLoss);
  }

  @inline private get frozen(): bool {
    return this.freeze.value != 0;
  }

  private tuneDecaying(diffusion: f64): void {
    const gains = this.gains;
    const depth = this.modDepthPercent.value / 100;
    gains.input.glideTo(1);
    // A larger tank has less power, and the burst follows: half by its longer spread, half by its gain.
    const burstGain = BURST_GAIN / Math.sqrt(Math.sqrt(this.fader.value));
    gains.burst.glideTo((burstGain * this.onsetPercent.value) / 100);
    gains.glideToDecay(
      decayCoefficient(this.decaySeconds.value, this.fader.value, diffusion, depth),
    );
    gains.damping.glideTo(lowPassPole(this.dampingHz.value, this.sampleRateHz));
    gains.excursionFrames.glideTo((depth * MAX_EXCURSION * this.sampleRateHz) / PAPER_RATE_HZ);
    this.oscillator.setRate(this.modRateHz.value / this.sampleRateHz);
  }

  /** Makes the loop lossless. Modulation would lose treble and blur a held chord. */
  private tuneFrozen(): void {
    this.gains.input.glideTo(0);
    this.gains.burst.glideTo(0);
    this.gains.glideToDecay(1);
    this.gains.damping.glideTo(0);
    this.oscillator.setRate(0);
  }

  private resize(): void {
    const scale = (this.fader.value * this.sampleRateHz) / PAPER_RATE_HZ;
    this.a.resize(scale);
    this.b.resize(scale);
    this.left.resize(scale);
    this.right.resize(scale);
    const burstScale = scale / Math.sqrt(this.fader.value);
    this.leftBurst.outputTaps.resize(burstScale);
    this.rightBurst.outputTaps.resize(burstScale);
    this.retune();
  }
}
