import { accept } from '../../shared-dsp/src/declaration/range.ts';
import type { Controller } from '../controllers.ts';
import { type EffectNode, STATE_OPENED, USER_CHANGED } from '../main-thread/node.ts';
import type { PanelSize } from '../public-types.ts';
import { UndoHistory, type Snapshot, type ValuesById } from './history.ts';
import { type PresetEntry, PresetList, withoutBypass } from './preset-list.ts';

/** What an undo step restores besides values. */
interface Comparison {
  readonly side: 'A' | 'B';
  /** The key of the preset that the settings started from. */
  readonly preset?: string;
  /** The side that is not heard. It starts as the settings that the panel first saw. */
  readonly other: { readonly values: ValuesById; readonly preset?: string };
}

export interface PresetStatus {
  /** −1 when the settings come from no preset. */
  readonly index: number;
  readonly entry?: PresetEntry;
  readonly isChanged: boolean;
}

/**
 * All that the user does to an instance's values goes through here, and can be undone. It belongs to
 * the plugin, so it outlasts a panel that the host closes.
 *
 * @fires change
 */
export class Editor extends EventTarget {
  readonly history = new UndoHistory<Comparison>();
  private comparison: Comparison;
  private list: PresetList | undefined;

  constructor(readonly node: EffectNode) {
    super();
    this.comparison = { side: 'A', other: { values: withoutBypass(this.values) } };
    node.addEventListener(STATE_OPENED, () => this.follow(undefined));
  }

  get values(): ValuesById {
    const { table, values } = this.node;
    return Object.fromEntries(table.ids.map((id, index) => [id, values[index]]));
  }

  get side(): 'A' | 'B' {
    return this.comparison.side;
  }

  get panelSize(): PanelSize {
    return this.node.assignments.panelSize;
  }

  setPanelSize(panelSize: PanelSize): void {
    if (panelSize === this.panelSize) return;
    this.node.assignments.restore({ panelSize });
    this.node.dispatchEvent(new Event(USER_CHANGED));
    this.dispatchEvent(new Event('change'));
  }

  isLocked(id: string): boolean {
    return this.node.assignments.isLocked(id);
  }

  toggleLock(id: string): void {
    this.node.assignments.toggleLock(id);
    this.node.dispatchEvent(new Event(USER_CHANGED));
    this.dispatchEvent(new Event('change'));
  }

  controllerOf(id: string): Controller | undefined {
    return this.node.assignments.controllerOf(id);
  }

  forgetController(id: string): void {
    this.node.assignments.assign(id, undefined);
    this.node.dispatchEvent(new Event(USER_CHANGED));
    this.dispatchEvent(new Event('change'));
  }

  get presets(): PresetList {
    const { definition, userPresets } = this.node;
    const own = userPresets.all;
    if (this.list?.own !== own) this.list = new PresetList(definition, own);
    return this.list;
  }

  get presetStatus(): PresetStatus {
    const { entries } = this.presets;
    const { values } = this;
    const { assignments } = this.node;
    const matches = (entry: PresetEntry): boolean => {
      for (const id in entry.values)
        if (values[id] !== entry.values[id] && !assignments.isLocked(id)) return false;
      return true;
    };
    // Two presets can be equal, and then the one that was chosen keeps its name.
    const chosen = entries.find(({ key }) => key === this.comparison.preset);
    const equal = chosen && matches(chosen) ? chosen : entries.find(matches);
    const entry = equal ?? chosen;
    return { index: entry ? entries.indexOf(entry) : -1, entry, isChanged: entry !== equal };
  }

  set(values: Partial<ValuesById>, gesture?: object): void {
    this.step(values, { ...this.comparison, preset: this.presetStatus.entry?.key }, gesture, false);
  }

  choosePreset({ key, values }: PresetEntry): void {
    const free = Object.entries(values).filter(([id]) => !this.node.assignments.isLocked(id));
    this.step(Object.fromEntries(free), { ...this.comparison, preset: key });
  }

  /** Goes round at either end. */
  stepPreset(by: 1 | -1): void {
    const { entries } = this.presets;
    const { index } = this.presetStatus;
    this.choosePreset(entries.at((index < 0 && by < 0 ? by : index + by) % entries.length)!);
  }

  /** Says which preset the settings are from, when that changes and they do not. */
  follow(preset: string | undefined): void {
    this.comparison = { ...this.comparison, preset };
    this.dispatchEvent(new Event('change'));
  }

  switchSides(): void {
    const { side, other } = this.comparison;
    const comparison = { preset: other.preset, other: this.activeSide };
    this.step(other.values, { ...comparison, side: side === 'A' ? 'B' : 'A' });
  }

  copyToOtherSide(): void {
    this.step({}, { ...this.comparison, other: this.activeSide });
  }

  undo(): void {
    this.restore(this.history.undo());
  }

  redo(): void {
    this.restore(this.history.redo());
  }

  private get activeSide(): Comparison['other'] {
    return { values: withoutBypass(this.values), preset: this.presetStatus.entry?.key };
  }

  private step(
    wanted: Partial<ValuesById>,
    comparison: Comparison,
    gesture?: object,
    evenIfEmpty = true,
  ): void {
    const present = this.values;
    const [before, after]: Record<string, number>[] = [{}, {}];
    for (const [id, given] of Object.entries(wanted)) {
      const value = accept(this.node.definition.parameters[id], given);
      if (value !== present[id] && !Number.isNaN(value))
        [before[id], after[id]] = [present[id], value];
    }
    if (!evenIfEmpty && Object.keys(after).length === 0) return;
    const moment = { values: after, rest: comparison };
    this.history.record({ values: before, rest: this.comparison }, moment, gesture);
    this.restore(moment);
  }

  private restore(moment: Snapshot<Comparison> | undefined): void {
    if (!moment) return;
    const { node } = this;
    this.comparison = moment.rest;
    node.edit(Object.entries(moment.values).map(([id, value]) => [node.table.indexOf(id), value]));
    this.dispatchEvent(new Event('change'));
  }
}
