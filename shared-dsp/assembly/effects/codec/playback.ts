import { Ramp } from '../../blocks/ramp';
import { decibelsToGain } from '../../blocks/units';
import { Control } from '../../frame/kernel-control';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { Azimuth } from './azimuth';
import { MatchedFirstOrder, powerOfRatio } from './matched-first-order';
import { both, StereoF64Block, stereoOf, times } from './stereo-f64';
import { TrebleShelf } from './treble-shelf';
import { UltrasonicFilter } from './ultrasonic-filter';

enum TapeType {
  Matched,
  Read70As120,
  Read120As70,
}

/** The highest corner, as a share of the sample rate. */
const HIGHEST_CORNER = 0.45;

/**
 * The corrections that are applied between the tape and the decoder. Each costs nothing at its
 * default.
 */
@final
export class Playback {
  private readonly balance: Control;
  private readonly trimLeft: Control;
  private readonly trimRight: Control;
  private readonly trimFrequency: Control;
  private readonly azimuthUs: Control;
  private readonly repair: Control;
  private readonly tapeType: Control;
  private readonly removesUltrasound: Control;

  private readonly ultrasonicFilter: UltrasonicFilter;
  private readonly azimuth: Azimuth;
  private readonly rightGain: Ramp;
  private readonly timeConstant: TrebleShelf;
  private readonly trim: TrebleShelf;
  /** The square root of the treble gain that converts playback at 120 µs to playback at 70 µs. */
  private readonly rootTo70: f64;
  private readonly sampleRateHz: f64;

  constructor(setup: Setup) {
    const rateHz = setup.sampleRateHz;
    const glideFrames = setup.framesIn(GLIDE_SECONDS);
    this.balance = setup.control('balance', rootOfGain);
    this.trimLeft = setup.control('trimLeft', rootOfGain);
    this.trimRight = setup.control('trimRight', rootOfGain);
    this.trimFrequency = setup.control('trimFrequency');
    this.azimuthUs = setup.control('azimuth');
    this.repair = setup.control('repair', rootOfGain);
    this.tapeType = setup.control('tapeType');
    this.removesUltrasound = setup.control('ultrasonicFilter');
    this.ultrasonicFilter = new UltrasonicFilter(setup);
    this.azimuth = new Azimuth(setup);
    this.rightGain = new Ramp(glideFrames);
    this.trim = new TrebleShelf(glideFrames);
    this.sampleRateHz = rateHz;

    // The matched filter is run as a shelf, so that its gain can glide through unity to its own
    // inverse.
    const highHz = min(0.35 * rateHz, 10000);
    const to70 = new MatchedFirstOrder(powerFrom120To70, highHz / 4, highHz, rateHz);
    const root = Math.sqrt((to70.b0 - to70.b1) / (1 + to70.pole));
    const timeConstant = new TrebleShelf(glideFrames);
    timeConstant.corner.jumpTo((1 - to70.pole) / ((1 + to70.pole) * root));
    this.timeConstant = timeConstant;
    this.rootTo70 = root;
  }

  /** Sends each correction to its control's value, or to no effect if `inUse` is false. */
  setTargets(inUse: bool, move: (ramp: Ramp, target: f64) => void): void {
    const filters = inUse && this.ultrasonicFilter.isNeeded;
    move(this.ultrasonicFilter.share, filters ? this.removesUltrasound.value : 0);
    this.azimuth.targetFrames = inUse ? 1e-6 * this.azimuthUs.value * this.sampleRateHz : 0;
    this.azimuth.update();
    move(this.rightGain, inUse ? this.balance.target : 1);

    const type = inUse ? i32(this.tapeType.value) : TapeType.Matched;
    const typeRoot =
      type == TapeType.Matched
        ? 1
        : type == TapeType.Read70As120
          ? this.rootTo70
          : 1 / this.rootTo70;
    move(this.timeConstant.leftRoot, typeRoot);
    move(this.timeConstant.rightRoot, typeRoot);

    move(this.trim.leftRoot, inUse ? this.trimLeft.target * this.repair.target : 1);
    move(this.trim.rightRoot, inUse ? this.trimRight.target * this.repair.target : 1);
    const corner = min(this.trimFrequency.value / this.sampleRateHz, HIGHEST_CORNER);
    move(this.trim.corner, Math.tan(Math.PI * corner));
  }

  process(block: StereoF64Block, frames: i32): void {
    this.ultrasonicFilter.process(block, frames);
    this.azimuth.process(block, frames);
    if (!this.rightGain.restsAt(1)) this.applyBalance(block, frames);
    this.timeConstant.process(block, frames);
    this.trim.process(block, frames);
  }

  clear(): void {
    this.ultrasonicFilter.clear();
    this.azimuth.clear();
    this.timeConstant.clear();
    this.trim.clear();
  }

  flushState(): void {
    this.ultrasonicFilter.flushState();
    // An azimuth change that waited for a fade starts here, because the frames at which this method
    // is called do not depend on how blocks are split.
    this.azimuth.update();
    this.timeConstant.flushState();
    this.trim.flushState();
  }

  /**
   * The azimuth's delay lines are left out, because they have emptied during the silence that
   * precedes this call.
   */
  stateMagnitude(): f64 {
    return (
      this.ultrasonicFilter.stateMagnitude() +
      this.timeConstant.stateMagnitude() +
      this.trim.stateMagnitude()
    );
  }

  /** The power gain of a side's shelves at tan(π·f / rate). */
  treblePowerAt(tangent: f64, isRight: bool): f64 {
    return this.timeConstant.powerAt(tangent, isRight) * this.trim.powerAt(tangent, isRight);
  }

  private applyBalance(block: StereoF64Block, frames: i32): void {
    const rightGain = this.rightGain;
    const moving = rightGain.moving;
    let gain = both(0);
    for (let i = 0; i < frames; i++) {
      if (moving || i == 0) gain = stereoOf(1 / rightGain.at(i), rightGain.at(i));
      block.set(i, times(block.at(i), gain));
    }
    rightGain.advance(frames);
  }
}

function rootOfGain(decibels: f64): f64 {
  return decibelsToGain(decibels / 2);
}

/** (1 + s · 70 µs) / (1 + s · 120 µs) */
function powerFrom120To70(hz: f64, _sampleRateHz: f64): f64 {
  return powerOfRatio(1, 2 * Math.PI * 70e-6 * hz, 1, 2 * Math.PI * 120e-6 * hz);
}
