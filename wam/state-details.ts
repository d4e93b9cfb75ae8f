/** The fields of a state besides its values. Earlier releases skip the fields that they do not know. */
import type { EffectDefinition } from '../shared-dsp/src/declaration/definition.ts';
import { defaultValues } from '../shared-dsp/src/declaration/parameter.ts';
import { accept } from '../shared-dsp/src/declaration/range.ts';
import { isMatchedSpace } from './matched-space.ts';
import { isChannel, isController } from './midi/controllers.ts';
import { isRecord, type ValuesById, withoutBypass } from './parameter-data.ts';
import { parsePresetKey, presetKeyOf } from './presets/preset-list.ts';
import type {
  Controller,
  MatchedSpace,
  PanelSize,
  PluginState,
  SavedOrigin,
  SavedSide,
} from './public-types.ts';
import { describe, unreadable } from './state.ts';

/** Where a set of values came from. */
export interface Origin {
  readonly presetKey: string | undefined;
  /** The calibration parameters that the user has set, in the definition's order. */
  readonly calibrated: readonly string[];
}

/** One side of A/B. Its values leave out Bypass. */
export interface CompareSide extends Origin {
  readonly values: ValuesById;
}

export interface StateDetails extends Origin {
  readonly side: 'A' | 'B';
  /** Undefined until the user's first edit, which saves the settings from before that edit here. */
  readonly otherSide: CompareSide | undefined;
  readonly locks: Readonly<Record<string, boolean>>;
  readonly midi: Readonly<Record<string, Controller>>;
  readonly programChange: PluginState['programChange'];
  readonly panelSize: PanelSize;
  readonly matchedSpace: MatchedSpace | undefined;
}

export const NEW_DETAILS: StateDetails = {
  presetKey: undefined,
  calibrated: [],
  side: 'A',
  otherSide: undefined,
  locks: {},
  midi: {},
  programChange: undefined,
  panelSize: 'normal',
  matchedSpace: undefined,
};

type Json = Record<string, unknown>;

/** The fields to save for these details. Those that a new instance would have are left out. */
export function writeDetails(
  definition: EffectDefinition,
  values: ValuesById,
  details: StateDetails,
): Partial<PluginState> {
  const { side, otherSide, locks, midi, programChange, panelSize, matchedSpace } = details;
  return structuredClone({
    ...writeOrigin(definition, values, details),
    ...(side !== NEW_DETAILS.side && { side }),
    ...(otherSide && { otherSide: writeSide(definition, otherSide) }),
    ...(Object.keys(locks).length > 0 && { locks }),
    ...(Object.keys(midi).length > 0 && { midi }),
    ...(programChange !== undefined && { programChange }),
    ...(panelSize !== NEW_DETAILS.panelSize && { panelSize }),
    ...(matchedSpace && { matchedSpace }),
  });
}

/** Throws if the state says that it belongs to another effect. */
export function checkEffect({ id }: EffectDefinition, state: unknown): void {
  if (!isRecord(state) || state.effect === undefined || state.effect === id) return;
  const { effect } = state;
  if (typeof effect !== 'string') throw unreadable(`its effect is ${describe(effect)}, not an id`);
  throw unreadable(`it belongs to the effect "${effect}", not to "${id}"`);
}

/**
 * The details that a state sets. Throws, with the cause, if one is damaged.
 *
 * @param values The values that the state sets.
 * @param isWhole A whole state also resets every detail that it leaves out.
 */
