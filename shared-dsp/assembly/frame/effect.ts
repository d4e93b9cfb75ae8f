import { Stereo } from '../blocks/block';
import { Control, Query } from './kernel-control';
import { Setup } from './setup';
import { Transport } from './transport';

/**
 * The base class of every kernel. The `Slot` around it guards the samples, moves the controls, does
 * the bypass, and stops calling the kernel during silence.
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

  /**
   * Whether the kernel still holds sound after `silentFrames` of silent input. Called every 128th
   * frame.
   */
  abstract hasTail(silentFrames: i32): bool;

  /** Whether the kernel generates sound, such as tape hiss, and so must run without input. */
  soundsWithoutInput(): bool {
    return false;
  }

  /** Called when a control gets a new target. During sleep it is not called, and `reset` catches up. */
  onChange(_control: Control): void {}

  /**
   * Called when a control or the transport changes, also during sleep, so that an LFO stays in
   * time.
   */
  updateTiming(): void {}

  /** Called every 128th frame: the place to flush denormals. */
  flushState(): void {}

  /** Called before the readings are read, which may be during silence. */
  updateReadings(): void {}

  /**
   * Answers a panel's query from the kernel's own coefficients, so that no formula is written twice.
   * It is called after `reset`, on an instance that never plays. Each query documents its `x` and `y`.
   */
  answer(_query: Query, _x: f64, _y: f64): f64 {
    return NaN;
  }
}
