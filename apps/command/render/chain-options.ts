/** Turns `--settings`, `--effect`, `--set` and `--calibrate` into the settings that a rack would hold. */
import { MODE } from '../../../plugins/codec/parameters.ts';
import { aboutSource } from '../../../gui/files/file-error.ts';
import type { EffectDefinition } from '../../../shared-dsp/src/declaration/definition.ts';
import { readSettingsFile } from '../../formats/settings/files-and-links.ts';
import {
  type BareState,
  DEFAULT_TEMPO_BPM,
  MAX_UNITS,
  OWN_PREFIX,
  type RackSettings,
} from '../../formats/settings/settings.ts';
import { stateFits, unknownFieldWarnings } from '../../formats/settings/warnings.ts';
import { messageOf } from '../../formats/wording.ts';
import { EFFECTS, infoOf } from '../effects.ts';
import { inputName, withInput } from '../input-file.ts';
import { type CalibrationTarget, MEASURED_IDS } from './calibration.ts';
import { EffectDraft, type Warn } from './effect-draft.ts';

/** An option as it was typed, named without its dashes. */
export interface GivenOption {
  readonly name: string;
  readonly value?: string;
}

/** The effects run in the order of their options. */
export async function chainFrom(
  options: readonly GivenOption[],
  { calibrates, warn }: { readonly calibrates: boolean; readonly warn: Warn },
): Promise<{ settings: RackSettings; calibration: CalibrationTarget | undefined }> {
  const chain = new ChainBuilder(options, warn);
  for (const [index, { name, value = '' }] of options.entries()) {
    if (name === 'effect') chain.addNamedEffect(index);
    else if (name === 'settings') await chain.addSettings(value, index);
    else if (name === 'set') chain.set(value, calibrates);
  }
  const calibration = calibrates ? chain.prepareCalibration() : undefined;
  return { settings: chain.settings, calibration };
}

class ChainBuilder {
  private readonly drafts: EffectDraft[] = [];
  /** The effect of each `--effect`, at that option's index. */
  private readonly named: (EffectDraft | undefined)[];
  /** The effect that the next `--set` belongs to. */
  private current: EffectDraft | undefined;
  private tempoBpm = DEFAULT_TEMPO_BPM;

  constructor(
    options: readonly GivenOption[],
    private readonly warn: Warn,
  ) {
    this.named = options.map(({ name, value = '' }) =>
      name === 'effect' ? EffectDraft.named(value) : undefined,
    );
  }

  get settings(): RackSettings {
    if (this.drafts.length > MAX_UNITS)
      throw new Error(`A chain holds at most ${MAX_UNITS} effects.`);
    return { tempoBpm: this.tempoBpm, chain: this.drafts.map(({ unit }) => unit) };
  }

  addNamedEffect(optionIndex: number): void {
    this.add(this.named[optionIndex] as EffectDraft);
  }

  /** With `--calibrate`, a `--set` before any effect is for the codec that the calibration adds. */
  set(text: string, calibrates: boolean): void {
    if (!this.current && calibrates) this.add(EffectDraft.named('codec'));
    if (!this.current) throw new Error(`--set ${text} needs an --effect or --settings before it.`);
    this.current.applySet(text, this.warn);
  }

  async addSettings(path: string, optionIndex: number): Promise<void> {
    const saved = await withInput(path, readSettingsFile).catch((error: unknown) => {
      throw aboutSource(inputName(path), error);
    });
    const warn: Warn = (text) => this.warn(`${inputName(path)}: ${text}`);
    try {
      if ('parameterValues' in saved) {
        this.current =
          this.namedEffectFor(saved, optionIndex) ?? this.add(new EffectDraft(effectFor(saved)));
        const { effect, statePath } = this.current;
        if (statePath)
          warn(
            `It goes to the same ${effect.name} as ${inputName(statePath)}, and wins over that.`,
          );
        const bypassed = 'bypassed' in saved && saved.bypassed === true;
        this.current.applyState({ plugin: OWN_PREFIX + effect.id, state: saved, bypassed }, warn);
        this.current.statePath = path;
      } else {
        unknownFieldWarnings(saved).forEach((text) => warn(text));
        for (const unit of saved.chain) this.add(EffectDraft.saved(unit, warn));
        this.tempoBpm = saved.tempoBpm;
      }
    } catch (cause) {
      throw new Error(`${inputName(path)}: ${messageOf(cause)}`, { cause });
    }
  }

  /** Picks the first codec that decodes, or else any codec. If there is none, one is put first. */
  prepareCalibration(): CalibrationTarget {
    const { drafts, warn } = this;
    const isActive = (draft: EffectDraft): boolean => !draft.value('bypass');
    const codecs = drafts.filter(({ effect }) => effect.id === 'codec');
    const decoder = codecs.find((each) => isActive(each) && each.value('mode') === MODE.decode);
    const codec = decoder ?? codecs[0] ?? EffectDraft.named('codec');
    if (codecs.length === 0) drafts.unshift(codec);
    else if (!decoder)
      warn('The codec that --calibrate sets is bypassed, or its mode is not Decode.');

    const unitIndex = drafts.indexOf(codec);
    if (drafts.slice(0, unitIndex).some(isActive))
      warn(
        '--calibrate measures the input, so effects before the codec must not change its level.',
      );
    for (const id of MEASURED_IDS)
      if (codec.hasLane(id)) warn(`${id} has a lane, which overrides --calibrate.`);
    return { unitIndex, fixedIds: MEASURED_IDS.filter((id) => id in codec.setValues) };
  }

  private add(draft: EffectDraft): EffectDraft {
    this.drafts.push(draft);
    return (this.current = draft);
  }

  /** The nearest `--effect` before the state that it fits, or else the nearest after it. */
  private namedEffectFor(state: BareState, optionIndex: number): EffectDraft | undefined {
    const best = bestFits(
      state,
      this.named.flatMap((draft) => draft?.effect ?? []),
    );
    const fitting = (drafts: (EffectDraft | undefined)[]): (EffectDraft | undefined)[] =>
      drafts.filter((draft) => draft && best.includes(draft.effect));
    const before = fitting(this.named.slice(0, optionIndex)).at(-1);
    return before ?? fitting(this.named.slice(optionIndex))[0];
  }
}

/** The two reverbs share most parameters, so those that know most of a state's ids are preferred. */
function bestFits(state: BareState, effects: readonly EffectDefinition[]): EffectDefinition[] {
  const ids = Object.keys(state.parameterValues);
  const knownCount = ({ parameters }: EffectDefinition): number =>
    ids.filter((id) => Object.hasOwn(parameters, id)).length;
  const fitting = effects.filter((effect) => stateFits(state, effect.id, infoOf(effect)));
  return fitting.filter((effect) => knownCount(effect) === Math.max(...fitting.map(knownCount)));
}

function effectFor(state: BareState): EffectDefinition {
  const best = bestFits(state, EFFECTS);
  if (best.length === 1) return best[0];
  if (best.length > 1)
    throw new Error(
      `It could be for ${best.map(({ id }) => id).join(' or ')}. Name one with --effect.`,
    );
  const clue =
    typeof state.effect !== 'string'
      ? `it sets ${Object.keys(state.parameterValues).slice(0, 3).join(', ') || 'nothing'}`
      : `it is for “${state.effect}”`;
  throw new Error(`It is not the state of one of Outboard's effects: ${clue}.`);
}
