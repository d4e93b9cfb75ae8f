import type { ValueRange } from './range.ts';

export type RangeSet = Readonly<Record<string, ValueRange>>;

/** An effect's parameters by index, which is how messages between the threads refer to them. */
export class ParameterTable {
  readonly ids: readonly string[];
  readonly ranges: readonly ValueRange[];
  /** An effect's first release ends its parameters with `bypass`. Later ones are declared after it. */
  readonly firstReleaseCount: number;
  // A map, so that an id such as "toString" finds nothing.
  private readonly indices: ReadonlyMap<unknown, number>;

  constructor(parameters: RangeSet) {
    this.ids = Object.keys(parameters);
    this.ranges = Object.values(parameters);
    this.indices = new Map(this.ids.map((id, index) => [id, index]));
    this.firstReleaseCount = this.indexOf('bypass') + 1;
  }

  /** −1 for anything that is not an id. */
  indexOf(id: unknown): number {
    return this.indices.get(id) ?? -1;
  }

  /** The indices of the known ids in a query, or of all parameters if it is empty. */
  select(ids: readonly unknown[]): number[] {
    const wanted = ids.length > 0 ? ids : this.ids;
    return wanted.map((id) => this.indexOf(id)).filter((index) => index >= 0);
  }
}
