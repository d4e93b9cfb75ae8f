import { AbsorbentChain, ALLPASS_COUNT, DELAY_COUNT } from './absorbent-chain';
import { TapFader } from '../../blocks/delay/delay-tap';
import { TrebleShelves } from './treble-shelves';
import { Absorption } from './absorption';
import { MAX_STRAY_FRAMES, Primes } from './primes';

/** One chain of Fig. 4, with its lengths and its share of the energy sums of section 3.1. */
@final
export class TunedChain {
  readonly filters: AbsorbentChain;
  /** The energy gain of one trip along the chain: its term of Eq. 6. */
  tripEnergy: f64 = 0;
  /** The energy that its taps give out in that trip: B of Eq. 7. */
  tapEnergy: f64 = 0;

  constructor(
    private readonly delaysMs: f64[],
    private readonly tapGains: f64[],
    sampleRateHz: f64,
    fader: TapFader,
    private readonly shelves: TrebleShelves,
    firstShelf: i32,
  ) {
    const maxFrames: i32[] = [];
    for (let i = 0; i < DELAY_COUNT; i++) {
      maxFrames.push(i32((delaysMs[i] * sampleRateHz) / 1000) + MAX_STRAY_FRAMES);
    }
    this.filters = new AbsorbentChain(maxFrames, tapGains, fader, shelves, firstShelf);
  }

  /** The longest run that can be read before it is written. */
  @inline get shortestFrames(): i32 {
    return this.filters.delays[0].shortestFrames;
  }

  /** Call in order. Lengths rise along a chain, so the first is its shortest. Returns the new one. */
  resizeDelay(index: i32, framesPerMs: f64, primes: Primes, unwantedFrames: i32 = 0): i32 {
    const delays = this.filters.delays;
    const floor = index == 0 ? 3 : delays[index - 1].delayFrames;
    const frames = primes.takeNearest(this.delaysMs[index] * framesPerMs, floor, unwantedFrames);
    delays[index].moveTo(frames);
    return frames;
  }

  /** Designs the shelves, and works out the energies that follow at low frequencies. */
  retune(absorption: Absorption, g: f64): void {
    const taps = this.tapGains;
    const passed = 1 - g * g;
    let energy: f64 = 1;
    let tapEnergy = taps[0] * taps[0];
    // Eq. 7 as printed takes the taps as uncorrelated, but each all-pass passes g of its input at
    // once. This is what the earlier taps have in common with the signal at the present one.
    let shared: f64 = 0;
    for (let i = 0; i < ALLPASS_COUNT; i++) {
      const a = this.absorb(i, absorption);
      shared = g * (shared + taps[i] * energy);
      // Eq. 9 as printed lacks the square of 1 − g², and gives a passive filter a gain above 1.
      energy *= g * g + (passed * passed * a * a) / (1 - a * a * g * g);
      tapEnergy += taps[i + 1] * (taps[i + 1] * energy + 2 * shared);
    }
    const delayGain = this.absorb(ALLPASS_COUNT, absorption);
    this.tripEnergy = energy * delayGain * delayGain;
    this.tapEnergy = tapEnergy;
  }

  /** What the chain's shelves take from the energy in a frame, in nepers, at a warped frequency. */
  lossPerFrameAt(warped: f64): f64 {
    const filters = this.filters;
    let power: f64 = 1;
    let frames = 0;
    for (let i = 0; i < DELAY_COUNT; i++) {
      power *= this.shelves.powerAt(filters.firstShelf + i, warped);
      frames += filters.delays[i].delayFrames;
    }
    return Math.log(1 / power) / f64(frames);
  }

  private absorb(index: i32, absorption: Absorption): f64 {
    const filters = this.filters;
    return absorption.design(
      this.shelves,
      filters.firstShelf + index,
      filters.delays[index].delayFrames,
    );
  }
}
