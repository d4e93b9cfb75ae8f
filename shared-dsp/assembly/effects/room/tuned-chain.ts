import { AbsorbentChain, ALLPASS_COUNT, DELAY_COUNT } from './absorbent-chain';
import { TapFader } from '../../blocks/delay/delay-tap';
import { Setup } from '../../frame/setup';
import { Absorption } from './absorption';
import { Diffuser } from './diffuser';
import { ChainGeometry } from './geometry';
import { MAX_DEVIATION_FRAMES, Primes } from './primes';
import { growRing, shrinkRing } from './ring-size';
import { RoomScale } from './scale';

/** What each line keeps beyond its length, for the seam that `growRing` makes. */
const SPARE_SECONDS: f64 = 0.002;

/** One chain of Fig. 4, with its lengths and its share of the energy sums of section 3.1. */
@final
export class TunedChain {
  readonly filters: AbsorbentChain;
  readonly diffuser: Diffuser;
  /** The energy gain of one trip along the chain: its term of Eq. 6. */
  tripEnergy: f64 = 0;
  /** The energy that its taps give out in that trip: B of Eq. 7. */
  tapEnergy: f64 = 0;
  private readonly tapGains: StaticArray<f64> = new StaticArray<f64>(DELAY_COUNT);
  /**
   * What each line must hold at this size. It is for full density, so that a change of Density
   * resizes no ring buffer.
   */
  private readonly lineFrames: StaticArray<i32>;
  private readonly spareFrames: i32;
  private readonly sampleRateHz: f64;

  constructor(
    private readonly geometry: ChainGeometry,
    setup: Setup,
    fader: TapFader,
    private readonly absorption: Absorption,
    firstShelf: i32,
  ) {
    const spareFrames = setup.framesIn(SPARE_SECONDS);
    const lineFrames = new StaticArray<i32>(DELAY_COUNT);
    for (let i = 0; i < DELAY_COUNT; i++) {
      const frames = setup.framesIn(geometry.largeDelaysMs[i] / 1000);
      lineFrames[i] = frames + MAX_DEVIATION_FRAMES + spareFrames;
    }
    this.lineFrames = lineFrames;
    this.spareFrames = spareFrames;
    this.sampleRateHz = setup.sampleRateHz;
    this.filters = new AbsorbentChain(lineFrames, fader, absorption.treble, firstShelf);
    this.diffuser = new Diffuser(geometry.diffusersMs, setup);
  }

  /** The longest run that can be read before it is written. */
  @inline get shortestFrames(): i32 {
    return this.filters.delays[0].shortestFrames;
  }

  get totalFrames(): i32 {
    let frames = 0;
    for (let i = 0; i < DELAY_COUNT; i++) frames += this.filters.delays[i].delayFrames;
    return frames;
  }

  /**
   * Call for each stage in order. The all-passes rise in length, and the first is the shortest
   * delay. Returns the new length.
   */
  resizeStage(index: i32, scale: RoomScale, primes: Primes, unwantedFrames: i32 = 0): i32 {
    const geometry = this.geometry;
    const delays = this.filters.delays;
    const fullMs = scale.lengthOf(geometry.delaysMs[index], geometry.largeDelaysMs[index]);
    const floor = index == 0 ? 3 : delays[index == ALLPASS_COUNT ? 0 : index - 1].delayFrames;
    const frames = primes.takeNearest(
      fullMs * ((scale.densityShare * this.sampleRateHz) / 1000),
      floor,
      unwantedFrames,
    );
    this.lineFrames[index] =
      i32((fullMs * this.sampleRateHz) / 1000) + MAX_DEVIATION_FRAMES + this.spareFrames;
    growRing(delays[index].line, this.lineFrames[index], this.spareFrames);
    delays[index].moveTo(frames);

    const plainGain = geometry.tapGains[index];
    this.tapGains[index] =
      plainGain + (geometry.largeTapGains[index] - plainGain) * scale.largeness;
    this.filters.moveTapGain(index, this.tapGains[index]);
    return frames;
  }

  /** Call once the former lengths have faded out. */
  shrinkRings(): void {
    for (let i = 0; i < DELAY_COUNT; i++)
      shrinkRing(this.filters.delays[i].line, this.lineFrames[i]);
  }

  /** Designs the shelves, and works out the energies that follow at the decay time. */
  retune(g: f64): void {
    const taps = this.tapGains;
    const passed = 1 - g * g;
    let energy: f64 = 1;
    let tapEnergy = taps[0] * taps[0];
    // Eq. 7 as printed takes the taps as uncorrelated, but each all-pass passes g of its input at
    // once. This is what the earlier taps have in common with the signal at the present one.
    let shared: f64 = 0;
    for (let i = 0; i < ALLPASS_COUNT; i++) {
      const a = this.designShelves(i);
      shared = g * (shared + taps[i] * energy);
      // Eq. 9 as printed lacks the square of 1 − g², and gives a passive filter a gain above 1.
      energy *= g * g + (passed * passed * a * a) / (1 - a * a * g * g);
      tapEnergy += taps[i + 1] * (taps[i + 1] * energy + 2 * shared);
    }
    const delayGain = this.designShelves(ALLPASS_COUNT);
    this.tripEnergy = energy * delayGain * delayGain;
    this.tapEnergy = tapEnergy;
  }

  /** What the chain's shelves take from the energy in a frame, in nepers, at a warped frequency. */
  lossPerFrameAt(warped: f64): f64 {
    const filters = this.filters;
    let power: f64 = 1;
    for (let i = 0; i < DELAY_COUNT; i++) {
      power *= this.absorption.powerAt(filters.firstShelf + i, warped);
    }
    return Math.log(1 / power) / f64(this.totalFrames);
  }

  private designShelves(index: i32): f64 {
    const filters = this.filters;
    return this.absorption.design(filters.firstShelf + index, filters.delays[index].delayFrames);
  }
}
