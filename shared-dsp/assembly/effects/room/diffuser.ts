import { Block } from '../../blocks/block';
import { Allpass } from '../../blocks/delay/allpass';
import { applyGain, crossfade } from '../../blocks/gain';
import { Ramp } from '../../blocks/ramp';
import { loadVector } from '../../blocks/vector-f32';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { OUTER_ALLPASS_GAIN } from './geometry';

const STAGE_COUNT = 4;

const faded = Block.create();

/**
 * Short all-passes before a chain, which fill the gaps between a large room's first echoes. Short ones
 * in the loop would do that too, but the taps around them would colour the whole tail.
 *
 * The all-passes fade in one at a time, since a smaller coefficient would leave a plain delay and
 * move the onset.
 */
@final
export class Diffuser {
  private readonly allpasses: StaticArray<Allpass> = new StaticArray<Allpass>(STAGE_COUNT);
  private readonly shares: StaticArray<Ramp> = new StaticArray<Ramp>(STAGE_COUNT);
  private readonly gain: Ramp = new Ramp(1);
  /** The first all-pass fades out last, so its share tells whether any is in use. */
  private readonly firstShare!: Ramp;

  constructor(lengthsMs: StaticArray<f32>, setup: Setup) {
    for (let i = 0; i < STAGE_COUNT; i++) {
      this.allpasses[i] = new Allpass(setup.framesIn(lengthsMs[i] / 1000));
      this.shares[i] = new Ramp(setup.framesIn(GLIDE_SECONDS));
    }
    this.firstShare = this.shares[0];
    this.gain.jumpTo(OUTER_ALLPASS_GAIN);
  }

  /** Uses a fraction of the all-passes. With `atOnce`, they start from silence and do not fade. */
  setAmount(fraction: f64, atOnce: bool): void {
    const count = i32(Math.round(fraction * STAGE_COUNT));
    for (let i = 0; i < STAGE_COUNT; i++) {
      const share = this.shares[i];
      if (i < count && (atOnce || share.restsAt(0))) this.allpasses[i].line.clear();
      if (atOnce) share.jumpTo(f64(i < count));
      else share.glideTo(f64(i < count));
    }
  }

  /**
   * Returns the address of the result: that of `block`, or `input` itself if there is nothing to
   * do.
   */
  @inline process(input: usize, block: Block, frames: i32): usize {
    return this.firstShare.restsAt(0) ? input : this.diffuse(input, block, frames);
  }

  @inline flushState(): void {
    if (this.firstShare.restsAt(0)) return;
    for (let i = 0; i < STAGE_COUNT; i++) this.allpasses[i].line.flushState();
  }

  private diffuse(input: usize, block: Block, frames: i32): usize {
    for (let i = 0; i < frames; i += 4) block.setVector(i, loadVector(input, i));
    for (let i = 0; i < STAGE_COUNT; i++) {
      const share = this.shares[i];
      if (share.moving) {
        // The all-pass's input fades too, or each echo of a sound that is under way would start
        // with a click.
        applyGain(block, faded, share, frames);
        this.allpasses[i].process(faded, this.gain, frames);
        crossfade(block, faded, block, share, frames);
        share.advance(frames);
      } else if (share.target == 1) {
        this.allpasses[i].process(block, this.gain, frames);
      }
    }
    return block.address(0, frames);
  }
}
