/** A simple model of what a rack's tab should hold. It shares no code with the rack. */
import { isDeepStrictEqual } from 'node:util';
import { DEFINITIONS } from '../../plugins/definitions.ts';

type Values = Record<string, number>;

export interface ModelUnit {
  /** Tells two units of one effect apart, from one step of the history to the next. */
  serial: number;
  effect: string;
  values: Values;
  preset?: string;
  side: 'A' | 'B';
  otherSide?: { values: Values; preset?: string };
  locks: Record<string, boolean>;
  /** The parameters that follow the test's one MIDI controller. */
  learned: string[];
  panelSize: string;
  lanes: { parameter: string; points: number[][] }[];
}

export interface ModelWork {
  tempoBpm: number;
  source: { name: string; isFile: boolean; sampleRateHz: number };
  chain: ModelUnit[];
}

export const parametersOf = ({ effect }: { effect: string }) => DEFINITIONS[effect].parameters;

export const defaultsOf = (unit: { effect: string }): Values =>
  Object.fromEntries(
    Object.entries<any>(parametersOf(unit)).map(([id, { defaultValue }]) => [id, defaultValue]),
  );

/** Bypass belongs to neither side of A/B. */
const withoutBypass = (values: Values): Values =>
  Object.fromEntries(Object.entries(values).filter(([id]) => id !== 'bypass'));

export const builtIn = (name: string) => ({ name, isFile: false, sampleRateHz: 48000 });

let serials = 0;
export const newSerial = () => serials++;

/** Reads a unit of a settings file. */
export function unitFrom({ plugin, state = {}, lanes = [] }: any): ModelUnit {
  const effect = plugin.replace('outboard.', '');
  const given = Object.entries<any>(state.parameterValues ?? {}).map(([id, x]) => [id, x.value]);
  const { values, preset } = state.otherSide ?? {};
  return {
    serial: newSerial(),
    effect,
    values: { ...defaultsOf({ effect }), ...Object.fromEntries(given) },
    preset: state.preset,
    side: state.side ?? 'A',
    otherSide: values && {
      values: { ...withoutBypass(defaultsOf({ effect })), ...values },
      preset,
    },
    locks: state.locks ?? {},
    learned: Object.keys(state.midi ?? {}),
    panelSize: state.panelSize ?? 'normal',
    lanes,
  };
}

/** Settings choose built-in material, but leave the user's own file alone. */
export const workFrom = (settings: any, source: ModelWork['source']): ModelWork => ({
  tempoBpm: settings.tempoBpm ?? 120,
  source: source.isFile || !settings.source ? source : builtIn(settings.source),
  chain: settings.chain.map(unitFrom),
});

export const isLocked = (unit: ModelUnit, id: string): boolean =>
  unit.locks[id] ?? parametersOf(unit)[id].startsLocked ?? false;

export const hasLane = ({ lanes }: ModelUnit, id: string) =>
  lanes.some(({ parameter }) => parameter === id);

const activeSide = ({ values, preset }: ModelUnit) => ({ values: withoutBypass(values), preset });

/** The first change of the sound keeps the settings from before it as the other side of A/B. */
export function setValues(unit: ModelUnit, values: Values) {
  const changes = Object.entries(values).some(([id, value]) => unit.values[id] !== value);
  if (changes) unit.otherSide ??= activeSide(unit);
  Object.assign(unit.values, values);
}

export function loadPreset(unit: ModelUnit, name: string) {
  const { values } = DEFINITIONS[unit.effect].presets.find((preset) => preset.name === name);
  const wanted = Object.entries<number>({ ...defaultsOf(unit), ...values }).filter(
    ([id]) => !isLocked(unit, id) && !parametersOf(unit)[id].keptByPresets,
  );
  setValues(unit, Object.fromEntries(wanted));
  unit.preset = name;
}

export function switchSides(unit: ModelUnit) {
  const { values, preset } = unit.otherSide ?? activeSide(unit);
  unit.otherSide = activeSide(unit);
  Object.assign(unit.values, values);
  unit.preset = preset;
  unit.side = unit.side === 'A' ? 'B' : 'A';
}

export function toggleLock(unit: ModelUnit, id: string) {
  if (id in unit.locks) delete unit.locks[id];
  else unit.locks[id] = !isLocked(unit, id);
}

const withoutSerials = (work: ModelWork) => ({
  ...work,
  chain: work.chain.map((unit) => ({ ...unit, serial: 0 })),
});

export class ModelHistory {
  steps: ModelWork[];
  index = 0;
  /** False until the tab has changed anything, and so has work of its own in storage. */
  hasSaved = false;

  constructor(start: ModelWork) {
    this.steps = [structuredClone(start)];
  }

  get present() {
    return this.steps[this.index];
  }

  /** An edit that changes nothing is no step. */
  edit(change: (work: ModelWork) => unknown) {
    const work = structuredClone(this.present);
    change(work);
    this.hasSaved = true;
    if (isDeepStrictEqual(withoutSerials(work), withoutSerials(this.present)))
      this.steps[this.index] = work;
    else this.steps = [...this.steps.slice(0, ++this.index), work];
  }

  undoOrRedo(direction: number) {
    if (this.steps[this.index + direction]) this.index += direction;
  }

  /** A controller's move is no step, so the steps around the present one that had its value follow it. */
  moveController(valueOf: (unit: ModelUnit, id: string) => number) {
    for (const unit of this.present.chain) {
      for (const id of unit.learned.filter((each) => !hasLane(unit, each))) {
        const [before, after] = [unit.values[id], valueOf(unit, id)];
        for (const direction of [-1, 1]) {
          for (let at = this.index + direction; this.steps[at]; at += direction) {
            const same = this.steps[at].chain.find(({ serial }) => serial === unit.serial);
            if (same?.values[id] !== before) break;
            same.values[id] = after;
          }
        }
        unit.values[id] = after;
      }
    }
  }
}
