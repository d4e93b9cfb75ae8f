import {
  type EffectDefinition,
  presetValues,
} from '../../shared-dsp/src/declaration/definition.ts';
import { MIDI_VALUE_COUNT } from '../midi/controllers.ts';
import { type ValuesById, withoutBypass } from '../parameter-data.ts';
import type { UserPreset } from './preset-file.ts';

const USER_GROUP = 'Your presets';

export interface PresetName {
  readonly name: string;
  readonly isUserPreset: boolean;
}

export interface PresetEntry extends PresetName {
  /** Tells a user preset from a factory preset of the same name. */
  readonly key: string;
  /** Every value that choosing the preset sets, unless its control is locked. */
  readonly values: ValuesById;
}

export const presetKeyOf = (name: string, isUserPreset: boolean): string =>
  `${isUserPreset ? 'user' : 'factory'}:${name}`;

export const parsePresetKey = (key: string): PresetName => ({
  name: key.slice(key.indexOf(':') + 1),
  isUserPreset: key.startsWith('user:'),
});

/** A panel's preset menu: the factory presets, and then the user's. */
export class PresetList {
  readonly entries: readonly PresetEntry[];
  /** The user presets that program change can choose, by program number from 0. */
  readonly programs: readonly PresetEntry[];
  /** The text and the heading of each entry in the menu. */
  readonly names: readonly string[];
  readonly groups: readonly (string | undefined)[];

  constructor(
    { parameters, presets }: EffectDefinition,
    readonly userPresets: readonly UserPreset[],
    readonly showsProgramNumbers: boolean,
  ) {
    const entry = (name: string, isUserPreset: boolean, values: object): PresetEntry => ({
      key: presetKeyOf(name, isUserPreset),
      name,
      isUserPreset,
      values: withoutBypass(values as ValuesById),
    });
    // A user preset can predate a parameter, which then gets what a factory preset would give it.
    const defaults = presetValues(parameters, { name: '', values: {} });
    const userEntries = userPresets.map(({ name, values }) =>
      entry(name, true, { ...defaults, ...values }),
    );
    this.entries = [
      ...presets.map((preset) => entry(preset.name, false, presetValues(parameters, preset))),
      ...userEntries,
    ];
    this.programs = userEntries.slice(0, MIDI_VALUE_COUNT);
    this.names = this.entries.map((each) => {
      const program = showsProgramNumbers ? this.programs.indexOf(each) : -1;
      return program < 0 ? each.name : `${program + 1} · ${each.name}`;
    });
    this.groups = [...presets.map(({ group }) => group), ...userPresets.map(() => USER_GROUP)];
  }

  find(key: string | undefined): PresetEntry | undefined {
    return this.entries.find((entry) => entry.key === key);
  }
}
