import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import type { ParameterTable } from '../../shared-dsp/src/declaration/table.ts';
import type { LiveValues } from '../live-values.ts';
import { controllerRoutes, type ProgramTable } from '../midi/routes.ts';
import { type Change, dataMap, type ValuesById } from '../parameter-data.ts';
import { PresetList } from '../presets/preset-list.ts';
import { type UserPresets, userPresetsOf } from '../presets/user-presets.ts';
import type { PluginState } from '../public-types.ts';
import {
  checkEffect,
  NEW_DETAILS,
  type Origin,
  readDetails,
  type StateDetails,
  writeDetails,
} from '../state-details.ts';
import { isWhole, readState, STATE_VERSION } from '../state.ts';
import type { ProcessorPort } from './processor-port.ts';
import type { ValueCache } from './value-cache.ts';

/** A change to a state. An edit, an undo step and a host's `setState` are each one of these. */
export interface StatePatch {
  readonly values: ValuesById;
  /**
   * Whether each of these calibration parameters counts as set by the user. They are patched one by one,
   * as values are, because automation can set one between an edit and its undo.
   */
  readonly calibration?: Readonly<Record<string, boolean>>;
  readonly details: Partial<Omit<StateDetails, 'calibrated'>>;
}

export const isEmptyPatch = ({ values, calibration, details }: StatePatch): boolean =>
  Object.keys({ ...values, ...calibration, ...details }).length === 0;

/** Holds everything that an instance saves, and keeps the processor's MIDI tables up to date with it. */
export class InstanceState {
  readonly userPresets: UserPresets;
  /** The parameters that lock themselves once the user has set them. */
  readonly calibrationIds: readonly string[];
  /** The preset and the calibration are left out, since the audio thread can change them too. */
  private mainThreadDetails: Omit<StateDetails, keyof Origin> = NEW_DETAILS;
  private presetList: PresetList | undefined;

  constructor(
    private readonly definition: EffectDefinition,
    private readonly table: ParameterTable,
    private readonly cache: ValueCache,
    private readonly port: ProcessorPort,
    private readonly untilReleased: AbortSignal,
  ) {
    this.userPresets = userPresetsOf(definition);
    this.calibrationIds = definition.lockedAtFirst ?? [];
  }

  get values(): ValuesById {
    return this.valuesOf(this.cache.live);
  }

  get details(): StateDetails {
    return this.detailsOf(this.cache.live);
  }

  get presets(): PresetList {
    const { all } = this.userPresets;
    const isNumbered = this.mainThreadDetails.programChange !== undefined;
    const list = this.presetList;
    if (list?.userPresets === all && list.showsProgramNumbers === isNumbered) return list;
    return (this.presetList = new PresetList(this.definition, all, isNumbered));
  }

  /** Whether presets leave a parameter alone. The user's own lock or unlock overrides the automatic one. */
  isLocked(id: string): boolean {
    if (!this.locksItself(id)) return this.isAlwaysLocked(id);
    return this.cache.live.isUserSet[this.table.indexOf(id)] === 1;
  }

  startsLocked(id: string): boolean {
    return this.definition.parameters[id].startsLocked ?? false;
  }

  async save(): Promise<PluginState> {
    const { definition, table, mainThreadDetails } = this;
    const { unstored } = this.userPresets;
    const live = await this.cache.fetch();
    // An edit made while the reply was awaited is not in its values, so the details leave it out too.
    const details = this.detailsOf(live, mainThreadDetails);
    return {
      version: STATE_VERSION,
      effect: definition.id,
      parameterValues: dataMap(table, live.values),
      ...writeDetails(definition, this.valuesOf(live), details),
      ...unstored,
    };
  }

  /** Reads a saved state, and adds the presets that it carries to the user's. Throws if it is unreadable. */
  read(saved: unknown): StatePatch {
    const { definition, table } = this;
    checkEffect(definition, saved);
    const changes = readState(table, saved);
    const json = saved as Record<string, unknown>;
    const values = Object.fromEntries(changes.map(([index, value]) => [table.ids[index], value]));
    const { calibrated, ...details } = readDetails(
      definition,
      json,
      values,
      isWhole(table, changes),
    );
    this.userPresets.adopt(json.userPresets);
    if (!calibrated) return { values, details };
    // A partial state leaves alone the calibration of the parameters that it does not set.
    const calibration = this.calibrationOf([...Object.keys(values), ...calibrated], calibrated);
    return { values, calibration, details };
  }

