import { aboutSource, FileError } from '../../gui/files/file-error.ts';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import {
  MAX_NAME_LENGTH,
  normalizeName,
  readPresets,
  type UserPreset,
  writePresets,
} from './preset-file.ts';
import { PresetStorage } from './preset-storage.ts';

const MAX_PRESETS = 500;
const MAX_DELETED = 20;
/** Room in a name for a space and a copy's number. */
const COPY_SUFFIX_LENGTH = 6;
const libraries = new Map<string, UserPresets>();

/** All instances of an effect on a page share one library. */
export function userPresetsOf(definition: EffectDefinition): UserPresets {
  const library = libraries.get(definition.id) ?? new UserPresets(definition);
  libraries.set(definition.id, library);
  return library;
}

/** The order of the ids does not matter, since a file can list them in any. */
function haveSameValues(a: UserPreset['values'], b: UserPreset['values']): boolean {
  const ids = Object.keys(a);
  return ids.length === Object.keys(b).length && ids.every((id) => a[id] === b[id]);
}

const isSame = (a: UserPreset, b: UserPreset): boolean =>
  a.name === b.name && haveSameValues(a.values, b.values);

/**
 * The user's own presets for one effect. They are kept in localStorage. Those that the storage refuses
 * are kept in memory, and are saved in the plugin's state.
 *
 * @fires change - The presets have changed, in this tab or in another.
 */
export class UserPresets extends EventTarget {
  private readonly storage: PresetStorage;
  private readonly inMemory = new Map<string, UserPreset>();
  /** Set only while the storage refuses the list of deleted presets. */
  private deletedInMemory: readonly UserPreset[] | undefined;
  private sorted: readonly UserPreset[] | undefined;

  constructor(private readonly definition: EffectDefinition) {
    super();
    this.storage = new PresetStorage(definition);
    addEventListener('storage', ({ key }) => this.storage.owns(key) && this.notifyChanged());
  }

  /** Sorted by name. The same array is returned until the presets change. */
  get all(): readonly UserPreset[] {
    if (this.sorted) return this.sorted;
    const stored = this.storage.readAll().filter(({ name }) => !this.inMemory.has(name));
    return (this.sorted = [...stored, ...this.inMemory.values()].sort((a, b) =>
      a.name.localeCompare(b.name, undefined, { numeric: true }),
    ));
  }

  /** The presets that were last deleted or saved over, newest first. */
  get deleted(): readonly UserPreset[] {
    return this.deletedInMemory ?? this.storage.readDeleted();
  }

  /** The field that a state must carry, so that presets without storage are not lost. */
  get unstored(): { userPresets?: object } {
    const presets = [...this.inMemory.values()];
    return presets.length > 0 ? { userPresets: writePresets(this.definition, presets) } : {};
  }

  /**
   * Adds the presets that a state carried. If they are damaged, it throws and adds none. Neither an unknown
   * parameter id nor the limit on their number may stop a project from opening.
   */
  adopt(json: unknown): void {
    if (json === undefined) return;
    try {
      // Names that exist are skipped, or an old project would add an outdated copy of a preset.
      this.add(readPresets(this.definition, json, 'skip').filter(({ name }) => !this.find(name)));
    } catch (cause) {
      throw aboutSource("The state's userPresets", cause);
    }
  }

  find(name: string): UserPreset | undefined {
    return this.all.find((preset) => preset.name === name);
  }

  /** False if the preset is held only in memory. */
  isStored(name: string): boolean {
    return !this.inMemory.has(name);
  }

  /** A different preset of the same name moves to the deleted ones. */
  save(preset: UserPreset): void {
    const replaced = this.find(preset.name);
    this.store(preset);
    if (replaced && !isSame(replaced, preset)) this.setDeleted([replaced, ...this.deleted]);
    this.notifyChanged();
  }

  rename(preset: UserPreset, name: string): void {
    this.store({ ...preset, name });
    this.remove(preset.name);
    this.notifyChanged();
  }

  delete(preset: UserPreset): void {
    this.remove(preset.name);
    this.setDeleted([preset, ...this.deleted]);
    this.notifyChanged();
  }

  /** Brings a deleted preset back. Returns its name, which gains a number if it has been taken. */
  restore(preset: UserPreset): string {
    this.setDeleted(this.deleted.filter((each) => !isSame(each, preset)));
    return this.add([preset])[0];
  }

  /** Adds a file's presets, and returns their names. */
  import(presets: readonly UserPreset[]): string[] {
    if (this.all.length + presets.length > MAX_PRESETS) {
      throw new FileError(`would make more than ${MAX_PRESETS} presets, which is the limit.`);
    }
    return this.add(presets);
  }

  /** Replaces no preset: one whose name is taken by different values gets a number. Returns the names. */
  private add(presets: readonly UserPreset[]): string[] {
    const known = new Map(this.all.map((preset) => [preset.name, preset.values]));
    const names = presets.map(({ name: wanted, values }) => {
      const stem = wanted.slice(0, MAX_NAME_LENGTH - COPY_SUFFIX_LENGTH);
      let name = wanted;
      for (let copy = 2; !haveSameValues(known.get(name) ?? values, values); copy++)
        name = normalizeName(`${stem} ${copy}`);
      known.set(name, values);
      this.store({ name, values });
      return name;
    });
    if (names.length > 0) this.notifyChanged();
    return names;
  }

  private store(preset: UserPreset): void {
    if (this.storage.save(preset)) this.inMemory.delete(preset.name);
    else this.inMemory.set(preset.name, preset);
  }

  private remove(name: string): void {
    this.inMemory.delete(name);
    this.storage.remove(name);
  }

  private setDeleted(presets: readonly UserPreset[]): void {
    const kept = presets.slice(0, MAX_DELETED);
    this.deletedInMemory = this.storage.saveDeleted(kept) ? undefined : kept;
  }

  private notifyChanged(): void {
    this.sorted = undefined;
    this.dispatchEvent(new Event('change'));
  }
}
