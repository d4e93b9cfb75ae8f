import { Stereo } from '../blocks/block';
import { Control, Query } from './kernel-control';
import { Setup } from './setup';
import { Transport } from './transport';

/**
 * What a kernel implements. The `Slot` around it guards the samples, moves the controls, does the
 * bypass, and stops calling while there is nothing to hear.
 *
 * Only a constructor may allocate. The output must not depend on how a block is split.
 */
export abstract class Effect {
  readonly sampleRateHz: f64;
  readonly transport: Transport = new Transport();
  /** Frames since creation at the start of this block. No block crosses a multiple of 128. */
  clockFrames: i64 = 0;

  constructor(
    readonly setup: Setup,
    readonly latencyFrames: i32 = 0,
  ) {
    this.sampleRateHz = setup.sampleRateHz;
  }

  /** Starts from silence with every control at rest: clears all state, computes all coefficients. */
  abstract reset(): void;

  /**
   * Writes 1 to 128 frames of `output`. `dry` is the input delayed by the latency.
   * Neither `input` nor `dry` may be changed.
   */
  abstract process(input: Stereo, dry: Stereo, output: Stereo, frames: i32): void;

  /** Whether sound is still stored, after so much silent input. Asked every 128th frame. */
  abstract hasTail(silentFrames: i32): bool;

  /** True while it makes sound of its own, so that it must run without input. */
  soundsWithoutInput(): bool {
    return false;
  }

  /** A control has a new target. Changes made during silence are left to `reset`. */
  onChange(_control: Control): void {}

  /** A control or the transport has just changed. Unlike `onChange`, it is called in silence too. */
  keepTime(): void {}

  /** Called every 128th frame: the place to flush denormals. */
  flushState(): void {}

  /** Called before the readings are read, which may be during silence. */
  updateReadings(): void {}

  /**
   * Answers a panel from the coefficients, so that no formula is written twice. It is asked of an
   * instance that never plays, after `reset`. The query says what `x` and `y` mean.
   */
  answer(_query: Query, _x: f64, _y: f64): f64 {
    return NaN;
  }
}
