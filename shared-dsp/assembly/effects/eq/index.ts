import { Stereo } from '../../blocks/block';
import { applyGain } from '../../blocks/gain';
import { FilterSeries } from './filter/filter-series';
import { CELL_FRAMES } from './filter/stereo-couples';
import { decibelsToGain } from '../../blocks/units';
import { Control } from '../../frame/kernel-control';
import { Effect } from '../../frame/effect';
import { Setup } from '../../frame/setup';
import { Band } from './band';

const BAND_COUNT = 8;

/** Eight bands in series, then the output level. */
@final
class Equalizer extends Effect {
  private readonly bands: Band[] = [];
  private readonly cascade: FilterSeries = new FilterSeries();
  private readonly outputGain: Control;

  constructor(setup: Setup) {
    super(setup);
    this.outputGain = setup.control('output', decibelsToGain);
    for (let i = 0; i < BAND_COUNT; i++) {
      const band = new Band(setup, 'band' + '12345678'.charAt(i));
      this.bands.push(band);
      this.cascade.add(band.section);
    }
  }

  reset(): void {
    for (let i = 0; i < BAND_COUNT; i++) this.bands[i].reset();
    this.cascade.clear();
  }

  onChange(control: Control): void {
    for (let i = 0; i < BAND_COUNT; i++) this.bands[i].notice(control);
  }

  process(input: Stereo, _dry: Stereo, output: Stereo, frames: i32): void {
    for (let done = 0; done < frames;) {
      const framesIntoCell = (i32(this.clockFrames) + done) & (CELL_FRAMES - 1);
      if (framesIntoCell == 0) for (let i = 0; i < BAND_COUNT; i++) this.bands[i].follow();
      done = this.cascade.process(input, output, done, frames, framesIntoCell);
    }
    applyGain(output.left, output.left, this.outputGain, frames);
    applyGain(output.right, output.right, this.outputGain, frames);
  }

  hasTail(_silentFrames: i32): bool {
    return this.cascade.isRinging;
  }

  tidy(): void {
    this.cascade.tidy();
  }
}

export function create(setup: Setup): Effect {
  return new Equalizer(setup);
}
