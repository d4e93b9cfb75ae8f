import { accept } from '../../shared-dsp/src/declaration/range.ts';
import {
  type InstanceState,
  isEmptyPatch,
  type StatePatch,
} from '../main-thread/instance-state.ts';
import type { EffectNode } from '../main-thread/node.ts';
import { type ValuesById, withoutBypass } from '../parameter-data.ts';
import type { PresetEntry, PresetList } from '../presets/preset-list.ts';
import type { Controller, HostHistory, PanelSize } from '../public-types.ts';
import type { CompareSide, StateDetails } from '../state-details.ts';
import { UndoHistory } from './history.ts';
import { type PresetStatus, presetStatusOf } from './preset-status.ts';

/**
 * Makes every change that the user asks of a panel: it updates the state, records the undo step and tells
 * the host. The plugin owns it, so the history outlasts a panel that the host closes.
 *
 * @fires change - The state or the history has changed, other than by automation or `setParameterValues`.
 * @fires preset-load - A preset was loaded. `detail` holds the values that locks kept it from setting.
 */
export class Editor extends EventTarget {
  private readonly state: InstanceState;
  private readonly ownHistory = new UndoHistory((patch) => this.restore(patch));
  /** The gesture of the last undo step, as long as more edits may join that step. */
  private lastGesture: object | undefined;

  constructor(readonly node: EffectNode) {
    super();
    this.state = node.state;
    node.observer = {
      beforeSetState: (patch) => this.recordHostState(patch),
      onHostChange: () => {
        if (node.hostHistory) this.ownHistory.clear();
        this.notify();
      },
      onProgramChange: () => {
        this.notify();
        this.announceLoad(this.presets.find(this.state.details.presetKey)?.values ?? {});
      },
    };
  }

  get values(): ValuesById {
    return this.state.values;
  }

  get side(): 'A' | 'B' {
    return this.state.details.side;
  }

  get panelSize(): PanelSize {
    return this.state.details.panelSize;
  }

  get programChange(): StateDetails['programChange'] {
    return this.state.details.programChange;
  }

  get matchedSpace(): StateDetails['matchedSpace'] {
    return this.state.details.matchedSpace;
  }

  get presets(): PresetList {
    return this.state.presets;
  }

  get presetStatus(): PresetStatus {
    return presetStatusOf(this.state);
  }

  /** The host's history if the host has supplied one, and otherwise the plugin's own. */
  get history(): Omit<HostHistory, keyof EventTarget> {
    return this.node.hostHistory ?? this.ownHistory;
  }

  isLocked(id: string): boolean {
    return this.state.isLocked(id);
  }

  controllerOf(id: string): Controller | undefined {
    return this.state.details.midi[id];
  }

  /** Sets values, whether locked or not. Consecutive calls with the same `gesture` are one undo step. */
  set(wanted: Partial<ValuesById>, gesture?: object): void {
    const values = this.accepted(wanted);
    const ids = Object.keys(values);
    // A measurement that confirms the current value is a calibration too.
    const calibration = this.state.calibrationOf(ids, ids);
    // If the values equal a preset that was never chosen, the first edit records it as their origin.
    const { entry } = this.presetStatus;
    const departs = ids.some(
      (id) => entry && id in entry.values && values[id] !== entry.values[id],
    );
    this.edit({ values, calibration, details: departs ? { presetKey: entry?.key } : {} }, gesture);
  }

  /** Loads a preset's values into the unlocked controls. Returns the ids that locks held back. */
  choosePreset({ key, values }: PresetEntry): string[] {
    return this.load(values, key);
  }

  /** Loads values as a preset would, but under no preset's name. Returns the ids that locks held back. */
  loadValues(values: Partial<ValuesById>, details?: Pick<StateDetails, 'matchedSpace'>): string[] {
    return this.load(this.accepted(values), undefined, details);
  }

  forgetMatchedSpace(): void {
    this.edit({ values: {}, details: { matchedSpace: undefined } });
  }

  /** Loads the next or the previous preset, and wraps around at either end. */
  stepPreset(by: 1 | -1): void {
    const { entries } = this.presets;
    const { index } = this.presetStatus;
    // The defaults equal a preset far down the menu, so a first step goes to the best ones at the top.
    const startsAtTop = by > 0 && index > 0 && this.isAtDefaults;
    const next = startsAtTop ? 0 : index < 0 && by < 0 ? -1 : index + by;
    this.choosePreset(entries.at(next % entries.length)!);
  }

  switchSides(): void {
    const { activeSide } = this;
    const { values, calibrated, ...origin } = this.state.details.otherSide ?? activeSide;
    const calibration = this.state.calibrationOf(Object.keys(values), calibrated);
    const side = this.side === 'A' ? 'B' : 'A';
    this.edit({ values, calibration, details: { ...origin, side, otherSide: activeSide } });
  }

  copyToOtherSide(): void {
    this.edit({ values: {}, details: { otherSide: this.activeSide } });
  }

  toggleLock(id: string): void {
    this.edit({ values: {}, details: { locks: this.locksWith([id], !this.isLocked(id)) } });
  }

  /** Unlocks the controls that held back these values of a preset, and sets them. */
  unlockAndLoad(values: ValuesById): void {
    const locks = this.locksWith(Object.keys(values), false);
    // With no entry in `locks`, a calibration parameter locks itself again when the user next sets it.
    for (const id of this.state.calibrationIds) if (id in values) delete locks[id];
    this.edit({ values, calibration: this.uncalibrated(values), details: { locks } });
  }

  setController(id: string, controller: Controller | undefined, gesture?: object): void {
    const midi = { ...this.state.details.midi };
    if (controller) midi[id] = controller;
    else delete midi[id];
    this.edit({ values: {}, details: { midi } }, gesture);
  }

