import { addProduct, both, leftOf, StereoF64Block, rightOf, subtract } from './stereo-f64';
import { Ramp } from '../../blocks/ramp';
import { Reading } from '../../frame/kernel-control';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { Compander } from './compander';

const processed = StereoF64Block.create();

/** A compander that crossfades into and out of the signal path, and costs nothing while it is out. */
@final
export class FadedCompander {
  /** From 0, which is out of the signal path, to 1. */
  readonly share: Ramp;
  private readonly left: Reading;
  private readonly right: Reading;

  constructor(
    setup: Setup,
    readonly compander: Compander,
    leftReading: string,
    rightReading: string,
  ) {
    this.share = new Ramp(setup.framesIn(GLIDE_SECONDS));
    this.left = setup.reading(leftReading);
    this.right = setup.reading(rightReading);
  }

  process(block: StereoF64Block, frames: i32): void {
    const share = this.share;
    if (!share.moving) {
      if (share.target == 1) this.compander.process(block, block, frames);
      return;
    }
    this.compander.process(block, processed, frames);
    for (let i = 0; i < frames; i++) {
      const input = block.at(i);
      block.set(i, addProduct(input, both(share.at(i)), subtract(processed.at(i), input)));
    }
    share.advance(frames);
    if (share.restsAt(0)) this.compander.clear();
  }

  updateReadings(): void {
    const setting = this.compander.setting();
    this.left.value = leftOf(setting);
    this.right.value = rightOf(setting);
  }
}
