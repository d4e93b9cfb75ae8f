import { TrebleShelves } from './treble-shelves';

/**
 * 30 dB, in nepers: the most that one shelf takes from the reference beyond what it takes from DC.
 * A first-order filter can take more only by moving its corner down through the bass.
 */
const MAX_TREBLE_LOSS: f64 = 1.5 * Math.LN10;

/** Eq. 3: the loss that each delay needs for a decay time. */
@final
export class Absorption {
  /** In nepers, at low frequencies. Zero holds the tail. */
  lossPerFrame: f64 = 0;
  /** The decay time at the reference over that at low frequencies. */
  highRatio: f64 = 1;
  /** tan(π · reference / rate) */
  warpedReference: f64 = 1;

  /**
   * Designs the shelf that follows a delay, and returns its gain at DC. The paper has a low-pass,
   * whose gain would pass 1 at Nyquist for ratios from about 1.1.
   */
  design(shelves: TrebleShelves, shelf: i32, delayFrames: i32): f64 {
    const lowLoss = this.lossPerFrame * f64(delayFrames);
    const lossRatio = min(1 / this.highRatio, 1 + MAX_TREBLE_LOSS / lowLoss);
    const low = Math.exp(-lowLoss);
    const reference = Math.exp(-lowLoss * lossRatio);
    const high = Math.exp(-lowLoss * lossRatio * Math.sqrt(lossRatio));
    const drop = low * low - reference * reference;
    // A flat shelf has no corner of its own, and takes the one that nearly flat ones tend to.
    const share = abs(drop) > 1e-12 ? (reference * reference - high * high) / drop : 0.5;
    shelves.design(shelf, low, high, this.warpedReference * Math.sqrt(share));
    return low;
  }
}
