import {
  type EffectDefinition,
  presetValues,
} from '../../shared-dsp/src/declaration/definition.ts';
import { defaultValues } from '../../shared-dsp/src/declaration/parameter.ts';
import type { UserPreset } from '../presets/preset-file.ts';
import type { ValuesById } from './history.ts';

const USER_GROUP = 'Your presets';

export interface PresetEntry {
  /** Tells it from a factory preset of the same name. */
  readonly key: string;
  readonly name: string;
  readonly isUserPreset: boolean;
  /** Every value that choosing it sets, unless that is locked. */
  readonly values: ValuesById;
}

export const userPresetKey = (name: string): string => `own:${name}`;

/** A panel's menu: the factory's presets, and then the user's. */
export class PresetList {
  readonly entries: readonly PresetEntry[];
  readonly names: readonly string[];
  readonly groups: readonly (string | undefined)[];

  constructor(
    { parameters, presets }: EffectDefinition,
    readonly own: readonly UserPreset[],
  ) {
    const defaults = defaultValues(parameters);
    this.entries = [
      ...presets.map((preset) => ({
        key: `factory:${preset.name}`,
        name: preset.name,
        isUserPreset: false,
        values: presetValues(parameters, preset) as ValuesById,
      })),
      ...own.map(({ name, values }) => ({
        key: userPresetKey(name),
        name,
        isUserPreset: true,
        values: withoutBypass({ ...defaults, ...values }),
      })),
    ];
    this.names = this.entries.map(({ name }) => name);
    this.groups = [...presets.map(({ group }) => group), ...own.map(() => USER_GROUP)];
  }
}

export function withoutBypass(values: ValuesById): ValuesById {
  return Object.fromEntries(Object.entries(values).filter(([id]) => id !== 'bypass'));
}
