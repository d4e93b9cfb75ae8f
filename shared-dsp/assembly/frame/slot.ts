import { MAX_FRAMES, Stereo } from '../blocks/block';
import { DelayLine } from '../blocks/delay/delay-line';
import { crossfade } from '../blocks/gain';
import { guardInput, BlockContent, inspect, guardOutput } from './sample-guard';
import { Control } from './kernel-control';
import { Effect } from './effect';

/** The loader copies samples to and from these. Instances run one at a time, and share them. */
export const inputPort = new Stereo();
export const outputPort = new Stereo();

const inputCopy = new Stereo();
const delayedInput = new Stereo();
const outputCopy = new Stereo();

/**
 * One running effect, with everything that all effects have in common.
 *
 * It sleeps through silence, and its controls then jump, since nobody can hear them move. It falls
 * asleep only at a multiple of 128 frames and wakes on the first sounding frame, so neither
 * depends on how blocks are split.
 */
@final
export class Slot {
  private readonly bypass: Control;
  private readonly leftDelay: DelayLine;
  private readonly rightDelay: DelayLine;
  private firstGliding: Control | null = null;
  private asleep: bool = true;
  private heardLately: bool = false;
  private silentFrames: i32 = 0;

  constructor(readonly effect: Effect) {
    this.bypass = effect.setup.control('bypass');
    this.leftDelay = new DelayLine(effect.latencyFrames);
    this.rightDelay = new DelayLine(effect.latencyFrames);
  }

  setControl(index: i32, value: f64): void {
    const control = this.effect.setup.controls[index];
    if (value == control.value) return;
    control.value = value;
    this.effect.keepTime();
    if (this.asleep) {
      control.settle();
      return;
    }
    control.follow();
    if (!control.listed) {
      control.listed = true;
      control.nextGliding = this.firstGliding;
      this.firstGliding = control;
    }
    this.effect.onChange(control);
  }

  /** Processes the ports' frames from `start` up to `end`. */
  render(start: i32, end: i32): void {
    const effect = this.effect;
    while (start < end) {
      const framesToGrid = MAX_FRAMES - (i32(effect.clockFrames) & (MAX_FRAMES - 1));
      let frames = min(end - start, framesToGrid);
      if (frames < MAX_FRAMES || !this.runInPorts()) frames = this.runOnCopies(start, frames);
      effect.clockFrames += frames;
      start += frames;
      if (frames == framesToGrid && !this.asleep) this.review();
    }
  }

  /** The usual case, with no copy: a whole block of safe samples. False if it is not that. */
  private runInPorts(): bool {
    const left = inspect(inputPort.left);
    const right = inspect(inputPort.right);
    if (left == BlockContent.Unsafe || right == BlockContent.Unsafe) return false;
    const heard = left == BlockContent.Sounding || right == BlockContent.Sounding;
    if (this.asleep) {
      if (heard || this.effect.soundsWithoutInput()) return false;
      outputPort.left.clear();
      outputPort.right.clear();
      return true;
    }
    this.process(inputPort, outputPort, MAX_FRAMES, heard);
    if (
      inspect(outputPort.left) == BlockContent.Unsafe ||
      inspect(outputPort.right) == BlockContent.Unsafe
    ) {
      this.deliver(outputPort, 0, MAX_FRAMES);
    }
    return true;
  }

  /** Returns how many frames it dealt with, which is fewer when sound begins among them. */
  private runOnCopies(offset: i32, frames: i32): i32 {
    const heardLeft = guardInput(inputPort.left, offset, inputCopy.left, frames);
    const heard = guardInput(inputPort.right, offset, inputCopy.right, frames) || heardLeft;
    if (this.asleep) {
      const idleFrames = this.effect.soundsWithoutInput() ? 0 : heard ? leadingSilence() : frames;
      if (idleFrames > 0) {
        this.deliver(inputCopy, offset, idleFrames);
        return idleFrames;
      }
      this.wake();
    }
    this.process(inputCopy, outputCopy, frames, heard);
    this.deliver(outputCopy, offset, frames);
    return frames;
  }

  private process(input: Stereo, output: Stereo, frames: i32, heard: bool): void {
    if (heard) this.heardLately = true;
    const dry = this.aligned(input, frames);
    this.effect.process(input, dry, output, frames);
    if (!this.bypass.restsAt(0)) {
      crossfade(output.left, dry.left, output.left, this.bypass, frames);
      crossfade(output.right, dry.right, output.right, this.bypass, frames);
    }
    this.stepControls(frames);
  }

  private deliver(output: Stereo, offset: i32, frames: i32): void {
    const finiteLeft = guardOutput(output.left, outputPort.left, offset, frames);
    const finite = guardOutput(output.right, outputPort.right, offset, frames) && finiteLeft;
    // A kernel's fault stops the checked build. In a user's song, it starts afresh.
    assert(finite, 'non-finite output');
    if (!finite) this.sleep();
  }

  private aligned(input: Stereo, frames: i32): Stereo {
    const latencyFrames = this.effect.latencyFrames;
    if (latencyFrames == 0) return input;
    this.leftDelay.write(input.left, frames);
    this.rightDelay.write(input.right, frames);
    this.leftDelay.read(delayedInput.left, latencyFrames, frames);
    this.rightDelay.read(delayedInput.right, latencyFrames, frames);
    return delayedInput;
  }

  private stepControls(frames: i32): void {
    let control = this.firstGliding;
    this.firstGliding = null;
    while (control) {
      const next: Control | null = control.nextGliding;
      control.listed = control.step(frames);
      if (control.listed) {
        control.nextGliding = this.firstGliding;
        this.firstGliding = control;
      }
      control = next;
    }
  }

  private review(): void {
    const effect = this.effect;
    effect.flushState();
    this.silentFrames = this.heardLately ? 0 : min(this.silentFrames + MAX_FRAMES, 1 << 30);
    this.heardLately = false;
    if (this.silentFrames <= effect.latencyFrames || this.firstGliding) return;
    if (!effect.soundsWithoutInput() && !effect.hasTail(this.silentFrames)) this.sleep();
  }

  private sleep(): void {
    this.stepControls(i32.MAX_VALUE);
    this.asleep = true;
  }

  private wake(): void {
    this.asleep = false;
    this.silentFrames = 0;
    this.leftDelay.clear();
    this.rightDelay.clear();
    this.effect.reset();
  }
}

/** The frames before the first that sounds, in an input block that has one. */
function leadingSilence(): i32 {
  let frames = 0;
  while (inputCopy.left.at(frames) == 0 && inputCopy.right.at(frames) == 0) frames++;
  return frames;
}
