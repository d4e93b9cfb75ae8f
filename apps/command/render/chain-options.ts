/** From --settings, --effect and --set to the settings that a rack would hold. */
import { aboutFile } from '../../../gui/files/file-error.ts';
import {
  type EffectDefinition,
  presetValues,
} from '../../../shared-dsp/src/declaration/definition.ts';
import { type Parameter, rangeText } from '../../../shared-dsp/src/declaration/parameter.ts';
import { parseQuantity } from '../../../shared-dsp/src/declaration/quantity-text.ts';
import { ParameterTable } from '../../../shared-dsp/src/declaration/table.ts';
import { readState } from '../../../wam/state.ts';
import { readSettingsFile } from '../../formats/settings/files-and-links.ts';
import type { Lane } from '../../formats/settings/lane.ts';
import {
  settingsWarnings,
  stateWith,
  unknownFieldWarnings,
  fitsParameters,
} from '../../formats/settings/warnings.ts';
import {
  type BareState,
  DEFAULT_TEMPO_BPM,
  MAX_UNITS,
  OWN_PREFIX,
  type RackSettings,
  type UnitSettings,
} from '../../formats/settings/settings.ts';
import { messageOf } from '../../formats/wording.ts';
import { effectCalled, EFFECTS, infoOf, isSameName } from '../effects.ts';
import { withInput } from '../input-file.ts';
import { nearest } from '../nearest.ts';

export interface ChainOption {
  readonly name: 'settings' | 'effect' | 'set';
  readonly value: string;
}

/** An effect in the making. Its values are a preset's, then a state's, then those of --set. */
interface EffectDraft {
  readonly effect: EffectDefinition;
  readonly preset: Record<string, number>;
  readonly state: Record<string, number>;
  readonly typed: Record<string, number>;
  readonly lanes: readonly Lane[];
}

const draftOf = (
  effect: EffectDefinition,
  preset = {},
  lanes: readonly Lane[] = [],
): EffectDraft => ({
  effect,
  preset,
  state: {},
  typed: {},
  lanes,
});

/** The effects stand in the order of their options. */
export async function chainFrom(
  options: readonly ChainOption[],
  warn: (text: string) => void,
): Promise<RackSettings> {
  const named = new Map(
    options.filter(({ name }) => name === 'effect').map((each) => [each, fromEffect(each.value)]),
  );
  const drafts: EffectDraft[] = [];
  let [tempoBpm, current]: [number, EffectDraft | undefined] = [DEFAULT_TEMPO_BPM, undefined];
  for (const option of options) {
    const { name, value } = option;
    if (name === 'set') applySet(current, value, warn);
    else if (name === 'effect') drafts.push((current = named.get(option) as EffectDraft));
    else {
      const saved = await withInput(value, readSettingsFile).catch((error: unknown) => {
        throw aboutFile(value, error);
      });
      const note = (text: string): void => warn(`“${value}”: ${text}`);
      try {
        if ('parameterValues' in saved) {
          // A state is for an effect that is named beside it, rather than a second one.
          const fitting = [...named.values()].find(({ effect }) =>
            fitsParameters(saved, infoOf(effect)),
          );
          current = fitting ?? draftOf(effectFor(saved));
          if (!fitting) drafts.push(current);
          applyState(current, { plugin: OWN_PREFIX, state: saved }, note);
        } else {
          unknownFieldWarnings(saved).forEach(note);
          drafts.push(...saved.chain.map((unit) => fromUnit(unit, note)));
          [tempoBpm, current] = [saved.tempoBpm, drafts.at(-1)];
        }
      } catch (cause) {
        throw new Error(`“${value}”: ${messageOf(cause)}`, { cause });
      }
    }
  }
  if (drafts.length > MAX_UNITS) throw new Error(`A chain holds at most ${MAX_UNITS} effects.`);
  const chain = drafts.map(({ effect, preset, state, typed, lanes }) => ({
    plugin: OWN_PREFIX + effect.id,
    state: stateWith({ ...preset, ...state, ...typed }),
    lanes,
  }));
  return { tempoBpm, chain };
}

