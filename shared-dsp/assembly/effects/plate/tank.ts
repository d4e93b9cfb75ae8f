import { Block, Stereo } from '../../blocks/block';
import { TapFader } from '../../blocks/delay/delay-tap';
import { QuadratureOscillator } from './quadrature-oscillator';
import { Control } from '../../frame/kernel-control';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { decayCoefficient, lowPassPole, lowPassPowerGain } from './coefficients';
import { TankGains } from './tank-gains';
import { TankHalf } from './tank-half';
import { HALF_A, HALF_B, LEFT_TAPS, MAX_EXCURSION, PAPER_RATE_HZ, RIGHT_TAPS } from './paper';
import { Pickup, TAPS_PER_SIDE } from './pickup';

/** The figure eight of Fig. 1, its oscillator, and the output taps. */
@final
export class Tank {
  private readonly decaySeconds: Control;
  private readonly sizePercent: Control;
  private readonly dampingHz: Control;
  private readonly diffusion: Control;
  private readonly modRateHz: Control;
  private readonly modDepthPercent: Control;
  private readonly freeze: Control;

  readonly a: TankHalf;
  readonly b: TankHalf;
  private readonly left: Pickup;
  private readonly right: Pickup;
  private readonly oscillator: QuadratureOscillator = new QuadratureOscillator();
  private readonly gains: TankGains;
  /** Holds the size that the tank has now, which can lag its control. */
  private readonly fader: TapFader;
  private readonly sampleRateHz: f64;

  constructor(setup: Setup) {
    this.decaySeconds = setup.control('decay');
    this.sizePercent = setup.control('size');
    this.dampingHz = setup.control('damping');
    this.diffusion = setup.control('decayDiffusion');
    this.modRateHz = setup.control('modRate');
    this.modDepthPercent = setup.control('modDepth');
    this.freeze = setup.control('freeze');

    const fader = new TapFader(setup.sampleRateHz);
    const a = new TankHalf(HALF_A, setup.sampleRateHz / PAPER_RATE_HZ, fader);
    const b = new TankHalf(HALF_B, setup.sampleRateHz / PAPER_RATE_HZ, fader);
    this.a = a;
    this.b = b;
    this.left = new Pickup(LEFT_TAPS, b, a, fader);
    this.right = new Pickup(RIGHT_TAPS, a, b, fader);
    this.gains = new TankGains(setup.framesIn(GLIDE_SECONDS));
    this.fader = fader;
    this.sampleRateHz = setup.sampleRateHz;
  }

  reset(): void {
    this.fader.jumpTo(this.sizePercent.value / 100);
    this.resize();
    this.gains.advance(i32.MAX_VALUE);
    this.oscillator.restart();
    this.a.clear();
    this.b.clear();
  }

  /** Starts the coefficients towards their controls. */
  retune(): void {
    const gains = this.gains;
    const diffusion = this.diffusion.value;
    // The figure draws these two lattices with their signs reversed.
    gains.diffusion1.glideTo(-diffusion);
    if (this.frozen) {
      this.hold();
      return;
    }
    const depth = this.modDepthPercent.value / 100;
    gains.input.glideTo(1);
    gains.glideToDecay(
      decayCoefficient(this.decaySeconds.value, this.fader.value, diffusion, depth),
    );
    gains.damping.glideTo(lowPassPole(this.dampingHz.value, this.sampleRateHz));
    gains.excursionFrames.glideTo((depth * MAX_EXCURSION * this.sampleRateHz) / PAPER_RATE_HZ);
    this.oscillator.setRate(this.modRateHz.value / this.sampleRateHz);
  }

  process(input: Block, output: Stereo, frames: i32): void {
    // Every change of length loses some sound, so a frozen tank keeps its size.
    if (!this.frozen && this.fader.follow(this.sizePercent.value / 100)) this.resize();

    const gains = this.gains;
    this.oscillator.process(gains.excursionFrames, frames);
    this.a.feed(input, this.b, gains, frames);
    this.b.feed(input, this.a, gains, frames);
    this.a.process(this.oscillator.sine, gains, frames);
    this.b.process(this.oscillator.cosine, gains, frames);
    this.left.read(output.left, gains.latticeTap, frames);
    this.right.read(output.right, gains.latticeTap, frames);

    gains.advance(frames);
    this.fader.advance(frames);
  }

  tidy(): void {
    this.fader.tidy();
    this.oscillator.tidy();
    this.a.tidy();
    this.b.tidy();
  }

  /** The delay to the first sound, which passes an all-pass at once unless its coefficient is zero. */
  firstFrames(): i32 {
    if (this.diffusion.value != 0) return this.left.taps[0].delayFrames;
    return this.echoFrames(TAPS_PER_SIDE);
  }

  /** The mean delay to a tap. The left output's are counted first. */
  echoFrames(tap: i32): i32 {
    const pickup = tap < TAPS_PER_SIDE ? this.left : this.right;
    const row = tap % TAPS_PER_SIDE;
    return pickup.halfOf(row).framesTo(pickup.taps[row]);
  }

  /** What is left of the input when it first reaches a tap. */
  echoGain(tap: i32): f64 {
    const row = tap % TAPS_PER_SIDE;
    const isDecayed = this.left.taps[row].line != this.left.halfOf(row).firstDelay.line;
    return isDecayed ? this.gains.decay.target : 1;
  }

  /** At the frequency whose tan(π · f / rate) is `warped`. A half holds `decay` twice. */
  decaySecondsAt(warped: f64): f64 {
    if (this.frozen) return Infinity;
    const plainLoss = 4 * Math.log(this.gains.decay.target);
    const dampingLoss = Math.log(lowPassPowerGain(this.gains.damping.target, warped));
    return (this.decaySeconds.value * plainLoss) / (plainLoss + dampingLoss);
  }

  @inline private get frozen(): bool {
    return this.freeze.value != 0;
  }

  /** Makes the loop lossless. Modulation would wear the treble away and blur a held chord. */
  private hold(): void {
    this.gains.input.glideTo(0);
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
    this.retune();
  }
}
