import { Stereo } from '../../blocks/block';
import { applyGain } from '../../blocks/gain';
import { decibelsToGain } from '../../blocks/units';
import { Effect } from '../../frame/effect';
import { Control, Query } from '../../frame/kernel-control';
import { Setup } from '../../frame/setup';
import { Band } from './band';
import { sharedControls } from './band-controls';
import { BandSeries } from './band-series';
import { Transition } from './filter/segment-ramps';
import { SEGMENT_FRAMES } from './filter/segments';

const BAND_COUNT = 8;

/** Eight bands in series, then the output level. */
@final
class Equalizer extends Effect {
  private readonly bands: Band[];
  private readonly series: BandSeries;
  private readonly outputGain: Control;
  private hasChanged: bool = false;

  constructor(setup: Setup) {
    super(setup);
    const shared = sharedControls(setup);
    const bands: Band[] = [];
    for (let number = 1; number <= BAND_COUNT; number++)
      bands.push(new Band(setup, number, shared));
    this.bands = bands;
    this.series = new BandSeries(bands);
    this.outputGain = setup.control('output', decibelsToGain);
  }

  reset(): void {
    this.series.update(Transition.Jump);
  }

  onChange(_control: Control): void {
    this.hasChanged = true;
  }

  process(input: Stereo, _dry: Stereo, output: Stereo, frames: i32): void {
    for (let done = 0; done < frames;) {
      const framesIntoSegment = (i32(this.clockFrames) + done) & (SEGMENT_FRAMES - 1);
      if (framesIntoSegment == 0 && this.hasChanged) {
        this.series.update(Transition.Glide);
        this.hasChanged = false;
      }
      done = this.series.process(input, output, done, frames, framesIntoSegment);
    }
    applyGain(output.left, output.left, this.outputGain, frames);
    applyGain(output.right, output.right, this.outputGain, frames);
  }

  hasTail(_silentFrames: i32): bool {
    for (let i = 0; i < BAND_COUNT; i++) if (this.bands[i].isRinging) return true;
    return false;
  }

  flushState(): void {
    for (let i = 0; i < BAND_COUNT; i++) this.bands[i].flushState();
  }

  updateReadings(): void {
    for (let i = 0; i < BAND_COUNT; i++) this.bands[i].updateReading();
  }

  answer(query: Query, hz: f64, addedDb: f64): f64 {
    let index = 0;
    while (this.bands[index].response != query) index++;
    return this.bands[index].gainDbAt(hz, addedDb);
  }
}

export function create(setup: Setup): Effect {
  return new Equalizer(setup);
}
