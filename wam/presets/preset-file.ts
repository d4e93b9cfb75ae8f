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

export function writePresets({ id }: EffectDefinition, presets: readonly UserPreset[]): object {
  return { format: FORMAT, version: VERSION, effect: id, presets };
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
    return {
      name: normalizeName(preset.name) || 'Unnamed',
      values: readValues(definition, preset, unknownIds),
    };
  });
}

/** Gives names that look alike the same spelling: single spaces between words, and composed accents. */
export const normalizeName = (name: string): string =>
  [...name.trim().replace(/\s+/g, ' ').normalize()].slice(0, MAX_NAME_LENGTH).join('').trimEnd();

function readValues(
  { parameters }: EffectDefinition,
  { name, values }: Record<string, unknown>,
  unknownIds: 'refuse' | 'skip',
): UserPreset['values'] {
  const entries = Object.entries(values as object).filter(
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
