import { accept } from '../../shared-dsp/src/declaration/range.ts';
import { type EffectNode, STATE_OPENED } from '../main-thread/node.ts';
import { History, type Moment, type Values } from './history.ts';
import { type PresetEntry, PresetList, withoutBypass } from './preset-list.ts';

/** What an undo step restores besides values. */
interface Desk {
  readonly side: 'A' | 'B';
  /** The key of the preset that the settings started from. */
  readonly preset?: string;
  /** The side that is not heard. It starts as the settings that the panel first saw. */
  readonly other: { readonly values: Values; readonly preset?: string };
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
  readonly history = new History<Desk>();
  private desk: Desk;
  private list: PresetList | undefined;

  constructor(readonly node: EffectNode) {
    super();
    this.desk = { side: 'A', other: { values: withoutBypass(this.values) } };
    node.addEventListener(STATE_OPENED, () => this.follow(undefined));
  }

  get values(): Values {
    const { table, values } = this.node;
    return Object.fromEntries(table.ids.map((id, index) => [id, values[index]]));
  }

  get side(): 'A' | 'B' {
    return this.desk.side;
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
    const chosen = entries.find(({ key }) => key === this.desk.preset);
    const equal = chosen && matches(chosen) ? chosen : entries.find(matches);
    const entry = equal ?? chosen;
    return { index: entry ? entries.indexOf(entry) : -1, entry, isChanged: entry !== equal };
  }

  set(values: Partial<Values>, gesture?: object): void {
    this.step(values, { ...this.desk, preset: this.presetStatus.entry?.key }, gesture, false);
  }

  choosePreset({ key, values }: PresetEntry): void {
    const free = Object.entries(values).filter(([id]) => !this.node.assignments.isLocked(id));
    this.step(Object.fromEntries(free), { ...this.desk, preset: key });
  }

  /** Goes round at either end. */
  stepPreset(by: 1 | -1): void {
    const { entries } = this.presets;
    const { index } = this.presetStatus;
    this.choosePreset(entries.at((index < 0 && by < 0 ? by : index + by) % entries.length)!);
  }

  /** Says which preset the settings are from, when that changes and they do not. */
  follow(preset: string | undefined): void {
    this.desk = { ...this.desk, preset };
    this.dispatchEvent(new Event('change'));
  }

  switchSides(): void {
    const { side, other } = this.desk;
    const desk = { preset: other.preset, other: this.heard };
    this.step(other.values, { ...desk, side: side === 'A' ? 'B' : 'A' });
  }

  copyToOtherSide(): void {
    this.step({}, { ...this.desk, other: this.heard });
  }

  undo(): void {
    this.restore(this.history.undo());
  }

  redo(): void {
    this.restore(this.history.redo());
  }

  private get heard(): Desk['other'] {
    return { values: withoutBypass(this.values), preset: this.presetStatus.entry?.key };
  }

  private step(wanted: Partial<Values>, desk: Desk, gesture?: object, evenIfEmpty = true): void {
    const present = this.values;
    const [before, after]: Record<string, number>[] = [{}, {}];
    for (const [id, given] of Object.entries(wanted)) {
      const value = accept(this.node.definition.parameters[id], given);
      if (value !== present[id] && !Number.isNaN(value))
        [before[id], after[id]] = [present[id], value];
    }
    if (!evenIfEmpty && Object.keys(after).length === 0) return;
    const moment = { values: after, rest: desk };
    this.history.record({ values: before, rest: this.desk }, moment, gesture);
    this.restore(moment);
  }

  private restore(moment: Moment<Desk> | undefined): void {
    if (!moment) return;
    const { node } = this;
    this.desk = moment.rest;
    node.edit(Object.entries(moment.values).map(([id, value]) => [node.table.indexOf(id), value]));
    this.dispatchEvent(new Event('change'));
  }
}
