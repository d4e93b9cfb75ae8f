import type { InstanceState } from '../main-thread/instance-state.ts';
import { parsePresetKey, type PresetEntry } from '../presets/preset-list.ts';

/** What the preset menu shows. */
export interface PresetStatus {
  /** The entry's place in the menu, or −1 if there is no entry. */
  readonly index: number;
  readonly entry?: PresetEntry;
  /** The preset's name. It can come without an entry, if the preset is deleted or in another browser. */
  readonly name?: string;
  /** Whether any value differs from the preset's, be it through an edit or a lock. */
  readonly isChanged: boolean;
}

export function presetStatusOf(state: InstanceState): PresetStatus {
  const { presets, values } = state;
  const { presetKey } = state.details;
  const isExact = (entry: PresetEntry): boolean => {
    for (const id in entry.values) if (values[id] !== entry.values[id]) return false;
    return true;
  };
  const differsOnlyWhereLocked = (entry: PresetEntry): boolean => {
    for (const id in entry.values)
      if (values[id] !== entry.values[id] && !state.isLocked(id)) return false;
    return true;
  };
  // Locks can make two presets give the same values. The one that was chosen then keeps its name.
  const chosen = presets.find(presetKey);
  const entry =
    (chosen && differsOnlyWhereLocked(chosen) ? chosen : presets.entries.find(isExact)) ??
    (presetKey === undefined ? presets.entries.find(differsOnlyWhereLocked) : chosen);
  if (entry) {
    const index = presets.entries.indexOf(entry);
    return { index, entry, name: entry.name, isChanged: !isExact(entry) };
  }
  return { index: -1, name: presetKey && parsePresetKey(presetKey).name, isChanged: false };
}
