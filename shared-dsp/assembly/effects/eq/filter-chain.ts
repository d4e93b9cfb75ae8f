import { Block } from '../../blocks/block';
import { decibelsToGain } from '../../blocks/units';
import { designAnalog } from './design/analog';
import { BandSettings } from './design/band-settings';
import { designDattorro, designRegion } from './design/dattorro';
import { BandFilter } from './filter/band-filter';
import { Transition } from './filter/segment-ramps';

/** Four stages make the steepest cut, and each is a main filter and the Analog model's correction. */
const FILTER_COUNT = 8;

export const enum BandMode {
  /** The band passes its input, because it is off or another band is soloed. */
  Pass,
  Equalize,
  Solo,
}

/** One band's filters, in series. The filters that its settings do not need are flat, and are skipped. */
@final
export class FilterChain {
  private readonly filters: BandFilter[] = [];
  /** All filters from this index on are idle. */
  private activeCount: i32 = 0;

  constructor(glideSegments: i32) {
    for (let i = 0; i < FILTER_COUNT; i++) this.filters.push(new BandFilter(glideSegments));
  }

  @inline get isIdle(): bool {
    return this.activeCount == 0;
  }

  /** Designs the filters and moves them to their new shapes. A dynamic band runs even while it is flat. */
  move(
    transition: Transition,
    mode: BandMode,
    band: BandSettings,
    addedDb: f64,
    isDynamic: bool,
  ): void {
    const filters = this.filters;
    const stageCount = mode == BandMode.Pass && this.isIdle ? 0 : band.stageCount;
    const count = max(this.activeCount, max(2 * stageCount, 1));
    for (let i = 0; i < count; i++) filters[i].shape.flatten();
    const gain = decibelsToGain(band.gainDb + addedDb);
    for (let stage = 0; stage < stageCount; stage++) {
      const main = filters[2 * stage].shape;
      if (band.isAnalog) designAnalog(main, filters[2 * stage + 1].shape, band, stage, gain);
      else designDattorro(main, band, stage, gain);
    }
    this.activeCount = 0;
    for (let i = 0; i < count; i++) {
      // A filter that fades out keeps its poles, so that it does not sweep as well.
      if (mode != BandMode.Equalize) filters[i].shape.flatten();
      if (mode == BandMode.Solo && i == 0) designRegion(filters[i].shape, band);
      filters[i].shape.dampsSweeps = band.isAnalog;
      filters[i].move(transition, isDynamic && i == 0);
      if (!filters[i].isIdle) this.activeCount = i + 1;
    }
  }

  @inline process(segments: Block, first: i32, end: i32, complete: bool): void {
    let activeCount = 0;
    for (let i = 0; i < this.activeCount; i++) {
      const filter = this.filters[i];
      if (filter.isIdle) continue;
      filter.process(segments, first, end, complete);
      if (!filter.isIdle) activeCount = i + 1;
    }
    this.activeCount = activeCount;
  }

  /** The gain in dB that the chain will have when its glides have ended. */
  gainDbAt(radians: f64): f64 {
    const warped = Math.tan(radians / 2);
    let power = 1.0;
    for (let i = 0; i < this.activeCount; i++) power *= this.filters[i].shape.powerAt(warped);
    return Math.log(power) * (10 / Math.LN10);
  }

  get isRinging(): bool {
    for (let i = 0; i < this.activeCount; i++) if (this.filters[i].isRinging) return true;
    return false;
  }

  @inline flushState(): void {
    for (let i = 0; i < this.activeCount; i++) this.filters[i].flushState();
  }
}
