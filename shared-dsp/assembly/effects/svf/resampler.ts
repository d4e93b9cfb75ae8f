import { Stereo } from '../../blocks/block';
import { GENTLE, HalfBand, STEEP } from './half-band';
import { Phases } from './phases';

/** Takes a signal up to 2 or 4 times the host's rate, and another back down. */
@final
export class Resampler {
  private readonly firstUp: HalfBand = new HalfBand(STEEP);
  private readonly secondUp: HalfBand = new HalfBand(GENTLE);
  private readonly secondDown: HalfBand = new HalfBand(GENTLE);
  private readonly firstDown: HalfBand = new HalfBand(STEEP);
  private readonly filters: HalfBand[] = [
    this.firstUp,
    this.secondUp,
    this.secondDown,
    this.firstDown,
  ];

  constructor(private readonly factor: i32) {}

  upsample(input: Stereo, output: Phases, frames: i32): void {
    const early = output[0];
    const late = output[this.factor >> 1];
    const first = this.firstUp;
    for (let i = 0; i < frames; i++) first.interpolate(input, early, late, i);
    if (this.factor == 2) return;
    const second = this.secondUp;
    for (let i = 0; i < frames; i++) {
      for (let phase = 0; phase < 4; phase += 2)
        second.interpolate(output[phase], output[phase], output[phase + 1], i);
    }
  }

  /** Overwrites `input` on the way. */
  downsample(input: Phases, output: Stereo, frames: i32): void {
    const second = this.secondDown;
    if (this.factor == 4) {
      for (let i = 0; i < frames; i++) {
        for (let phase = 0; phase < 4; phase += 2)
          second.decimate(input[phase], input[phase + 1], input[phase], i);
      }
    }
    const early = input[0];
    const late = input[this.factor >> 1];
    const first = this.firstDown;
    for (let i = 0; i < frames; i++) first.decimate(early, late, output, i);
  }

  get ringing(): bool {
    for (let i = 0; i < this.filters.length; i++) if (this.filters[i].ringing) return true;
    return false;
  }

  flushState(): void {
    for (let i = 0; i < this.filters.length; i++) this.filters[i].flushState();
  }

  clear(): void {
    for (let i = 0; i < this.filters.length; i++) this.filters[i].clear();
  }
}
