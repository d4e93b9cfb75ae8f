import { Block, Stereo } from '../../blocks/block';
import { ReverbOutput } from '../../blocks/reverb/reverb-output';
import { TailWatch } from '../../blocks/reverb/tail-watch';
import { Control } from '../../frame/kernel-control';
import { Effect } from '../../frame/effect';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { MAX_SIZE } from './half';
import { InputChain, MAX_PREDELAY_SECONDS } from './input';
import { LOOP_SECONDS } from './paper';
import { Tank } from './tank';

const diffused = Block.create();

/** The plate-class reverberator of Dattorro 1997, section 1. */
class Plate extends Effect {
  private readonly mixPercent: Control;
  private readonly widthPercent: Control;
  private readonly inputChain: InputChain;
  private readonly tank: Tank;
  private readonly outputStage: ReverbOutput;
  private readonly tail: TailWatch;
  /** However many controls change on one frame, the coefficients are worked out once. */
  private controlsChanged: bool = false;

  constructor(setup: Setup) {
    super(setup);
    this.mixPercent = setup.control('mix');
    this.widthPercent = setup.control('width');
    this.inputChain = new InputChain(setup);
    this.tank = new Tank(setup);
    this.outputStage = new ReverbOutput(setup.framesIn(GLIDE_SECONDS));
    // No sound takes longer to reach the start of a half than the predelay and half a loop.
    this.tail = new TailWatch(setup.framesIn(MAX_PREDELAY_SECONDS + (MAX_SIZE * LOOP_SECONDS) / 2));
    this.tail.watch(this.tank.a.firstDelay.line);
    this.tail.watch(this.tank.b.firstDelay.line);
  }

  reset(): void {
    this.inputChain.reset();
    this.tank.reset();
    this.retune();
    this.outputStage.settle();
  }

  onChange(_control: Control): void {
    this.controlsChanged = true;
  }

  process(input: Stereo, dry: Stereo, output: Stereo, frames: i32): void {
    if (this.controlsChanged) this.retune();
    this.inputChain.process(input, diffused, frames);
    this.tank.process(diffused, output, frames);
    this.outputStage.process(dry, output, output, frames);
  }

  hasTail(silentFrames: i32): bool {
    return this.tail.hasTail(silentFrames);
  }

  tidy(): void {
    this.inputChain.tidy();
    this.tank.tidy();
  }

  private retune(): void {
    this.controlsChanged = false;
    this.inputChain.retune();
    this.tank.retune();
    this.outputStage.glideTo(this.mixPercent.value / 100, this.widthPercent.value / 100);
  }
}

export function create(setup: Setup): Effect {
  return new Plate(setup);
}
