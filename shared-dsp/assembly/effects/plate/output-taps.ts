import { Block } from '../../blocks/block';
import { DelayLine } from '../../blocks/delay/delay-line';
import { Tap, TapFader } from '../../blocks/delay/delay-tap';
import { Ramp } from '../../blocks/ramp';
import { loadVector } from '../../blocks/vector-f32';
import { scaled } from './paper';

export const TAPS_PER_SIDE = 7;
/** From this tap on, they have a gain of their own. */
export const FIRST_SCALED_TAP = 5;

const tapped = new StaticArray<usize>(TAPS_PER_SIDE);

/** Seven taps that make one output: three added, two taken away, and two taken away with a gain. */
@final
export class OutputTaps {
  readonly taps: StaticArray<Tap> = new StaticArray<Tap>(TAPS_PER_SIDE);

  constructor(
    private readonly positions: StaticArray<i32>,
    lines: StaticArray<DelayLine>,
    fader: TapFader,
  ) {
    for (let i = 0; i < TAPS_PER_SIDE; i++) this.taps[i] = new Tap(lines[i], fader);
  }

  resize(scale: f64): void {
    for (let i = 0; i < TAPS_PER_SIDE; i++) this.taps[i].moveTo(scaled(this.positions[i], scale));
  }

  /** Writes `base` plus the taps to `output`, which may be the same block. */
  read(base: Block, output: Block, gain: Ramp, frames: i32): void {
    for (let i = 0; i < TAPS_PER_SIDE; i++) tapped[i] = this.taps[i].afterWrite(frames);
    sumTaps(base, output, gain, frames);
  }
}

function sumTaps(base: Block, output: Block, gain: Ramp, frames: i32): void {
  const a = tapped[0];
  const b = tapped[1];
  const c = tapped[2];
  const d = tapped[3];
  const e = tapped[4];
  const f = tapped[5];
  const g = tapped[6];
  const moving = gain.moving;
  const gainValues = gain.blockValues(frames, moving);
  let gains = f32x4.splat(f32(gain.target));
  for (let i = 0; i < frames; i += 4) {
    if (moving) gains = gainValues.vectorAt(i);
    const added = f32x4.add(f32x4.add(loadVector(a, i), loadVector(b, i)), loadVector(c, i));
    const taken = f32x4.add(loadVector(d, i), loadVector(e, i));
    const weighed = f32x4.mul(f32x4.add(loadVector(f, i), loadVector(g, i)), gains);
    output.setVector(i, f32x4.add(base.vectorAt(i), f32x4.sub(f32x4.sub(added, taken), weighed)));
  }
}