function fromEffect(text: string): EffectDraft {
  const [, id, presetName] = /^([^:]*)(?::(.*))?$/s.exec(text) as string[];
  const effect = effectCalled(id);
  if (presetName === undefined) return draftOf(effect);
  const preset = effect.presets.find(({ name }) => isSameName(name, presetName));
  if (preset) return draftOf(effect, presetValues(effect.parameters, preset));
  const advice = nearest(
    presetName,
    effect.presets.map(({ name }) => name),
  );
  throw new Error(`${effect.id} has no preset “${presetName}”. ${advice}`);
}

function fromUnit(unit: UnitSettings, note: (text: string) => void): EffectDraft {
  const effect = EFFECTS.find(({ id }) => OWN_PREFIX + id === unit.plugin);
  if (!effect)
    throw new Error(
      `${unit.plugin} is not one of Outboard's effects, so only the rack can run it.`,
    );
  const draft = draftOf(effect, {}, unit.lanes);
  applyState(draft, unit, note);
  return draft;
}

function effectFor(state: BareState): EffectDefinition {
  const ids = Object.keys(state.parameterValues);
  const known = ({ parameters }: EffectDefinition): number =>
    ids.filter((id) => Object.hasOwn(parameters, id)).length;
  const fitting = EFFECTS.filter((effect) => fitsParameters(state, infoOf(effect)));
  const best = fitting.filter((effect) => known(effect) === Math.max(...fitting.map(known)));
  if (best.length === 1) return best[0];
  if (best.length === 0)
    throw new Error(`It is no state of ours: it sets ${ids.slice(0, 3).join(', ') || 'nothing'}.`);
  throw new Error(
    `It could be for ${best.map(({ id }) => id).join(' or ')}. Name one with --effect.`,
  );
}

function applyState(
  { effect, state }: EffectDraft,
  unit: UnitSettings,
  note: (text: string) => void,
): void {
  const table = new ParameterTable(effect.parameters);
  for (const [index, value] of readState(table, unit.state ?? {})) state[table.ids[index]] = value;
  settingsWarnings(unit, effect.name, infoOf(effect)).forEach(note);
}

function applySet(
  draft: EffectDraft | undefined,
  text: string,
  warn: (text: string) => void,
): void {
  if (!draft) throw new Error(`--set ${text} needs an --effect or --settings before it.`);
  const [, typedId, typedValue] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  if (typedId === undefined) throw new Error(`--set takes ID=VALUE, not “${text}”.`);
  const { parameters } = draft.effect;
  const ids = Object.keys(parameters);
  const id = ids.find((each) => isSameName(each, typedId));
  if (!id)
    throw new Error(`${draft.effect.id} has no parameter “${typedId}”. ${nearest(typedId, ids)}`);
  draft.typed[id] = valueOf(id, parameters[id], typedValue);
  if (draft.lanes.some(({ parameter }) => parameter === id))
    warn(`${id} has a lane, which overrides --set.`);
}

function valueOf(id: string, parameter: Parameter, text: string): number {
  const { type, unit, min, max, choices, parse } = parameter;
  const truth = type === 'boolean' && /^(?:(true|yes|1)|false|no|0)$/i.exec(text.trim());
  if (truth) return Number(truth[1] !== undefined);
  // A panel holds a value inside its range, in plain sight. Here nobody would see that.
  const value = (type === 'float' ? parseQuantity(text, unit) : undefined) ?? parse(text);
  if (value !== undefined && value >= min && value <= max) return value;
  const advice = type === 'choice' ? ` ${nearest(text, choices)}` : '';
  throw new Error(`${id} takes ${rangeText(parameter)}, not “${text}”.${advice}`);
}
