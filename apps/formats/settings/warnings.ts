/** What settings ask for that a plugin cannot do. The rack and the command say these, and go on. */
import type { WamParameterInfo } from '@webaudiomodules/api';
import {
  type BareState,
  isObject,
  OWN_PREFIX,
  type RackSettings,
  type UnitSettings,
} from './settings.ts';

type Parameters = ReadonlyMap<string, WamParameterInfo>;

export function settingsWarnings(
  unit: UnitSettings,
  name: string,
  parameters: Parameters,
): string[] {
  const { plugin, state, lanes = [] } = unit;
  // What another maker's state means is that maker's business.
  const values = plugin.startsWith(OWN_PREFIX) && isObject(state) && state.parameterValues;
  const ofValues = Object.entries(isObject(values) ? values : {}).flatMap(([key, entry]) => {
    const { id, value, normalized } = isObject(entry) ? entry : ({} as Record<string, unknown>);
    const info = parameters.get(id as string) ?? parameters.get(key);
    if (!info) return [`${name} has no parameter “${key}”, so that was left out.`];
    const [min, max] = normalized ? [0, 1] : [info.minValue, info.maxValue];
    if (typeof value !== 'number') return [];
    const held = Math.min(
      Math.max(info.discreteStep && !normalized ? Math.round(value) : value, min),
      max,
    );
    if (held === value) return [];
    return [`${name}'s ${info.id} takes ${min} to ${max}, so ${value} became ${held}.`];
  });
  const ofLanes = lanes
    .filter(({ parameter }) => !parameters.has(parameter))
    .map(({ parameter }) => `${name} has no parameter “${parameter}”, so that lane was left out.`);
  return [...ofValues, ...ofLanes];
}

export const unknownFieldWarnings = ({ unknownFields = [] }: RackSettings): string[] =>
  unknownFields.map((field) => `“${field}” means nothing in settings, so it was left out.`);

/** A bare state does not name its plugin. It suits one that knows most of its ids. */
export function fitsParameters({ parameterValues }: BareState, parameters: Parameters): boolean {
  const ids = Object.keys(parameterValues);
  return 2 * ids.filter((id) => parameters.has(id)).length > ids.length;
}

/** The state that sets just these values. */
export const stateWith = (values: Readonly<Record<string, number>>): BareState => ({
  parameterValues: Object.fromEntries(
    Object.entries(values).map(([id, value]) => [id, { id, value, normalized: false }]),
  ),
});
