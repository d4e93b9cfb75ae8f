import type { WamParameterInfo } from '@webaudiomodules/api';
import { DEFINITIONS } from '../../plugins/definitions.ts';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { ParameterTable } from '../../shared-dsp/src/declaration/table.ts';
import { infoMap } from '../../wam/parameter-data.ts';
import { suggestion } from './suggestion.ts';

export const EFFECTS = Object.values(DEFINITIONS) as readonly EffectDefinition[];

export const isSameName = (a: string, b: string): boolean =>
  a.trim().toLowerCase() === b.trim().toLowerCase();

/** Finds an effect by its id, or by the name on its panel. */
export function effectCalled(typed: string): EffectDefinition {
  const effect = EFFECTS.find(({ id, name }) => isSameName(id, typed) || isSameName(name, typed));
  if (effect) return effect;
  const ids = EFFECTS.map(({ id }) => id);
  throw new Error(
    `There is no effect “${typed}”.${suggestion(typed, ids)} There are ${ids.join(', ')}.`,
  );
}

/** An effect's parameters, as its plugin describes them to a host. */
export function infoOf({ parameters }: EffectDefinition): Map<string, WamParameterInfo> {
  return new Map(Object.entries(infoMap(new ParameterTable(parameters), parameters, [])));
}
