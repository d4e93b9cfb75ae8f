import type { WamParameterInfo } from '@webaudiomodules/api';
import { DEFINITIONS } from '../../plugins/definitions.ts';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { ParameterTable } from '../../shared-dsp/src/declaration/table.ts';
import { infoMap } from '../../wam/parameter-data.ts';
import { nearest } from './nearest.ts';

export const EFFECTS = Object.values(DEFINITIONS) as readonly EffectDefinition[];

export const isSameName = (a: string, b: string): boolean =>
  a.trim().toLowerCase() === b.trim().toLowerCase();

/** By its id, or by the name on its panel. */
export function effectCalled(typed: string): EffectDefinition {
  const effect = EFFECTS.find(({ id, name }) => isSameName(id, typed) || isSameName(name, typed));
  if (effect) return effect;
  const ids = EFFECTS.map(({ id }) => id);
  throw new Error(
    `There is no effect “${typed}”. ${nearest(typed, ids)} There are ${ids.join(', ')}.`,
  );
}

/** As a host would be told. */
export function infoOf({ parameters }: EffectDefinition): Map<string, WamParameterInfo> {
  return new Map(Object.entries(infoMap(new ParameterTable(parameters), parameters, [])));
}
