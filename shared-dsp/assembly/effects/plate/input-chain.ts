import { Stereo } from '../../blocks/block';
import { TapFader } from '../../blocks/delay/delay-tap';
import { Ramp } from '../../blocks/ramp';
import { writeWeightedSum } from '../../blocks/weighted-sum';
import { Control } from '../../frame/kernel-control';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { lowPassPole, lowPassPowerGain } from './coefficients';
import { MidSideSignal } from './mid-side-signal';
import { InputGains, InputPath, DiffuserPair } from './input-path';
import { onsetAllpassCoefficient } from './onset';
import { TAP_GAIN } from './paper';

/**
 * A half, for the mean of two channels, times the output taps' common gain, which costs nothing to
 * apply here.
 */
const ENTRY_GAIN: f64 = TAP_GAIN / 2;

/** The top row of Fig. 1 for the paper's mono sum, and again for as much of the side as is wanted. */
@final
export class InputChain {
  private readonly predelayMs: Control;
  private readonly bandwidthHz: Control;
  private readonly lowCutHz: Control;
  readonly stereoPercent: Control;

  private readonly fader: TapFader;
  private readonly gains: InputGains;
  private readonly mid: InputPath;
  private readonly side: InputPath;
  /**
   * The side's gain is applied half on the way in and half out, so it starts and stops with no
   * step.
   */
  private readonly sideGainRoot: Ramp;
  private readonly leftToSide: Ramp;
  private readonly rightToSide: Ramp;
  private readonly midGain: Ramp = new Ramp(1);

  constructor(
    private readonly setup: Setup,
    private readonly onsetPercent: Control,
  ) {
    this.predelayMs = setup.control('predelay');
    this.bandwidthHz = setup.control('bandwidth');
    this.lowCutHz = setup.control('lowCut');
    this.stereoPercent = setup.control('stereoInput');

    const glideFrames = setup.framesIn(GLIDE_SECONDS);
    const fader = new TapFader(setup.sampleRateHz);
    const diffusion1 = setup.control('inputDiffusion1');
    const gains = new InputGains(diffusion1, setup.control('inputDiffusion2'), glideFrames);
    this.fader = fader;
    this.gains = gains;
    this.mid = new InputPath(gains, fader, setup);
    this.side = new InputPath(gains, fader, setup);
    this.sideGainRoot = new Ramp(glideFrames);
    this.leftToSide = new Ramp(glideFrames);
    this.rightToSide = new Ramp(glideFrames);
    this.midGain.jumpTo(ENTRY_GAIN);
  }

  reset(): void {
    this.fader.jumpTo(this.predelayMs.value);
    this.movePredelay();
    this.sideGainRoot.jumpTo(0);
    this.retune();
    this.advance(i32.MAX_VALUE);
    this.mid.reset();
  }

  /** Starts the coefficients towards their controls. A part that was left out starts from silence. */
  retune(): void {
    const gains = this.gains;
    if (gains.bandwidthPole.restsAt(0)) {
      this.mid.bandwidth.clear();
      this.side.bandwidth.clear();
    }
    gains.bandwidthPole.glideTo(lowPassPole(this.bandwidthHz.value, this.setup.sampleRateHz));
    this.mid.lowCut.glideTo(this.lowCutHz.value);

    const onset = this.onsetPercent.value / 100;
    if (onset > 0 && gains.onsetDiffusion.restsAt(1)) {
      this.mid.clearDiffusers(DiffuserPair.Short);
      this.side.clearDiffusers(DiffuserPair.Short);
    }
    gains.onsetDiffusion.glideTo(onsetAllpassCoefficient(onset));

    const wasStereo = this.isStereo;
    this.sideGainRoot.glideTo(Math.sqrt(this.stereoPercent.value / 100));
    this.leftToSide.glideTo(ENTRY_GAIN * this.sideGainRoot.target);
    this.rightToSide.glideTo(-ENTRY_GAIN * this.sideGainRoot.target);
    if (!this.isStereo) return;
    this.side.lowCut.glideTo(this.lowCutHz.value);
    if (!wasStereo) this.side.reset();
  }

  process(input: Stereo, early: MidSideSignal, diffused: MidSideSignal, frames: i32): void {
    if (this.fader.follow(this.predelayMs.value)) this.movePredelay();

    const left = input.left;
    const right = input.right;
    writeWeightedSum(this.mid.predelay.line, left, this.midGain, right, this.midGain, frames);
    this.mid.process(early.mid, diffused.mid, frames);
    if (this.isStereo) {
      writeWeightedSum(
        this.side.predelay.line,
        left,
        this.leftToSide,
        right,
        this.rightToSide,
        frames,
      );
      this.side.process(early.side, diffused.side, frames);
      early.decodeMidSide(this.sideGainRoot, frames);
      diffused.decodeMidSide(this.sideGainRoot, frames);
    } else {
      early.useMidOnly();
      diffused.useMidOnly();
    }
    this.advance(frames);
  }

  flushState(): void {
    this.fader.flushState();
    this.mid.flushState();
    if (this.isStereo) this.side.flushState();
  }

  /**
   * The delay up to a place in the row of diffusers. An all-pass holds energy for its length on
   * average, whatever its coefficient. The first sound passes at once, unless the coefficient is zero.
   */
  framesBefore(place: i32, ofFirstSound: bool): i32 {
    let frames = this.mid.predelay.delayFrames;
    for (let i = this.gains.firstPair; i < place; i++) {
      const pair = this.mid.diffusers[i];
      if (!ofFirstSound || pair.gain.target == 0) frames += pair.firstFrames + pair.secondFrames;
    }
    return frames;
  }

  /** The filters' power gain at the frequency whose tan(π · f / rate) is `warped`. */
  powerGain(warped: f64): f64 {
    const lowPass = lowPassPowerGain(this.gains.bandwidthPole.target, warped);
    return lowPass * this.mid.lowCut.powerGain(warped);
  }

  @inline private get isStereo(): bool {
    return !this.sideGainRoot.restsAt(0);
  }

  private movePredelay(): void {
    const frames = this.setup.framesIn(this.fader.value / 1000);
    this.mid.predelay.moveTo(frames);
    this.side.predelay.moveTo(frames);
  }

  private advance(frames: i32): void {
    this.fader.advance(frames);
    this.gains.advance(frames);
    this.sideGainRoot.advance(frames);
    this.leftToSide.advance(frames);
    this.rightToSide.advance(frames);
  }
}
