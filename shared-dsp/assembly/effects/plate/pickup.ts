import { Block } from '../../blocks/block';
import { Tap, TapFader } from '../../blocks/delay/delay-tap';
import { Ramp } from '../../blocks/ramp';
import { sumOfSeven } from '../../blocks/weighted-sum';
import { TankHalf } from './tank-half';
import { scaled } from './paper';

export const TAPS_PER_SIDE = 7;
const NEAR_TAPS = 4;

/** One output of Table 2: four taps in one half of the tank, and three in the other. */
@final
export class Pickup {
  readonly taps: StaticArray<Tap>;

  constructor(
    private readonly positions: StaticArray<i32>,
    private readonly near: TankHalf,
    private readonly far: TankHalf,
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

  halfOf(row: i32): TankHalf {
    return row < NEAR_TAPS ? this.near : this.far;
  }

  @inline private tapped(row: i32, frames: i32): usize {
    return this.taps[row].afterWrite(frames);
  }
}
