import { Stereo } from '../../blocks/block';
import { applyGain } from '../../blocks/gain';
import { FilterSeries } from './filter/filter-series';
import { SEGMENT_FRAMES } from './filter/stereo-couples';
import { decibelsToGain } from '../../blocks/units';
import { Control, Question } from '../../frame/kernel-control';
import { Effect } from '../../frame/effect';
import { Setup } from '../../frame/setup';
import { Band } from './band';

const BAND_COUNT = 8;

/** Eight bands in series, then the output level. */
@final
class Equalizer extends Effect {
  private readonly bands: Band[] = [];
  private readonly series: FilterSeries = new FilterSeries();
  private readonly outputGain: Control;

  constructor(setup: Setup) {
    super(setup);
    this.outputGain = setup.control('output', decibelsToGain);
    for (let i = 0; i < BAND_COUNT; i++) {
      const band = new Band(setup, 'band' + '12345678'.charAt(i));
      this.bands.push(band);
      this.series.add(band.filter);
    }
  }

  reset(): void {
    for (let i = 0; i < BAND_COUNT; i++) this.bands[i].reset();
    this.series.clear();
  }

  onChange(control: Control): void {
    for (let i = 0; i < BAND_COUNT; i++) this.bands[i].notice(control);
  }

  process(input: Stereo, _dry: Stereo, output: Stereo, frames: i32): void {
    for (let done = 0; done < frames;) {
      const framesIntoSegment = (i32(this.clockFrames) + done) & (SEGMENT_FRAMES - 1);
      if (framesIntoSegment == 0) for (let i = 0; i < BAND_COUNT; i++) this.bands[i].follow();
      done = this.series.process(input, output, done, frames, framesIntoSegment);
    }
    applyGain(output.left, output.left, this.outputGain, frames);
    applyGain(output.right, output.right, this.outputGain, frames);
  }

  hasTail(_silentFrames: i32): bool {
    return this.series.isRinging;
  }

  tidy(): void {
    this.series.tidy();
  }

  answer(question: Question, hz: f64, _y: f64): f64 {
    let index = 0;
    while (this.bands[index].response != question) index++;
    return this.bands[index].gainDbAt(hz);
  }
}

export function create(setup: Setup): Effect {
  return new Equalizer(setup);
}
