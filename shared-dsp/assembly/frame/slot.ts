import { MAX_FRAMES, Stereo } from '../blocks/block';
import { DelayLine } from '../blocks/delay/delay-line';
import { crossfade } from '../blocks/gain';
import { guardInput, BlockContent, classifyBlock, guardOutput } from './sample-guard';
import { Control } from './kernel-control';
import { Effect } from './effect';

/** The loader copies samples to and from these. Instances run one at a time, and share them. */
export const inputPort = new Stereo();
export const outputPort = new Stereo();

const inputCopy = new Stereo();
const delayedInput = new Stereo();
const outputCopy = new Stereo();

/**
 * Runs one effect, and does what all effects have in common: sample guards, gliding controls, bypass
 * and sleep.
 *
 * While input and tail are silent, the slot sleeps and does not call the effect. Controls then jump
 * to their values, since nobody can hear them move. The slot falls asleep only at a multiple of 128
 * frames and wakes on the first frame of sound, so neither depends on how blocks are split.
 */
@final
export class Slot {
  private readonly bypass: Control;
  private readonly leftDelay: DelayLine;
  private readonly rightDelay: DelayLine;
  private firstGliding: Control | null = null;
  private isAsleep: bool = true;
  private hadSoundSinceGrid: bool = false;
  private silentFrames: i32 = 0;

  constructor(readonly effect: Effect) {
    this.bypass = effect.setup.control('bypass');
    this.leftDelay = new DelayLine(effect.latencyFrames);
    this.rightDelay = new DelayLine(effect.latencyFrames);
  }

  /** Whether silence gives exact silence, until a control changes. */
  isIdle(): bool {
    return this.isAsleep && !this.effect.soundsWithoutInput();
  }

  setControl(index: i32, value: f64): void {
    const control = this.effect.setup.controls[index];
    if (value == control.value) return;
    control.value = value;
    this.effect.updateTiming();
    if (this.isAsleep) {
      control.settle();
      return;
    }
    control.follow();
    if (!control.isListed) {
      control.isListed = true;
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
      if (frames < MAX_FRAMES || !this.processInPorts()) frames = this.processCopies(start, frames);
      effect.clockFrames += frames;
      start += frames;
      if (frames == framesToGrid && !this.isAsleep) this.onGridFrame();
    }
  }

  /**
   * Handles the usual case, a whole block of safe samples, with no copy. Returns false for any
   * other.
   */
  private processInPorts(): bool {
    const left = classifyBlock(inputPort.left);
    const right = classifyBlock(inputPort.right);
    if (left == BlockContent.Unsafe || right == BlockContent.Unsafe) return false;
    const hasSound = left == BlockContent.Sounding || right == BlockContent.Sounding;
    if (this.isAsleep) {
      if (hasSound || this.effect.soundsWithoutInput()) return false;
      outputPort.left.clear();
      outputPort.right.clear();
      return true;
    }
    this.process(inputPort, outputPort, MAX_FRAMES, hasSound);
    if (
      classifyBlock(outputPort.left) == BlockContent.Unsafe ||
      classifyBlock(outputPort.right) == BlockContent.Unsafe
    ) {
      this.writeOutput(outputPort, 0, MAX_FRAMES);
    }
    return true;
  }

  /**
   * Returns how many frames were processed. That is fewer than `frames` if sound wakes the slot
   * among them.
   */
  private processCopies(offset: i32, frames: i32): i32 {
    const leftHasSound = guardInput(inputPort.left, offset, inputCopy.left, frames);
    const hasSound = guardInput(inputPort.right, offset, inputCopy.right, frames) || leftHasSound;
    if (this.isAsleep) {
      const idleFrames = this.effect.soundsWithoutInput()
        ? 0
        : hasSound
          ? leadingSilence()
          : frames;
      if (idleFrames > 0) {
        this.writeOutput(inputCopy, offset, idleFrames);
        return idleFrames;
      }
      this.wake();
    }
    this.process(inputCopy, outputCopy, frames, hasSound);
    this.writeOutput(outputCopy, offset, frames);
    return frames;
  }

  private process(input: Stereo, output: Stereo, frames: i32, hasSound: bool): void {
    if (hasSound) this.hadSoundSinceGrid = true;
    const dry = this.delayByLatency(input, frames);
    this.effect.process(input, dry, output, frames);
    if (!this.bypass.restsAt(0)) {
      crossfade(output.left, dry.left, output.left, this.bypass, frames);
      crossfade(output.right, dry.right, output.right, this.bypass, frames);
    }
    this.stepControls(frames);
  }

  private writeOutput(output: Stereo, offset: i32, frames: i32): void {
    const finiteLeft = guardOutput(output.left, outputPort.left, offset, frames);
    const finite = guardOutput(output.right, outputPort.right, offset, frames) && finiteLeft;
    // A kernel's fault stops the checked build. In the release build, the kernel is reset instead.
    assert(finite, 'non-finite output');
    if (!finite) this.sleep();
  }

  private delayByLatency(input: Stereo, frames: i32): Stereo {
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
      control.isListed = control.step(frames);
      if (control.isListed) {
        control.nextGliding = this.firstGliding;
        this.firstGliding = control;
      }
      control = next;
    }
  }

  /** Runs after every 128th frame: flushes denormals, and sleeps if the tail has ended. */
  private onGridFrame(): void {
    const effect = this.effect;
    effect.flushState();
    this.silentFrames = this.hadSoundSinceGrid ? 0 : min(this.silentFrames + MAX_FRAMES, 1 << 30);
    this.hadSoundSinceGrid = false;
    if (this.silentFrames <= effect.latencyFrames || this.firstGliding) return;
    if (!effect.soundsWithoutInput() && !effect.hasTail(this.silentFrames)) this.sleep();
  }

  private sleep(): void {
    this.stepControls(i32.MAX_VALUE);
    this.isAsleep = true;
  }

  private wake(): void {
    this.isAsleep = false;
    this.silentFrames = 0;
    this.leftDelay.clear();
    this.rightDelay.clear();
    this.effect.reset();
  }
}

/** Counts the silent frames at the start of an input block, which must contain some sound. */
function leadingSilence(): i32 {
  let frames = 0;
  while (inputCopy.left.at(frames) == 0 && inputCopy.right.at(frames) == 0) frames++;
  return frames;
}
