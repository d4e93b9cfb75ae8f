/** Names undo steps, in words that follow "Undo" or "Undid". */
import { dequal } from 'dequal';
import { isObject } from '../../formats/settings/settings.ts';
import type { SourceChoice } from './rack-document.ts';
import { valuesIn } from './unit-state.ts';

export const sourceChangeLabel = (source: SourceChoice): string =>
  source.kind === 'file' ? `opening “${source.name}”` : 'changing the source';

/** A handle on a graph moves two controls at once. */
const MAX_NAMED_CONTROLS = 2;

/** The fields of our plugins' states that an edit changes on their own, with that edit's name. */
const FIELD_LABELS = [
  ['locks', 'changing a lock'],
  ['midi', 'changing a MIDI controller'],
  ['programChange', 'switching program change'],
  ['panelSize', 'resizing the panel'],
  ['otherSide', 'copying to the other side of A/B'],
] as const;

/** Names the edit on one of our panels that led from one state to another. */
export function panelEditLabel(
  before: unknown,
  after: unknown,
  labelOf: (parameterId: string) => string,
): string {
  if (!isObject(before) || !isObject(after)) return 'a change';
  const [old, values] = [valuesIn(before), valuesIn(after)];
  const changed = Object.keys(values).filter((id) => !dequal(old[id], values[id]));
  if (before.side !== after.side) return `switching to side ${after.side ?? 'A'}`;
  // A knob's move can give unnamed settings a preset's name, if they equalled that preset before the move.
  const isKnobMove = !before.preset && changed.length > 0 && changed.length <= MAX_NAMED_CONTROLS;
  if (after.preset && after.preset !== before.preset && !isKnobMove)
    return `the preset “${after.preset}”`;
  if (changed.length > MAX_NAMED_CONTROLS) return `changing ${changed.length} controls`;
  if (changed.length > 0) return `changing ${changed.map(labelOf).join(' and ')}`;
  return FIELD_LABELS.find(([field]) => !dequal(before[field], after[field]))?.[1] ?? 'a change';
}
