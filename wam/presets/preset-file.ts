/** The user's presets as JSON: in a file, in the browser's storage, or in a state. */
import { FileError } from '../../gui/files/file-error.ts';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { isRecord } from '../parameter-data.ts';

const FORMAT = 'outboard-presets';
/** Raise this only together with a migration, and a fixture in test/fixtures/states/. */
const VERSION = 1;
export const MAX_NAME_LENGTH = 60;

export interface UserPreset {
  readonly name: string;
  readonly values: Readonly<Record<string, number>>;
}

export function writePresets(definition: EffectDefinition, presets: readonly UserPreset[]): object {
  const written = presets.map((preset) => writePreset(definition, preset));
  return { format: FORMAT, version: VERSION, effect: definition.id, presets: written };
}

/**
 * Release 7f214b4 refuses a preset whose `values` has an id that it lacks, and with it any project
 * that carries the preset. It ignores other fields. So the parameters added since, which are declared
 * after `bypass` and are set by no factory preset, are written to `laterValues`.
 */
function writePreset({ parameters }: EffectDefinition, { name, values }: UserPreset): object {
  const ids = Object.keys(parameters);
  const laterIds = ids
    .slice(ids.indexOf('bypass') + 1)
    .filter((id) => parameters[id].keptByPresets);
  const entries = Object.entries(values);
  const later = entries.filter(([id]) => laterIds.includes(id));
  return {
    name,
    values: Object.fromEntries(entries.filter(([id]) => !laterIds.includes(id))),
    ...(later.length > 0 && { laterValues: Object.fromEntries(later) }),
  };
}

/**
 * Returns every preset, or throws a `FileError` and returns none.
 *
 * @param unknownIds What to do with a parameter that this release lacks. Importing a file refuses it, as the
 * user can act on that. A state or the storage skips it, so that the rest still opens.
 */
export function readPresets(
  definition: EffectDefinition,
  json: unknown,
  unknownIds: 'refuse' | 'skip',
): UserPreset[] {
  if (!isRecord(json) || json.format !== FORMAT) throw new FileError('is not a file of presets.');
  const { version, effect, presets } = json;
  if (!Number.isInteger(version) || !Array.isArray(presets)) {
    throw new FileError('is damaged: its version or its list of presets is missing.');
  }
  if ((version as number) > VERSION) {
    throw new FileError(`has format version ${version}. Update the plugin to open it.`);
  }
  if (effect !== definition.id) {
    throw new FileError(`holds presets for “${String(effect)}”, not for ${definition.name}.`);
  }
  return presets.map((preset: unknown) => {
    if (!isRecord(preset) || typeof preset.name !== 'string' || !isRecord(preset.values)) {
      throw new FileError('is damaged: a preset has no name or no values.');
    }
    const { name, values, laterValues = {} } = preset;
    if (!isRecord(laterValues)) throw new FileError(`is damaged in “${name}”.`);
    return {
      name: normalizeName(name) || 'Unnamed',
      values: readValues(definition, name, { ...values, ...laterValues }, unknownIds),
    };
  });
}

/** Gives names that look alike the same spelling: single spaces between words, and composed accents. */
export const normalizeName = (name: string): string =>
  [...name.trim().replace(/\s+/g, ' ').normalize()].slice(0, MAX_NAME_LENGTH).join('').trimEnd();

function readValues(
  { parameters }: EffectDefinition,
  name: string,
  values: object,
  unknownIds: 'refuse' | 'skip',
): UserPreset['values'] {
  const entries = Object.entries(values).filter(
    ([id]) => unknownIds === 'refuse' || Object.hasOwn(parameters, id),
  );
  for (const [id, value] of entries) {
    if (!Object.hasOwn(parameters, id)) {
      throw new FileError(`sets “${id}” in “${name}”, which this release does not have.`);
    }
    const { min, max, type } = parameters[id];
    const isUsable = type === 'float' ? Number.isFinite(value) : Number.isInteger(value);
    if (!isUsable || value < min || value > max) {
      const given = JSON.stringify(value);
      throw new FileError(
        `sets ${id} to ${given} in “${name}”. It takes a number, ${min} to ${max}.`,
      );
    }
  }
  return Object.fromEntries(entries);
}
