/** Parameters in the forms that the WAM API uses, for both threads. */
import type {
  WamParameterDataMap,
  WamParameterInfo,
  WamParameterInfoMap,
} from '@webaudiomodules/api';
import type { Parameter } from '../shared-dsp/src/declaration/parameter.ts';
import { accept, constrain, denormalize, normalize } from '../shared-dsp/src/declaration/range.ts';
import type { ParameterTable } from '../shared-dsp/src/declaration/table.ts';
import { formatQuantity } from '../shared-dsp/src/declaration/quantity-text.ts';

/** A new value for the parameter at an index of the table. */
export type Change = readonly [index: number, value: number];
export type ValuesById = Readonly<Record<string, number>>;

/** A declaration without its functions, as it reaches the audio thread. */
export type PlainDeclaration = Omit<Parameter, 'format' | 'parse' | 'toPosition' | 'fromPosition'>;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Presets and the sides of A/B leave Bypass alone. */
export function withoutBypass(values: ValuesById): ValuesById {
  return Object.fromEntries(Object.entries(values).filter(([id]) => id !== 'bypass'));
}

/** The methods are on the prototype, so a host can still clone the info or post it to another thread. */
class ParameterInfo implements WamParameterInfo {
  readonly label: string;
  readonly type: WamParameterInfo['type'];
  readonly defaultValue: number;
  readonly minValue: number;
  readonly maxValue: number;
  readonly discreteStep: number;
  readonly exponent: number;
  readonly choices: string[];
  readonly units: string;
  readonly #declaration: PlainDeclaration & Partial<Parameter>;

  constructor(
    readonly id: string,
    declaration: PlainDeclaration,
  ) {
    this.#declaration = declaration;
    this.label = declaration.label;
    this.type = declaration.type;
    this.defaultValue = declaration.defaultValue;
    this.minValue = declaration.min;
    this.maxValue = declaration.max;
    this.discreteStep = declaration.type === 'float' ? 0 : 1;
    this.exponent = declaration.exponent;
    this.choices = declaration.type === 'choice' ? [...declaration.choices] : [];
    this.units = declaration.unit;
  }

  normalize(value: number): number {
    return normalize(this.#declaration, value);
  }

  denormalize(normalized: number): number {
    return denormalize(this.#declaration, normalized);
  }

  valueString(value: number): string {
    const declaration = this.#declaration;
    const constrained = constrain(declaration, value);
    return (
      declaration.format?.(constrained) ??
      declaration.choices[constrained] ??
      formatQuantity(constrained, declaration.unit)
    );
  }
}

export function infoMap(
  table: ParameterTable,
  declarations: Readonly<Record<string, PlainDeclaration>>,
  query: readonly unknown[],
): WamParameterInfoMap {
  const ids = table.select(query).map((index) => table.ids[index]);
  return Object.fromEntries(ids.map((id) => [id, new ParameterInfo(id, declarations[id])]));
}

export function dataMap(
  table: ParameterTable,
  values: Float64Array,
  normalized = false,
  query: readonly unknown[] = [],
): WamParameterDataMap {
  const entries = table.select(query).map((index) => {
    const id = table.ids[index];
    const value = normalized ? normalize(table.ranges[index], values[index]) : values[index];
    return [id, { id, value, normalized }];
  });
  return Object.fromEntries(entries);
}

/** The changes that a host's map asks for. Unknown ids are skipped; unusable values are NaN. */
export function readDataMap(table: ParameterTable, map: Record<string, unknown>): Change[] {
  return Object.entries(map).flatMap(([key, entry]): Change[] => {
    const { id, value, normalized } = isRecord(entry) ? entry : ({} as Record<string, unknown>);
    // Pedalboards put an id of their own inside the entry.
    const index = table.indexOf(table.indexOf(id) < 0 ? key : id);
    return index < 0 ? [] : [[index, accept(table.ranges[index], value, Boolean(normalized))]];
  });
}
