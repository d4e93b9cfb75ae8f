import type { Engine } from '../../shared-dsp/src/engine.ts';
import type { Kernel } from '../../shared-dsp/src/kernel.ts';
import type { ParameterTable } from './table.ts';

/** A kernel joined to its declarations: it takes values by table index, and remembers them. */
export class BoundKernel {
  readonly kernel: Kernel;
  readonly values: Float64Array;
  private readonly controlIndices: Int32Array;

  constructor(engine: Engine, effect: string, sampleRateHz: number, table: ParameterTable) {
    this.kernel = engine.createKernel(effect, sampleRateHz);
    const { controlNames } = this.kernel;
    const unmatched = [...table.ids, ...controlNames].filter(
      (id) => !controlNames.includes(id) || !table.ids.includes(id),
    );
    if (unmatched.length > 0) {
      this.kernel.destroy();
      throw new Error(
        `The ${effect} kernel and its parameters differ in: ${unmatched.join(', ')}.`,
      );
    }
    this.controlIndices = Int32Array.from(table.ids, (id) => controlNames.indexOf(id));
    this.values = new Float64Array(table.ids.length);
    table.ranges.forEach((range, index) => this.set(index, range.defaultValue));
  }

  /** `value` must have been accepted by the parameter's range. */
  set(index: number, value: number): void {
    this.values[index] = value;
    this.apply(index);
  }

  /** Gives the kernel what is in `values`. No fraction is passed in a call, so none is boxed. */
  apply(index: number): void {
    this.kernel.ports.controlValue[0] = this.values[index];
    this.kernel.setControl(this.controlIndices[index]);
  }
}