  forgetController(id: string): void {
    this.setController(id, undefined);
  }

  setProgramChange(programChange: StateDetails['programChange']): void {
    this.edit({ values: {}, details: { programChange } });
  }

  /** The size is saved in the state, but is not an undo step. */
  setPanelSize(panelSize: PanelSize): void {
    if (panelSize !== this.panelSize) this.commit({ values: {}, details: { panelSize } });
  }

  /**
   * Runs a change to the user's presets, which is not an undo step. The host is told if its state changes.
   *
   * @param change Returns the details that follow from the change, such as the settings' new name.
   */
  changeUserPresets(change: (details: StateDetails) => StatePatch['details'] | void): void {
    const carried = (): string => JSON.stringify(this.state.userPresets.unstored);
    const before = carried();
    const patch = { values: {}, details: change(this.state.details) ?? {} };
    if (carried() !== before || !isEmptyPatch(this.state.changesIn(patch))) this.commit(patch);
  }

  undo(): void {
    this.history.undo();
    this.notify();
  }

  redo(): void {
    this.history.redo();
    this.notify();
  }

  private get activeSide(): CompareSide {
    const { presetKey, calibrated } = this.state.details;
    return { values: withoutBypass(this.values), presetKey, calibrated };
  }

  /** True until a preset is chosen or a control that presets set is moved. */
  private get isAtDefaults(): boolean {
    const { parameters } = this.node.definition;
    const isUntouched = ([id, value]: [string, number]): boolean =>
      value === parameters[id].defaultValue || parameters[id].keptByPresets || this.isLocked(id);
    const hasPreset = this.state.details.presetKey !== undefined;
    return !hasPreset && Object.entries(this.values).every(isUntouched);
  }

  private accepted(wanted: Partial<ValuesById>): ValuesById {
    const { parameters } = this.node.definition;
    const entries = Object.entries(wanted).map(([id, value]) => [
      id,
      accept(parameters[id], value),
    ]);
    return Object.fromEntries(entries.filter(([, value]) => !Number.isNaN(value)));
  }

  private locksWith(ids: readonly string[], isLocked: boolean): Record<string, boolean> {
    const locks = { ...this.state.details.locks };
    for (const id of ids) {
      // A calibration parameter keeps its entry, or its next change would lock it again.
      const isCalibration = this.state.calibrationIds.includes(id);
      if (!isCalibration && isLocked === this.state.startsLocked(id)) delete locks[id];
      else locks[id] = isLocked;
    }
    return locks;
  }

  /** A value that comes from a preset is not the user's calibration. */
  private uncalibrated(presetValues: ValuesById): StatePatch['calibration'] {
    return this.state.calibrationOf(Object.keys(presetValues), []);
  }

  private load(
    wanted: ValuesById,
    presetKey: string | undefined,
    details?: StatePatch['details'],
  ): string[] {
    const values = Object.fromEntries(Object.entries(wanted).filter(([id]) => !this.isLocked(id)));
    const calibration = this.uncalibrated(values);
    this.edit({ values, calibration, details: { ...details, presetKey } });
    return this.announceLoad(wanted);
  }

  private announceLoad(wanted: ValuesById): string[] {
    const { values } = this;
    const held = Object.entries(wanted).filter(([id, x]) => x !== values[id] && this.isLocked(id));
    this.dispatchEvent(new CustomEvent('preset-load', { detail: Object.fromEntries(held) }));
    return held.map(([id]) => id);
  }

  /** Applies a patch as an undo step, unless it changes nothing. */
  private edit(wanted: StatePatch, gesture?: object): void {
    const patch = this.withSideB(wanted);
    const changes = this.state.changesIn(patch);
    if (isEmptyPatch(changes)) return;
    const continuesGesture = gesture !== undefined && gesture === this.lastGesture;
    if (!this.node.hostHistory)
      this.ownHistory.record(this.state.inverseOf(changes), continuesGesture);
    this.commit(patch, gesture);
  }

  /** The first edit of the sound saves the settings from before it as the other side of A/B. */
  private withSideB(patch: StatePatch): StatePatch {
    if (this.state.details.otherSide) return patch;
    const changedIds = Object.keys(withoutBypass(this.state.changesIn(patch).values));
    if (changedIds.length === 0) return patch;
    return { ...patch, details: { otherSide: this.activeSide, ...patch.details } };
  }

  private restore(patch: StatePatch): StatePatch {
    const inverse = this.state.inverseOf(patch);
    this.commit(patch);
    return inverse;
  }

  private commit(patch: StatePatch, gesture?: object): void {
    const continuesGesture = gesture !== undefined && gesture === this.lastGesture;
    const changedValues = this.state.changesIn(patch).values;
    const parameterIds = Object.keys(patch.values);
    this.lastGesture = gesture;
    // Unchanged values are sent too, since automation may have moved them since the last poll.
    void this.state.apply(patch);
    this.node.announceEdit(changedValues, { continuesGesture, parameterIds });
    this.notify();
  }

  /** Makes a host's `setState` a step of its own, so that undoing earlier edits cannot mix with it. */
  private recordHostState(patch: StatePatch): void {
    const { ownHistory, panelSize } = this;
    const changes = this.state.changesIn({ ...patch, details: { ...patch.details, panelSize } });
    if (isEmptyPatch(changes)) return;
    this.lastGesture = undefined;
    // With no edits yet, the host is opening a project, and Undo should not lead back to the defaults.
    if (ownHistory.canUndo || ownHistory.canRedo)
      ownHistory.record(this.state.inverseOf(changes), false);
  }

  private notify(): void {
    this.dispatchEvent(new Event('change'));
  }
}
