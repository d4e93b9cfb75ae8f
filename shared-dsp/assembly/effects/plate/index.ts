import { Stereo } from '../../blocks/block';
import { Ducker } from '../../blocks/reverb/ducker';
import { ReverbOutput } from '../../blocks/reverb/reverb-output';
import { ReverbTailDetector } from '../../blocks/reverb/tail-detector';
import { Control, Query } from '../../frame/kernel-control';
import { Effect } from '../../frame/effect';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { MidSideSignal } from './mid-side-signal';
import { PlateQueries } from './queries';
import { InputChain } from './input-chain';
import { MAX_PREDELAY_SECONDS } from './input-path';
import { LOOP_SECONDS } from './paper';
import { Tank } from './tank';
import { MAX_SIZE } from './tank-half';

const early = new MidSideSignal();
const diffused = new MidSideSignal();

/** The plate-class reverberator of Dattorro 1997, section 1. */
class Plate extends Effect {
  private readonly mixPercent: Control;
  private readonly widthPercent: Control;
  private readonly inputChain: InputChain;
  private readonly tank: Tank;
  private readonly ducker: Ducker;
  private readonly outputStage: ReverbOutput;
  private readonly tail: ReverbTailDetector;
  private readonly queries: PlateQueries;
  /** However many controls change on one frame, the coefficients are worked out once. */
  private controlsChanged: bool = false;

  constructor(setup: Setup) {
    super(setup);
    this.mixPercent = setup.control('mix');
    this.widthPercent = setup.control('width');
    const onsetPercent = setup.control('onset');
    const inputChain = new InputChain(setup, onsetPercent);
    const tank = new Tank(setup, onsetPercent);
    const outputStage = new ReverbOutput(setup.framesIn(GLIDE_SECONDS));
    this.inputChain = inputChain;
    this.tank = tank;
    this.ducker = new Ducker(
      setup.control('duck'),
      setup.control('duckRelease'),
      setup.sampleRateHz,
    );
    this.outputStage = outputStage;
    this.queries = new PlateQueries(setup, inputChain, tank, outputStage);
    // No sound takes longer to reach the start of a half than the predelay and half a loop.
    this.tail = new ReverbTailDetector(
      setup.framesIn(MAX_PREDELAY_SECONDS + (MAX_SIZE * LOOP_SECONDS) / 2),
    );
    this.tail.watch(this.tank.a.firstDelay.line);
    this.tail.watch(this.tank.b.firstDelay.line);
  }

  reset(): void {
    this.inputChain.reset();
    this.tank.reset();
    this.retune();
    this.ducker.reset();
    this.outputStage.settle();
  }

  onChange(_control: Control): void {
    this.controlsChanged = true;
  }

  process(input: Stereo, dry: Stereo, output: Stereo, frames: i32): void {
    if (this.controlsChanged) this.retune();
    this.inputChain.process(input, early, diffused, frames);
    this.tank.process(early, diffused, output, frames);
    this.ducker.process(input, output, frames);
    this.outputStage.process(dry, output, output, frames);
  }

  hasTail(silentFrames: i32): bool {
    return this.tail.hasTail(silentFrames);
  }

  flushState(): void {
    this.inputChain.flushState();
    this.tank.flushState();
    this.ducker.flushState();
  }

  answer(query: Query, x: f64, y: f64): f64 {
    return this.queries.answer(query, x, y);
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
