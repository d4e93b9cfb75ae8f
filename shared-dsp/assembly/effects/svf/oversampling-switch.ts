import { Block, Stereo } from '../../blocks/block';
import { applyGain } from '../../blocks/gain';
import { unchanged } from '../../blocks/units';
import { Control } from '../../frame/kernel-control';
import { Setup } from '../../frame/setup';
import { addScaled, Side } from './control-signal';
import { MAX_FACTOR } from './phases';
import { PathControls, SignalPath } from './signal-path';

/** A host's rate counts as double from 80 kHz and as fourfold from 160 kHz, and is multiplied less. */
const DOUBLE_RATE_HZ: f64 = 80000;

const fading = new Stereo();

/** A signal path for each rate, of which Oversampling chooses one, and the crossfade between them. */
@final
export class OversamplingSwitch {
  readonly control: Control;
  /** At 1, 2 and 4 times the host's rate, as far as this host's rate needs them. */
  private readonly paths: SignalPath[] = [];
  /** How many of the choices' doublings the host's own rate already supplies. */
  private readonly hostDoublings: i32;

  constructor(setup: Setup, controls: PathControls) {
    // The paths' weights make the crossfade, so the control itself needs no glide.
    this.control = setup.control('oversampling', unchanged, 0);
    const rateHz = setup.sampleRateHz;
    const hostDoublings = i32(rateHz >= DOUBLE_RATE_HZ) + i32(rateHz >= 2 * DOUBLE_RATE_HZ);
    this.hostDoublings = hostDoublings;
    for (let factor = 1; factor <= MAX_FACTOR >> hostDoublings; factor *= 2)
      this.paths.push(new SignalPath(setup, controls, factor));
  }

  get chosen(): SignalPath {
    return this.paths[max(i32(this.control.value) - this.hostDoublings, 0)];
  }

  reset(): void {
    for (let i = 0; i < this.paths.length; i++) {
      const path = this.paths[i];
      path.clear();
      path.weight.jumpTo(path == this.chosen ? 1 : 0);
    }
  }

  /** Call it when `control` has changed. */
  startFade(): void {
    const chosen = this.chosen;
    if (chosen.weight.restsAt(0)) chosen.takeOverFrom(this.loudest);
    for (let i = 0; i < this.paths.length; i++)
      this.paths[i].weight.easeTo(this.paths[i] == chosen ? 1 : 0);
  }

  tune(side: Side, cutoff: Block, frames: i32): void {
    for (let i = 0; i < this.paths.length; i++)
      if (!this.paths[i].weight.restsAt(0)) this.paths[i].tune(side, cutoff, frames);
  }

  process(input: Stereo, output: Stereo, frames: i32): void {
    const chosen = this.chosen;
    chosen.process(input, output, frames);
    if (!chosen.weight.moving) return;
    applyGain(output.left, output.left, chosen.weight, frames);
    applyGain(output.right, output.right, chosen.weight, frames);
    for (let i = 0; i < this.paths.length; i++) {
      const path = this.paths[i];
      if (path != chosen && !path.weight.restsAt(0)) {
        path.process(input, fading, frames);
        addScaled(fading.left, path.weight, output.left, frames);
        addScaled(fading.right, path.weight, output.right, frames);
      }
      path.weight.advance(frames);
    }
  }

  get ringing(): bool {
    const chosen = this.chosen;
    return chosen.weight.moving || chosen.ringing;
  }

  flushState(): void {
    for (let i = 0; i < this.paths.length; i++)
      if (!this.paths[i].weight.restsAt(0)) this.paths[i].flushState();
  }

  private get loudest(): SignalPath {
    let loudest = this.paths[0];
    for (let i = 1; i < this.paths.length; i++)
      if (this.paths[i].weight.at(-1) > loudest.weight.at(-1)) loudest = this.paths[i];
    return loudest;
  }
}
