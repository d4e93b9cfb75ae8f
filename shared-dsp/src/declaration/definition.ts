import type { IdOf, ParameterSet, ValuesOf } from './parameter.ts';

export interface Preset<Set extends ParameterSet = ParameterSet> {
  readonly name: string;
  /** Its heading in the menu. The presets of a group stand together. */
  readonly group?: string;
  /** What differs from the defaults. */
  readonly values: Partial<ValuesOf<Set>>;
}

/** Everything that describes an effect, apart from its kernel and its panel. */
export interface EffectDefinition<Set extends ParameterSet = ParameterSet> {
  /** Names the plugin's folder and its kernel. */
  readonly id: string;
  readonly name: string;
  /** A few words that follow the name on the panel. */
  readonly tagline: string;
  readonly description: string;
  readonly keywords: readonly string[];
  /** The catalogue's category, after "Effect". */
  readonly category: string;
  readonly accentColor: string;
  /** The built-in material that its page starts with. */
  readonly demoSource: 'guitar' | 'drums' | 'pad';
  /** The preset that the manual shows, if the defaults make a dull picture. */
  readonly picturedPreset?: string;
  /** The preset that the pages open on. Hosts get the defaults. */
  readonly openingPreset?: string;
  /** Values that the pages set over `openingPreset`, such as a parameter that no preset sets. */
  readonly openingValues?: Partial<ValuesOf<Set>>;
  /**
   * Calibration parameters, which depend on the user's equipment. Each starts unlocked, and locks
   * itself against presets when the user first sets it.
   */
  readonly lockedAtFirst?: readonly string[];
  /** The output control, in dB, that Match level sets. Without one the panel has no such button. */
  readonly levelControl?: string;
  readonly parameters: Set;
  readonly presets: readonly Preset<Set>[];
}

/** Every value that choosing a factory preset sets. */
export function presetValues<Set extends ParameterSet>(
  parameters: Set,
  preset: Preset<Set>,
): Partial<ValuesOf<Set>> {
  const values: Partial<ValuesOf<Set>> = {};
  for (const id of Object.keys(parameters) as IdOf<Set>[]) {
    if (!parameters[id].keptByPresets)
      values[id] = preset.values[id] ?? parameters[id].defaultValue;
  }
  return values;
}
