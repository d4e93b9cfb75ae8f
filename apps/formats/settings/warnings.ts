/** Finds what settings ask for that a plugin cannot do. The rack and the command warn, and go on. */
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
  // Another maker's state has a format that we do not know, so it is not checked.
  const values = plugin.startsWith(OWN_PREFIX) && isObject(state) && state.parameterValues;
  const valueWarnings = Object.entries(isObject(values) ? values : {}).flatMap(([key, entry]) => {
    const { id, value, normalized } = isObject(entry) ? entry : ({} as Record<string, unknown>);
    const info = parameters.get(id as string) ?? parameters.get(key);
    if (!info) return [`${name} has no parameter “${key}”, so that was left out.`];
    const [min, max] = normalized ? [0, 1] : [info.minValue, info.maxValue];
    if (typeof value !== 'number') return [];
    const accepted = Math.min(
      Math.max(info.discreteStep && !normalized ? Math.round(value) : value, min),
      max,
    );
    if (accepted === value) return [];
    return [`${name}'s ${info.id} takes ${min} to ${max}, so ${value} became ${accepted}.`];
  });
  const laneWarnings = lanes.flatMap(({ parameter }) => {
    if (undoesBypass(unit, parameter))
      return [`${name} is bypassed, so its Bypass lane was left out.`];
    if (parameters.has(parameter)) return [];
    return [`${name} has no parameter “${parameter}”, so that lane was left out.`];
  });
  return [...valueWarnings, ...laneWarnings];
}

/** True if a lane on this parameter would switch a bypassed plugin of ours back on. */
export const undoesBypass = ({ plugin, bypassed }: UnitSettings, parameter: string): boolean =>
  bypassed === true && plugin.startsWith(OWN_PREFIX) && parameter === 'bypass';

export const unknownFieldWarnings = ({ unknownFields = [] }: RackSettings): string[] =>
  unknownFields.map((field) => `“${field}” means nothing in settings, so it was left out.`);

/**
 * True if a bare state is for this effect. A state that names no effect is from an older release or
 * written by hand, and its parameters' ids decide.
 */
export function stateFits(state: BareState, effectId: string, parameters: Parameters): boolean {
  return typeof state.effect === 'string'
    ? state.effect === effectId
    : fitsParameters(state, parameters);
}

/** True if most of the ids in a state are among these parameters. */
function fitsParameters({ parameterValues }: BareState, parameters: Parameters): boolean {
  const ids = Object.keys(parameterValues);
  return 2 * ids.filter((id) => parameters.has(id)).length > ids.length;
}

/** A partial state that sets only these values. */
export const stateWith = (values: Readonly<Record<string, number>>): BareState => ({
  parameterValues: Object.fromEntries(
    Object.entries(values).map(([id, value]) => [id, { id, value, normalized: false }]),
  ),
});
