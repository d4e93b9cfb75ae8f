import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { readPresets, type UserPreset, writePresets } from './preset-file.ts';

/** One effect's keys in localStorage. Every method copes with a page that forbids storage. */
export class PresetStorage {
  /** Each preset has a key of its own, so two tabs cannot overwrite each other's saves. */
  private readonly prefix: string;
  /** One key holds all the recently deleted presets. */
  private readonly deletedKey: string;

  constructor(private readonly definition: EffectDefinition) {
    this.prefix = `outboard.preset.${definition.id}.`;
    this.deletedKey = `outboard.deleted-presets.${definition.id}`;
  }

  /** Whether a `storage` event concerns this effect. A null key means that all storage was cleared. */
  owns(key: string | null): boolean {
    return key === null || key.startsWith(this.prefix) || key === this.deletedKey;
  }

  /** A key that is damaged, or in a newer format, is skipped and left as it is. */
  readAll(): UserPreset[] {
    const keys = attempt(() => Object.keys(localStorage)) ?? [];
    return keys.filter((key) => key.startsWith(this.prefix)).flatMap((key) => this.read(key));
  }

  /** False if the storage refused the preset. */
  save(preset: UserPreset): boolean {
    return this.write(this.keyOf(preset.name), [preset]);
  }

  remove(name: string): void {
    attempt(() => localStorage.removeItem(this.keyOf(name)));
  }

  readDeleted(): UserPreset[] {
    return this.read(this.deletedKey);
  }

  /** False if the storage refused the list. */
  saveDeleted(presets: readonly UserPreset[]): boolean {
    return this.write(this.deletedKey, presets);
  }

  /** Release 7f214b4 could leave a space at the end of a long name that it had cut short. */
  private keyOf(name: string): string {
    const withSpace = `${this.prefix}${name} `;
    return attempt(() => localStorage.getItem(withSpace)) ? withSpace : this.prefix + name;
  }

  private read(key: string): UserPreset[] {
    return attempt(() => readPresets(this.definition, JSON.parse(localStorage[key]), 'skip')) ?? [];
  }

  private write(key: string, presets: readonly UserPreset[]): boolean {
    const text = JSON.stringify(writePresets(this.definition, presets));
    return attempt(() => (localStorage.setItem(key, text), true)) ?? false;
  }
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
