import { Block } from '../../blocks/block';
import { mixed, loadVector } from '../../blocks/vector-f32';
import { DelayLine } from '../../blocks/delay/delay-line';
import { Tap, TapFader } from '../../blocks/delay/delay-tap';

/** Six taps on one line, each with a fixed gain, summed in one pass. */
@final
export class ReflectionTaps {
  readonly taps: StaticArray<Tap> = new StaticArray<Tap>(6);

  constructor(
    line: DelayLine,
    readonly gains: StaticArray<f64>,
    fader: TapFader,
  ) {
    for (let i = 0; i < 6; i++) this.taps[i] = new Tap(line, fader);
  }

  /** Call once the line has been written. */
  read(target: Block, frames: i32): void {
    const a = this.addressOf(0, frames);
    const b = this.addressOf(1, frames);
    const c = this.addressOf(2, frames);
    const d = this.addressOf(3, frames);
    const e = this.addressOf(4, frames);
    const f = this.addressOf(5, frames);
    const aGain = this.gainOf(0);
    const bGain = this.gainOf(1);
    const cGain = this.gainOf(2);
    const dGain = this.gainOf(3);
    const eGain = this.gainOf(4);
    const fGain = this.gainOf(5);
    for (let i = 0; i < frames; i += 4) {
      const firstFour = f32x4.add(twoTaps(a, aGain, b, bGain, i), twoTaps(c, cGain, d, dGain, i));
      target.setVector(i, f32x4.add(firstFour, twoTaps(e, eGain, f, fGain, i)));
    }
  }

  private addressOf(tap: i32, frames: i32): usize {
    return this.taps[tap].afterWrite(frames);
  }

  @inline private gainOf(tap: i32): v128 {
    return f32x4.splat(f32(this.gains[tap]));
  }
}

// @inline
function twoTaps(a: usize, aGain: v128, b: usize, bGain: v128, frame: i32): v128 {
  return mixed(loadVector(a, frame), aGain, loadVector(b, frame), bGain);
}
