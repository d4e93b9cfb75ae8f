import { BoundKernel } from './bound-kernel.ts';
import type { EffectDefinition } from './declaration/definition.ts';
import { constrain } from './declaration/range.ts';
import { ParameterTable } from './declaration/table.ts';
import type { Engine } from './engine.ts';

/** Puts a query to a kernel. Each effect's `answer` says what its queries' `x` and `y` mean. */
export type KernelQuery = (query: string, x?: number, y?: number) => number;

/** A kernel that never plays. It answers queries about settings, from its own coefficients. */
export class Inspector {
  private readonly table: ParameterTable;
  private readonly bound: BoundKernel;
  private present: object | undefined;

  constructor(engine: Engine, definition: EffectDefinition, sampleRateHz: number) {
    this.table = new ParameterTable(definition.parameters);
    this.bound = new BoundKernel(engine, definition.id, sampleRateHz, this.table);
  }

  /**
   * Returns a function that answers for these values, with defaults for the rest. Several such
   * functions can be in use at once.
   */
  at(values: Readonly<Partial<Record<string, number>>>): KernelQuery {
    return (query, x = 0, y = 0) => {
      if (this.present !== values) this.load(values);
      return this.bound.kernel.answer(query, x, y);
    };
  }

  private load(values: Readonly<Partial<Record<string, number>>>): void {
    const { ids, ranges } = this.table;
    ranges.forEach((range, index) =>
      this.bound.set(index, constrain(range, values[ids[index]] ?? range.defaultValue)),
    );
    this.bound.kernel.prepareAnswers();
    this.present = values;
  }
}
