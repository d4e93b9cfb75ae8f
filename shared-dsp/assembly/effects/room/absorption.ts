import { BassShelves } from './bass-shelves';
import { RoomControls } from './controls';
import { TrebleShelves } from './treble-shelves';

/**
 * 30 dB, in nepers: the most that one shelf moves its band away from the rest. A filter of low order
 * can do more only by moving its corner through the rest.
 */
const MAX_SHELF_NEPERS: f64 = 1.5 * Math.LN10;

/** Eq. 3: the loss that each delay needs for a decay time, and the shelves that take it. */
@final
export class Absorption {
  readonly treble: TrebleShelves;
  private readonly bass: BassShelves;
  /** The loss in the mids, in nepers. It is zero while the tail is frozen. */
  private lossPerFrame: f64 = 0;
  private warpedReference: f64 = 1;
  private warpedCrossover: f64 = 1;

  constructor(
    private readonly controls: RoomControls,
    private readonly sampleRateHz: f64,
    glideFrames: i32,
  ) {
    this.treble = new TrebleShelves(glideFrames);
    this.bass = new BassShelves(glideFrames);
  }

  /** Starts a new design. The caller then calls `design` for every shelf, and `glide`. */
  readControls(): void {
    const controls = this.controls;
    const bass = this.bass;
    const decayFrames = controls.decayTime.value * this.sampleRateHz;
    this.lossPerFrame = controls.frozen ? 0 : (3 * Math.LN10) / decayFrames;
    this.warpedReference = controls.warpedReference;
    bass.wanted = controls.bassRatio.value != 1 && !controls.frozen;
    if (bass.wanted) bass.active = true;
    if (bass.active) this.warpedCrossover = controls.warp(controls.bassFrequency.value);
  }

  /** Designs the shelves that follow a delay, and returns their gain in the mids. */
  design(shelf: i32, delayFrames: i32): f64 {
    const loss = this.lossPerFrame * f64(delayFrames);
    const gain = Math.exp(-loss);
    this.designTreble(shelf, loss, gain);
    if (this.bass.active) this.designBass(shelf, loss, gain);
    return gain;
  }

  glide(): void {
    this.treble.glide();
    if (this.bass.active) this.bass.glide();
  }

  /**
   * The power gain after a delay, where tan(π · frequency / rate) is `warped`. 0 stands for the
   * mids.
   */
  powerAt(shelf: i32, warped: f64): f64 {
    return this.treble.powerAt(shelf, warped) * (warped > 0 ? this.bass.powerAt(shelf, warped) : 1);
  }

  /** Starts from silence. The caller then designs the shelves again, and calls `settle`. */
  clear(): void {
    this.bass.stop();
  }

  settle(): void {
    this.treble.reset();
    this.bass.endGlide();
  }

  /** A run that starts `pastHold` frames into a hold of the coefficients must end with that hold. */
  @inline process(frames: i32, pastHold: i32): void {
    this.treble.process(frames, pastHold, this.bass.active);
    if (this.bass.active) this.bass.process(frames, pastHold);
  }

  @inline flushState(): void {
    this.treble.flushState();
    this.bass.flushState();
  }

  /** The paper has a low-pass, whose gain would pass 1 at Nyquist for ratios from about 1.1. */
  private designTreble(shelf: i32, loss: f64, low: f64): void {
    const lossRatio = min(1 / this.controls.decayHFRatio.value, 1 + MAX_SHELF_NEPERS / loss);
    const reference = Math.exp(-loss * lossRatio);
    const high = Math.exp(-loss * lossRatio * Math.sqrt(lossRatio));
    const drop = low * low - reference * reference;
    // A flat shelf has no corner of its own, and takes the one that nearly flat ones tend to.
    const share = abs(drop) > 1e-12 ? (reference * reference - high * high) / drop : 0.5;
    this.treble.design(shelf, low, high, this.warpedReference * Math.sqrt(share));
  }

  private designBass(shelf: i32, loss: f64, midGain: f64): void {
    const controls = this.controls;
    const lift = min(
      max(loss * (1 - 1 / controls.bassRatio.value), -MAX_SHELF_NEPERS),
      MAX_SHELF_NEPERS,
    );
    const gain = Math.exp(lift);
    // This puts half of the step, in dB, at the crossover.
    const pole = this.warpedCrossover / Math.sqrt(Math.sqrt(gain));
    let power = gain * gain;
    if (lift > 0 && controls.decayHFRatio.value > 1) {
      // A treble shelf with a low reference lifts the bass too, and together they could pass 1. This
      // holds them to the power of four times the decay, at half-octave steps around the poles.
      const ceiling = Math.sqrt(midGain);
      for (let fourth = 1.0 / 256; fourth <= 4; fourth *= 4) {
        const treble = this.treble.powerAt(shelf, pole * Math.sqrt(Math.sqrt(fourth)));
        power = min(power, (ceiling / treble) * (1 + fourth) - fourth);
      }
    }
    this.bass.design(shelf, Math.sqrt(power), pole);
  }
}
