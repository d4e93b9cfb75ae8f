import { Block } from '../../blocks/block';
import { NodeShares } from './loop-coefficients';
import { crossfade } from '../../blocks/gain';
import { addRamp, StaleFlag, squareRoot } from './control-signal';
import { Ramp } from '../../blocks/ramp';
import { Choice, Control } from '../../frame/kernel-control';
import { Setup } from '../../frame/setup';

const LOW_PASS = 0;
const BAND_PASS = 1;
const HIGH_PASS = 2;
const NOTCH = 3;

/** What the loops are tuned from, apart from the cutoff: their damping and their output node. */
@final
export class Voicing {
  /** 0 at 12 dB per octave and 1 at 24: how much of the second loop is heard. */
  readonly slope: Ramp;
  readonly firstDamping: Block = Block.create();
  readonly secondDamping: Block = Block.create();
  readonly shares: NodeShares = new NodeShares();
  /** This control glides over 1/Q, and its `value` is Q. */
  readonly damping: Control;
  private readonly response: Choice;
  private readonly refresh: StaleFlag = new StaleFlag();

  constructor(setup: Setup) {
    this.response = setup.choice('response', 4);
    this.damping = setup.control('q', (q: f64): f64 => 1 / q);
    this.slope = setup.control('slope');
  }

  get moving(): bool {
    return this.response.moving || this.damping.moving || this.slope.moving;
  }

  reset(): void {
    this.refresh.invalidate();
  }

  update(frames: i32): void {
    const dueFrames = this.refresh.framesToCompute(this.moving, frames);
    if (dueFrames == 0) return;
    this.updateDamping(dueFrames);
    this.updateShares(dueFrames);
  }

  /** Two loops have a Q of √Q each, so that the gain at cutoff is Q at either slope. */
  private updateDamping(frames: i32): void {
    const first = this.firstDamping;
    const second = this.secondDamping;
    this.damping.writeTo(first, frames);
    squareRoot(first, second, frames);
    crossfade(first, second, first, this.slope, frames);
  }

  private updateShares(frames: i32): void {
    const response = this.response;
    const shares = this.shares;
    response.weight(LOW_PASS).writeTo(shares.low, frames);
    response.weight(BAND_PASS).writeTo(shares.band, frames);
    response.weight(HIGH_PASS).writeTo(shares.high, frames);
    addRamp(response.weight(NOTCH), shares.low, frames);
    addRamp(response.weight(NOTCH), shares.high, frames);
  }
}
