import { aboutSource, FileError } from '../../gui/files/file-error.ts';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { readPresets, normalizeName, type UserPreset, writePresets } from './preset-file.ts';

const MAX_PRESETS = 500;
const libraries = new Map<string, UserPresets>();

/** All instances of an effect on a page share one. */
export function userPresetsOf(definition: EffectDefinition): UserPresets {
  const library = libraries.get(definition.id) ?? new UserPresets(definition);
  libraries.set(definition.id, library);
  return library;
}

/**
 * The user's own presets for one effect. Each has a storage key to itself, so that two tabs cannot
 * undo each other's saves, and one that is damaged or newer costs no other. Those that the storage
 * refuses are held here, and travel in the plugin's state.
 *
 * @fires change
 */
export class UserPresets extends EventTarget {
  private readonly prefix: string;
  private readonly inMemory = new Map<string, UserPreset>();
  private sorted: readonly UserPreset[] | undefined;

  constructor(private readonly definition: EffectDefinition) {
    super();
    this.prefix = `outboard.preset.${definition.id}.`;
    addEventListener(
      'storage',
      ({ key }) => (key?.startsWith(this.prefix) ?? true) && this.notifyChanged(),
    );
  }

  /** By name. It is a new array whenever it has changed, and only then. */
  get all(): readonly UserPreset[] {
    const stored = (): UserPreset[] => this.stored().filter(({ name }) => !this.inMemory.has(name));
    return (this.sorted ??= [...stored(), ...this.inMemory.values()].sort((a, b) =>
      a.name.localeCompare(b.name, undefined, { numeric: true }),
    ));
  }

  /** What a state must carry, so that none is lost. */
  get unstored(): { userPresets?: object } {
    const presets = structuredClone([...this.inMemory.values()]);
    return presets.length > 0 ? { userPresets: writePresets(this.definition, presets) } : {};
  }

  /** Takes in what a state carried. Throws, and takes none, if that cannot be read. */
  adopt(json: unknown): void {
    if (json === undefined) return;
    try {
      // An older state must not bring back an older copy beside the present one.
      this.import(readPresets(this.definition, json).filter(({ name }) => !this.find(name)));
    } catch (cause) {
      throw aboutSource("The state's userPresets", cause);
    }
  }

  find(name: string): UserPreset | undefined {
    return this.all.find((preset) => preset.name === name);
  }

  /** Replaces one of the same name. False if the storage refused it. */
  save(preset: UserPreset): boolean {
    try {
      const text = JSON.stringify(writePresets(this.definition, [preset]));
      localStorage.setItem(this.prefix + preset.name, text);
      this.inMemory.delete(preset.name);
    } catch {
      this.inMemory.set(preset.name, preset);
    }
    if (this.sorted) this.notifyChanged();
    return !this.inMemory.has(preset.name);
  }

  delete(name: string): void {
    this.inMemory.delete(name);
    try {
      localStorage.removeItem(this.prefix + name);
    } catch {
      // With no storage, it was only held.
    }
    this.notifyChanged();
  }

  /** Replaces none: another preset of the same name gets a number. Returns the names that they have. */
  import(presets: readonly UserPreset[]): string[] {
    const known = new Map(this.all.map((preset) => [preset.name, preset.values]));
    if (known.size + presets.length > MAX_PRESETS && presets.length > 0) {
      throw new FileError(`would make more than ${MAX_PRESETS} presets, which is the limit.`);
    }
    // Panels hear of them once, at the end.
    this.sorted = undefined;
    const names = presets.map(({ name: wanted, values }) => {
      const isFree = (name: string): boolean =>
        JSON.stringify(known.get(name) ?? values) === JSON.stringify(values);
      let name = wanted;
      for (let copy = 2; !isFree(name); copy++)
        name = normalizeName(`${wanted.slice(0, 54)} ${copy}`);
      known.set(name, values);
      this.save({ name, values });
      return name;
    });
    this.notifyChanged();
    return names;
  }

  private stored(): UserPreset[] {
    const orNone = <Item>(read: () => Item[]): Item[] => {
      try {
        return read();
      } catch {
        return [];
      }
    };
    return orNone(() => Object.keys(localStorage))
      .filter((key) => key.startsWith(this.prefix))
      .flatMap((key) => orNone(() => readPresets(this.definition, JSON.parse(localStorage[key]))));
  }

  private notifyChanged(): void {
    this.sorted = undefined;
    this.dispatchEvent(new Event('change'));
  }
}