export function readDetails(
  definition: EffectDefinition,
  state: Json,
  values: ValuesById,
  isWhole: boolean,
): Partial<StateDetails> {
  const hasOrigin = isWhole || state.preset !== undefined || state.calibrated !== undefined;
  const isProgramChannel = (value: unknown): boolean => value === 'any' || isChannel(value);
  const isSize = (value: unknown): boolean =>
    ['compact', 'normal', 'large'].some((x) => x === value);
  const otherSide = readField<Json>(state, 'otherSide', isRecord, 'an object');
  const given = {
    side: readField(state, 'side', (side) => side === 'A' || side === 'B', '"A" or "B"'),
    otherSide: otherSide && readSide(definition, otherSide),
    locks: readEntries(definition, state, 'locks', (entry) => typeof entry === 'boolean'),
    midi: readEntries(definition, state, 'midi', (entry) => isController(entry as Controller)),
    programChange: readField(
      state,
      'programChange',
      isProgramChannel,
      '"any" or a channel, 1 to 16',
    ),
    panelSize: readField(state, 'panelSize', isSize, '"compact", "normal" or "large"'),
    matchedSpace: structuredClone(
      readField(state, 'matchedSpace', isMatchedSpace, 'a name with decay times'),
    ),
  };
  return {
    ...(isWhole && NEW_DETAILS),
    ...(hasOrigin && readOrigin(definition, state, values)),
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
}

function writeOrigin(
  definition: EffectDefinition,
  values: ValuesById,
  origin: Origin,
): SavedOrigin {
  const { presetKey, calibrated } = origin;
  const preset = presetKey === undefined ? undefined : parsePresetKey(presetKey);
  const isImplied = calibrated.join() === impliedCalibration(definition, values, presetKey).join();
  return {
    ...(preset && { preset: preset.name }),
    ...(preset?.isUserPreset && { presetSource: 'user' }),
    ...(!isImplied && { calibrated: [...calibrated] }),
  };
}

function readOrigin(definition: EffectDefinition, json: Json, values: ValuesById): Origin {
  const name = readField<string>(json, 'preset', (value) => typeof value === 'string', 'a name');
  const source = readField(json, 'presetSource', (value) => value === 'user', '"user"');
  const listed = readField<unknown[]>(json, 'calibrated', Array.isArray, 'a list of ids');
  const presetKey = name === undefined ? undefined : presetKeyOf(name, source === 'user');
  const calibrated = listed
    ? (definition.lockedAtFirst ?? []).filter((id) => listed.includes(id))
    : impliedCalibration(definition, values, presetKey);
  return { presetKey, calibrated };
}

/** A calibration value that neither the factory preset nor the default explains must be the user's. */
function impliedCalibration(
  { lockedAtFirst = [], parameters, presets }: EffectDefinition,
  values: ValuesById,
  presetKey: string | undefined,
): string[] {
  const preset = presets.find(({ name }) => presetKeyOf(name, false) === presetKey);
  return lockedAtFirst.filter(
    (id) => id in values && values[id] !== (preset?.values[id] ?? parameters[id].defaultValue),
  );
}

function writeSide(definition: EffectDefinition, side: CompareSide): SavedSide {
  const changed = Object.entries(side.values).filter(
    ([id, value]) => value !== definition.parameters[id].defaultValue,
  );
  return { values: Object.fromEntries(changed), ...writeOrigin(definition, side.values, side) };
}

function readSide(definition: EffectDefinition, json: Json): CompareSide {
  const { parameters } = definition;
  const saved = readEntries(definition, json, 'values', Number.isFinite, "otherSide's values");
  if (!saved) throw unreadable('its otherSide has no values');
  const accepted = Object.entries(saved).map(([id, value]) => [id, accept(parameters[id], value)]);
  const values = withoutBypass({ ...defaultValues(parameters), ...Object.fromEntries(accepted) });
  return { values, ...readOrigin(definition, json, values) };
}

function readField<Value>(
  json: Json,
  field: string,
  isValid: (value: unknown) => boolean,
  expected: string,
): Value | undefined {
  const value = json[field];
  if (value === undefined || isValid(value)) return value as Value | undefined;
  throw unreadable(`its ${field} is not ${expected}`);
}

/** Reads a copy of an object that is keyed by parameter id, and skips the ids that are unknown. */
function readEntries(
  { parameters }: EffectDefinition,
  json: Json,
  field: string,
  isValid: (entry: unknown) => boolean,
  name = field,
): Json | undefined {
  const entries = json[field];
  if (entries === undefined) return undefined;
  if (!isRecord(entries)) throw unreadable(`its ${name} is ${describe(entries)}, not an object`);
  const known = Object.entries(entries).filter(([id]) => Object.hasOwn(parameters, id));
  const broken = known.find(([, entry]) => !isValid(entry));
  if (broken) throw unreadable(`its ${name} entry for "${broken[0]}" is damaged`);
  return JSON.parse(JSON.stringify(Object.fromEntries(known)));
}
