import type { Engine } from './engine.ts';
import type { Kernel } from './kernel.ts';
import type { ParameterTable } from './declaration/table.ts';

/**
 * A kernel may have one control that is not a parameter, such as the EQ's solo. Its resting value
 * is 0.
 */
const AUDITION = 'audition';

/** A kernel joined to its declarations: it takes values by table index, and remembers them. */
export class BoundKernel {
  readonly kernel: Kernel;
  readonly values: Float64Array;
  private readonly controlIndices: Int32Array;

  constructor(engine: Engine, effect: string, sampleRateHz: number, table: ParameterTable) {
    this.kernel = engine.createKernel(effect, sampleRateHz);
    const { controlNames } = this.kernel;
    const unmatched = [...table.ids, ...controlNames].filter(
      (id) => id !== AUDITION && !(controlNames.includes(id) && table.ids.includes(id)),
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
    this.audition(0);
  }

  /** Changes what is heard for the moment, without changing any value. */
  audition(value: number): void {
    const index = this.kernel.controlNames.indexOf(AUDITION);
    if (index < 0) return;
    this.kernel.ports.controlValue[0] = value;
    this.kernel.setControl(index);
  }

  /** `value` must have been accepted by the parameter's range. */
  set(index: number, value: number): void {
    this.values[index] = value;
    this.apply(index);
  }

  /**
   * Sends `values[index]` to the kernel through memory. A float passed as an argument could be
   * boxed, which allocates.
   */
  apply(index: number): void {
    this.kernel.ports.controlValue[0] = this.values[index];
    this.kernel.setControl(this.controlIndices[index]);
  }
}
