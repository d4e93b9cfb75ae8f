/** A model of what docs/presets.md says about presets, locks, A/B and undo. It has no threads and no JSON. */
type Values = Record<string, number>;

interface Facts {
  /** Every value that each preset sets, by the preset's name. */
  presets: Record<string, Values>;
  calibrationIds: readonly string[];
  startLockedIds: readonly string[];
}

/** The fields are flat, such as `value drive` and `calibrated input`, so an undo step is a few of them. */
type Fields = Record<string, any>;

const prefixed = (prefix: string, entries: [string, unknown][]): Fields =>
  Object.fromEntries(entries.map(([id, x]) => [`${prefix} ${id}`, x]));

export class StateModel {
  fields: Fields;
  /** How many changes the user has made, which is how often the host must have been told. */
  changeCount = 0;
  undoSteps: Fields[] = [];
  redoSteps: Fields[] = [];
  private readonly ids: string[];

  constructor(
    private readonly facts: Facts,
    values: Values,
    preset: string,
  ) {
    this.ids = Object.keys(values);
    const calibration = facts.calibrationIds.map((id): [string, boolean] => [id, false]);
    this.fields = {
      ...prefixed('value', Object.entries(values)),
      ...prefixed('calibrated', calibration),
      ...{ preset, locks: {}, side: 'A', otherSide: undefined },
    };
  }

  get values(): Values {
    return Object.fromEntries(this.ids.map((id) => [id, this.fields[`value ${id}`]]));
  }

  /** The text of the closed preset menu. */
  get shownPreset(): string {
    const name = this.presetName;
    return this.differences(name).length > 0 ? `* ${name}` : name;
  }

  isLocked(id: string): boolean {
    const { locks, [`calibrated ${id}`]: isCalibrated } = this.fields;
    return locks[id] ?? isCalibrated ?? this.facts.startLockedIds.includes(id);
  }

  /** The ids whose values differ from a preset's. */
  differences(name: string): string[] {
    const preset = this.facts.presets[name];
    return Object.keys(preset).filter((id) => preset[id] !== this.fields[`value ${id}`]);
  }

  drag(id: string, value: number) {
    const preset = id in this.facts.presets[this.presetName] ? this.presetName : this.fields.preset;
    this.edit({ ...this.valueFields({ [id]: value }, true), preset });
  }

  choosePreset(name: string) {
    this.edit(this.presetFields(name));
  }

  toggleLock(id: string) {
    const locks = { ...this.fields.locks, [id]: !this.isLocked(id) };
    this.edit({ locks });
  }

  switchSides() {
    const { otherSide = this.activeSide, side } = this.fields;
    this.edit({ ...otherSide, otherSide: this.activeSide, side: side === 'A' ? 'B' : 'A' });
  }

  copyToOtherSide() {
    this.edit({ otherSide: this.activeSide });
  }

  undo() {
    this.travel(this.undoSteps, this.redoSteps);
  }

  redo() {
    this.travel(this.redoSteps, this.undoSteps);
  }

  /** Automation and `setParameterValues` are no undo steps. */
  automate(id: string, value: number) {
    Object.assign(this.fields, this.automationFields(id, value));
  }

  changeProgram(name: string) {
    Object.assign(this.fields, this.presetFields(name));
  }

  /** A host's `setState` is an undo step, but only once the user has made one. */
  setState(fields: Fields) {
    const hasHistory = this.undoSteps.length + this.redoSteps.length > 0;
    if (hasHistory) this.record(fields);
    Object.assign(this.fields, fields);
  }

  automationFields(id: string, value: number): Fields {
    return value === this.values[id] ? {} : this.valueFields({ [id]: value }, true);
  }

  /** Reopening a project loses the history, and nothing else. */
  reopen() {
    [this.undoSteps, this.redoSteps, this.changeCount] = [[], [], 0];
  }

  /** The chosen preset, unless the values have left it and become exactly another one. */
  private get presetName(): string {
    const { preset } = this.fields;
    if (this.differences(preset).every((id) => this.isLocked(id))) return preset;
    const names = Object.keys(this.facts.presets);
    return names.find((name) => this.differences(name).length === 0) ?? preset;
  }

  private get activeSide(): Fields {
    const isOfSide = (key: string) => /^(value|calibrated) |^preset$/.test(key);
    const entries = Object.entries(this.fields);
    return Object.fromEntries(entries.filter(([key]) => isOfSide(key) && key !== 'value bypass'));
  }

  private valueFields(values: Values, isCalibrated: boolean): Fields {
    const ids = this.facts.calibrationIds.filter((id) => id in values);
    const flags = ids.map((id): [string, boolean] => [id, isCalibrated]);
    return { ...prefixed('value', Object.entries(values)), ...prefixed('calibrated', flags) };
  }

  private presetFields(preset: string): Fields {
    const unlocked = Object.entries(this.facts.presets[preset]).filter(
      ([id]) => !this.isLocked(id),
    );
    return { ...this.valueFields(Object.fromEntries(unlocked), false), preset };
  }

  private changedKeys(fields: Fields): string[] {
    const isSame = (key: string) =>
      JSON.stringify(fields[key]) === JSON.stringify(this.fields[key]);
    return Object.keys(fields).filter((key) => !isSame(key));
  }

  private edit(fields: Fields) {
    const changesSound = this.changedKeys(fields).some((key) => /^value (?!bypass)/.test(key));
    if (changesSound && !this.fields.otherSide) fields = { otherSide: this.activeSide, ...fields };
    if (this.record(fields)) this.changeCount++;
    Object.assign(this.fields, fields);
  }

  /** Saves what `fields` is about to overwrite. False if that is nothing. */
  private record(fields: Fields): boolean {
    const keys = this.changedKeys(fields);
    if (keys.length === 0) return false;
    // Whether a value is the user's calibration is undone with that value.
    const flags = keys.map((key) => key.replace(/^value/, 'calibrated'));
    this.undoSteps.push(this.pick([...keys, ...flags]));
    this.redoSteps = [];
    return true;
  }

  private travel(from: Fields[], to: Fields[]) {
    const step = from.pop();
    if (!step) return;
    to.push(this.pick(Object.keys(step)));
    Object.assign(this.fields, step);
    this.changeCount++;
  }

  private pick(keys: string[]): Fields {
    return Object.fromEntries(Object.entries(this.fields).filter(([key]) => keys.includes(key)));
  }
}
