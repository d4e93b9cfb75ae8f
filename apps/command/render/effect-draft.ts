/** One effect of the chain while the options are read, and the ways in which options set its values. */
import {
  type EffectDefinition,
  presetValues,
} from '../../../shared-dsp/src/declaration/definition.ts';
import { type Parameter, rangeText } from '../../../shared-dsp/src/declaration/parameter.ts';
import { parseQuantity } from '../../../shared-dsp/src/declaration/quantity-text.ts';
import { ParameterTable } from '../../../shared-dsp/src/declaration/table.ts';
import { readState } from '../../../wam/state.ts';
import type { Lane } from '../../formats/settings/lane.ts';
import { isObject, OWN_PREFIX, type UnitSettings } from '../../formats/settings/settings.ts';
import { settingsWarnings, stateWith, undoesBypass } from '../../formats/settings/warnings.ts';
import { effectCalled, EFFECTS, infoOf, isSameName } from '../effects.ts';
import { suggestion } from '../suggestion.ts';

export type Warn = (text: string) => void;

/** Values from `--set` win over those from a state, which win over those from a preset. */
export class EffectDraft {
  readonly setValues: Record<string, number> = {};
  /** The settings file whose state it last took. */
  statePath: string | undefined;
  private readonly stateValues: Record<string, number> = {};

  constructor(
    readonly effect: EffectDefinition,
    private readonly presetValues: Readonly<Partial<Record<string, number>>> = {},
    private readonly lanes: readonly Lane[] = [],
  ) {}

  /** From the `ID[:PRESET]` of `--effect`. */
  static named(text: string): EffectDraft {
    const [, id, presetName] = /^([^:]*)(?::(.*))?$/s.exec(text) as string[];
    const effect = effectCalled(id);
    if (presetName === undefined) return new EffectDraft(effect);
    const preset = effect.presets.find(({ name }) => isSameName(name, presetName));
    if (preset) return new EffectDraft(effect, presetValues(effect.parameters, preset));
    const names = effect.presets.map(({ name }) => name);
    throw new Error(
      `${effect.id} has no preset “${presetName}”.${adviceOn(effect, presetName, names)}`,
    );
  }

  /** From a unit of a chain that the rack saved. */
  static saved(unit: UnitSettings, warn: Warn): EffectDraft {
    const effect = EFFECTS.find(({ id }) => OWN_PREFIX + id === unit.plugin);
    if (!effect)
      throw new Error(
        `${unit.plugin} is not one of Outboard's effects, so only the rack can run it.`,
      );
    const lanes = unit.lanes?.filter(({ parameter }) => !undoesBypass(unit, parameter));
    const draft = new EffectDraft(effect, {}, lanes);
    draft.applyState(unit, warn);
    return draft;
  }

  get unit(): UnitSettings {
    const values = { ...this.presetValues, ...this.stateValues, ...this.setValues };
    const state = stateWith(values as Record<string, number>);
    return { plugin: OWN_PREFIX + this.effect.id, state, lanes: this.lanes };
  }

  value(id: string): number {
    const { setValues, stateValues, presetValues, effect } = this;
    return (
      setValues[id] ?? stateValues[id] ?? presetValues[id] ?? effect.parameters[id].defaultValue
    );
  }

  hasLane(id: string): boolean {
    return this.lanes.some(({ parameter }) => parameter === id);
  }

  applyState(unit: UnitSettings, warn: Warn): void {
    const owner = isObject(unit.state) ? unit.state.effect : undefined;
    if (typeof owner === 'string' && owner !== this.effect.id)
      throw new Error(`Its ${this.effect.id} has a state that belongs to “${owner}”.`);
    const table = new ParameterTable(this.effect.parameters);
    for (const [index, value] of readState(table, unit.state ?? {}))
      this.stateValues[table.ids[index]] = value;
    if (unit.bypassed) this.stateValues.bypass = 1;
    settingsWarnings(unit, this.effect.name, infoOf(this.effect)).forEach((text) => warn(text));
  }

  /** Takes the `ID=VALUE` of `--set`. */
  applySet(text: string, warn: Warn): void {
    const [, typedId, typedValue] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
    if (typedId === undefined) throw new Error(`--set takes ID=VALUE, not “${text}”.`);
    const { effect } = this;
    const ids = Object.keys(effect.parameters);
    const id = ids.find((each) => isSameName(each, typedId));
    if (!id)
      throw new Error(
        `${effect.id} has no parameter “${typedId}”.${adviceOn(effect, typedId, ids)}`,
      );
    this.setValues[id] = parseValue(id, effect.parameters[id], typedValue);
    if (this.hasLane(id)) warn(`${id} has a lane, which overrides --set.`);
  }
}

const adviceOn = ({ id }: EffectDefinition, typed: string, names: readonly string[]): string =>
  suggestion(typed, names) || ` “outboard-wam list ${id}” shows those that it has.`;

function parseValue(id: string, parameter: Parameter, text: string): number {
  const { type, unit, min, max, choices, parse } = parameter;
  const truth = type === 'boolean' && /^(?:(true|yes|1)|false|no|0)$/i.exec(text.trim());
  if (truth) return Number(truth[1] !== undefined);
  // A panel clamps a value to its range and shows the result. Here nobody would see that, so we refuse.
  const value = (type === 'float' ? parseQuantity(text, unit) : undefined) ?? parse(text);
  if (value !== undefined && value >= min && value <= max) return value;
  const advice = type === 'choice' ? suggestion(text, choices) : '';
  throw new Error(`${id} takes ${rangeText(parameter)}, not “${text}”.${advice}`);
}
