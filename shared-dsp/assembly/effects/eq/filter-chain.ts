import { Block } from '../../blocks/block';
import { decibelsToGain } from '../../blocks/units';
import { designAnalog } from './design/analog';
import { BandSettings } from './design/band-settings';
import { designDattorro, designRegion } from './design/dattorro';
import { BandFilter } from './filter/band-filter';
import { Pace } from './filter/segment-ramps';

/** Four stages make the steepest cut, and each is a main filter and the Analog model's correction. */
const FILTER_COUNT = 8;

/** What a band gives. */
export const enum Role {
  /** Its input: it is off, or another band is heard alone. */
  Pass,
  Equalize,
  Solo,
}

/** One band's filters, in series. Those that its settings do not need are flat, and so idle. */
@final
export class FilterChain {
  private readonly filters: BandFilter[] = [];
  /** Those from here on are idle. */
  private busyCount: i32 = 0;

  constructor(glideSegments: i32) {
    for (let i = 0; i < FILTER_COUNT; i++) this.filters.push(new BandFilter(glideSegments));
  }

  @inline get isIdle(): bool {
    return this.busyCount == 0;
  }

  /** Designs the filters, and starts them on their way. A band that `isDynamic` runs while flat. */
  move(pace: Pace, role: Role, band: BandSettings, addedDb: f64, isDynamic: bool): void {
    const filters = this.filters;
    const stageCount = role == Role.Pass && this.isIdle ? 0 : band.stageCount;
    const count = max(this.busyCount, max(2 * stageCount, 1));
    for (let i = 0; i < count; i++) filters[i].shape.flatten();
    const gain = decibelsToGain(band.gainDb + addedDb);
    for (let stage = 0; stage < stageCount; stage++) {
      const main = filters[2 * stage].shape;
      if (band.isAnalog) designAnalog(main, filters[2 * stage + 1].shape, band, stage, gain);
      else designDattorro(main, band, stage, gain);
    }
    this.busyCount = 0;
    for (let i = 0; i < count; i++) {
      // One that is fading out keeps the poles of its design.
      if (role != Role.Equalize) filters[i].shape.flatten();
      if (role == Role.Solo && i == 0) designRegion(filters[i].shape, band);
      filters[i].shape.tamesSweeps = band.isAnalog;
      filters[i].move(pace, isDynamic && i == 0);
      if (!filters[i].isIdle) this.busyCount = i + 1;
    }
  }

  @inline process(segments: Block, first: i32, end: i32, complete: bool): void {
    let busyCount = 0;
    for (let i = 0; i < this.busyCount; i++) {
      const filter = this.filters[i];
      if (filter.isIdle) continue;
      filter.process(segments, first, end, complete);
      if (!filter.isIdle) busyCount = i + 1;
    }
    this.busyCount = busyCount;
  }

  /** The gain in dB of the shapes that it is heading for. */
  gainDbAt(radians: f64): f64 {
    const warped = Math.tan(radians / 2);
    let power = 1.0;
    for (let i = 0; i < this.busyCount; i++) power *= this.filters[i].shape.powerAt(warped);
    return Math.log(power) * (10 / Math.LN10);
  }

  get isRinging(): bool {
    for (let i = 0; i < this.busyCount; i++) if (this.filters[i].isRinging) return true;
    return false;
  }

  @inline flushState(): void {
    for (let i = 0; i < this.busyCount; i++) this.filters[i].flushState();
  }
}
