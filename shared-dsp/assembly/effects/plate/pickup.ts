import { Block } from '../../blocks/block';
import { Tap, TapFader } from '../../blocks/delay/delay-tap';
import { Ramp } from '../../blocks/ramp';
import { sumOfSeven } from '../../blocks/weighted-sum';
import { Half } from './half';
import { scaled } from './paper';

/** One output of Table 2: four taps in one half of the tank, and three in the other. */
@final
export class Pickup {
  private readonly taps: StaticArray<Tap>;

  constructor(
    private readonly positions: StaticArray<i32>,
    near: Half,
    far: Half,
    fader: TapFader,
  ) {
    this.taps = [
      new Tap(near.firstDelay.line, fader),
      new Tap(near.firstDelay.line, fader),
      new Tap(near.allpass.line, fader),
      new Tap(near.secondDelay.line, fader),
      new Tap(far.firstDelay.line, fader),
      new Tap(far.allpass.line, fader),
      new Tap(far.secondDelay.line, fader),
    ];
  }

  resize(scale: f64): void {
    for (let i = 0; i < this.taps.length; i++)
      this.taps[i].moveTo(scaled(this.positions[i], scale));
  }

  // prettier-ignore
  read(output: Block, latticeGain: Ramp, frames: i32): void {
    sumOfSeven(
      output,
      this.tapped(0, frames), this.tapped(1, frames), this.tapped(3, frames),
      this.tapped(4, frames), this.tapped(6, frames),
      this.tapped(2, frames), this.tapped(5, frames), latticeGain,
      frames,
    );
  }

  @inline private tapped(row: i32, frames: i32): usize {
    return this.taps[row].afterWrite(frames);
  }
}
