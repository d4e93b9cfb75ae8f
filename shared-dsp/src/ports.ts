import type { DspExports } from './exports.ts';

/** The most frames that the ports hold. */
export const BLOCK_FRAMES = 128;

/** Samples and values on their way into and out of the module. All kernels of an engine share them. */
export class Ports {
  inputLeft!: Float32Array;
  inputRight!: Float32Array;
  outputLeft!: Float32Array;
  outputRight!: Float32Array;
  /** Longer buffers for `Kernel.process`, left and right. */
  batch!: Float32Array[];
  controlValue!: Float64Array;

  constructor(private readonly dsp: DspExports) {
    this.attach();
  }

  /** Makes the views anew, which is needed whenever the memory has grown. */
  attach(): void {
    const { memory, portAddress, batchAddress, BATCH_FRAMES } = this.dsp;
    const view = (isOutput: boolean, isRight: boolean): Float32Array =>
      new Float32Array(memory.buffer, portAddress(isOutput, isRight), BLOCK_FRAMES);
    this.inputLeft = view(false, false);
    this.inputRight = view(false, true);
    this.outputLeft = view(true, false);
    this.outputRight = view(true, true);
    this.batch = [false, true].map(
      (isRight) => new Float32Array(memory.buffer, batchAddress(isRight), BATCH_FRAMES.value),
    );
    this.controlValue = new Float64Array(memory.buffer, this.dsp.controlValueAddress(), 1);
  }
}
