import type { Preset } from './definition.ts';
import type { IdOf, ParameterSet, ValuesOf } from './parameter.ts';

/** A preset's name, and its value for each column. */
export type PresetRow = readonly [name: string, ...values: number[]];

/** A group of presets that all set the same parameters, which read best as a table. */
export function presetsFromTable<Set extends ParameterSet>(
  group: string,
  columns: readonly IdOf<Set>[],
  rows: readonly PresetRow[],
): Preset<Set>[] {
  return rows.map(([name, ...values]) => ({
    name,
    group,
    values: Object.fromEntries(columns.map((id, column) => [id, values[column]])) as ValuesOf<Set>,
  }));
}
