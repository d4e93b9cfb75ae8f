// The input chain works on mid and side, since a mono plate then needs only half of it.
import { Block } from '../../blocks/block';
import { Ramp } from '../../blocks/ramp';

/** An output of the input chain. The chain writes `mid`, and also `side` when the input is stereo. */
@final
export class MidSideSignal {
  readonly mid: Block = Block.create();
  readonly side: Block = Block.create();
  private isMono: bool = true;

  @inline get left(): Block {
    return this.mid;
  }

  @inline get right(): Block {
    return this.isMono ? this.mid : this.side;
  }

  /** Makes `left` and `right` both give the mid. */
  @inline useMidOnly(): void {
    this.isMono = true;
  }

  /** Turns mid and side into left and right, in place. */
  decodeMidSide(gain: Ramp, frames: i32): void {
    const mids = this.mid;
    const sides = this.side;
    const moving = gain.moving;
    const gainValues = gain.blockValues(frames, moving);
    let gains = f32x4.splat(f32(gain.target));
    for (let i = 0; i < frames; i += 4) {
      if (moving) gains = gainValues.vectorAt(i);
      const mid = mids.vectorAt(i);
      const side = f32x4.mul(sides.vectorAt(i), gains);
      mids.setVector(i, f32x4.add(mid, side));
      sides.setVector(i, f32x4.sub(mid, side));
    }
    this.isMono = false;
  }
}