  /** A patch's `calibration` for those of `ids` that are calibration parameters. */
  calibrationOf(ids: readonly string[], calibrated: readonly string[]): Record<string, boolean> {
    const known = this.calibrationIds.filter((id) => ids.includes(id));
    return Object.fromEntries(known.map((id) => [id, calibrated.includes(id)]));
  }

  /** Changes this thread's copy at once. The promise resolves when the processor has the patch too. */
  apply({ values, calibration = {}, details }: StatePatch): Promise<void> {
    const { presetKey, ...others } = details;
    const before = this.mainThreadDetails;
    const after = (this.mainThreadDetails = { ...before, ...others });
    if (after.midi !== before.midi) {
      this.port.send({
        kind: 'controllers',
        routes: controllerRoutes(this.definition, after.midi),
      });
    }
    if (after.programChange !== before.programChange || after.locks !== before.locks) {
      this.sendPrograms();
    }
    const change = (id: string, value: number): Change => [this.table.indexOf(id), value];
    return this.cache.write({
      changes: Object.entries(values).map(([id, value]) => change(id, value)),
      userSetFlags: Object.entries(calibration).map(([id, isSet]) => change(id, Number(isSet))),
      presetKey: 'presetKey' in details ? (presetKey ?? null) : undefined,
    });
  }

  /** The part of a patch that differs from the current state. */
  changesIn(patch: StatePatch): StatePatch {
    const { values, details } = this;
    const isNew = ([field, value]: [string, unknown]): boolean =>
      JSON.stringify(value) !== JSON.stringify(details[field as keyof StateDetails]);
    return {
      values: Object.fromEntries(
        Object.entries(patch.values).filter(([id, x]) => x !== values[id]),
      ),
      calibration: Object.fromEntries(
        Object.entries(patch.calibration ?? {}).filter(
          ([id, isSet]) => isSet !== details.calibrated.includes(id),
        ),
      ),
      details: Object.fromEntries(Object.entries(patch.details).filter(isNew)),
    };
  }

  /** The patch that would restore everything that `patch` is about to overwrite. */
  inverseOf(patch: StatePatch): StatePatch {
    const { values, details } = this;
    const fields = Object.keys(patch.details) as (keyof StateDetails)[];
    // A calibration value that was restored without its flag would count as set by the user.
    const ids = Object.keys({ ...patch.values, ...patch.calibration });
    return {
      values: Object.fromEntries(Object.keys(patch.values).map((id) => [id, values[id]])),
      calibration: this.calibrationOf(ids, details.calibrated),
      details: Object.fromEntries(fields.map((field) => [field, details[field]])),
    };
  }

  private locksItself(id: string): boolean {
    return this.calibrationIds.includes(id) && this.mainThreadDetails.locks[id] === undefined;
  }

  private isAlwaysLocked(id: string): boolean {
    return this.mainThreadDetails.locks[id] ?? this.startsLocked(id);
  }

  private valuesOf({ values }: LiveValues): ValuesById {
    return Object.fromEntries(this.table.ids.map((id, index) => [id, values[index]]));
  }

  private detailsOf(live: LiveValues, others = this.mainThreadDetails): StateDetails {
    const calibrated = this.calibrationIds.filter((id) => live.isUserSet[this.table.indexOf(id)]);
    return { ...others, presetKey: live.presetKey, calibrated };
  }

  private readonly sendPrograms = (): void => {
    const { programChange } = this.mainThreadDetails;
    // The page's library outlives this instance, so it holds a listener only while one is needed.
    if (programChange === undefined)
      this.userPresets.removeEventListener('change', this.sendPrograms);
    else
      this.userPresets.addEventListener('change', this.sendPrograms, {
        signal: this.untilReleased,
      });
    const table = programChange === undefined ? undefined : this.programTable(programChange);
    this.port.send({ kind: 'programs', table });
  };

  private programTable(channel: ProgramTable['channel']): ProgramTable {
    const { ids } = this.table;
    const programs = this.presets.programs.map(({ key, values }) => ({
      presetKey: key,
      values: Float64Array.from(ids, (id) => (this.isAlwaysLocked(id) ? NaN : (values[id] ?? NaN))),
    }));
    const calibrationIndices = ids.flatMap((id, index) => (this.locksItself(id) ? [index] : []));
    return { channel, programs, calibrationIndices };
  }
}
