import type { ParameterTable } from '../shared-dsp/src/declaration/table.ts';
import { type Controller, isController } from './controllers.ts';
import { type Change, dataMap, isRecord, readDataMap } from './parameter-data.ts';
import type { PanelSize, PluginState } from './public-types.ts';

/** Raise it only together with a migration, and a fixture in test/fixtures/states/. */
export const STATE_VERSION = 1;

/** Version 1's first readers skip these. */
export interface SavedAssignments {
  readonly locks?: Readonly<Record<string, boolean>>;
  readonly midi?: Readonly<Record<string, Controller>>;
  readonly panelSize?: PanelSize;
}

export function writeState(table: ParameterTable, values: Float64Array): PluginState {
  return { version: STATE_VERSION, parameterValues: dataMap(table, values) };
}

/** The changes that a state asks for. Throws, with the cause, unless all of it can be read. */
export function readState(table: ParameterTable, state: unknown): Change[] {
  if (!isRecord(state)) throw unreadable(`it is ${describe(state)}, not an object`);
  const { version = 1, parameterValues, ...others } = state;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw unreadable(`its version is ${describe(version)}, not a whole number from 1`);
  }
  if (version > STATE_VERSION) {
    throw unreadable(
      `its format version, ${version}, is newer than ${STATE_VERSION}. Update the plugin to open it`,
    );
  }
  // Hosts pass an empty object when they have nothing saved.
  if (parameterValues === undefined && Object.keys(others).length === 0) return [];
  if (!isRecord(parameterValues)) {
    throw unreadable(`its parameterValues is ${describe(parameterValues)}, not an object`);
  }
  const changes = readDataMap(table, parameterValues);
  const broken = changes.find(([, value]) => Number.isNaN(value));
  if (broken) throw unreadable(`"${table.ids[broken[0]]}" has no finite number as its value`);
  return isWhole(table, changes) ? [...defaultsBeside(table, changes), ...changes] : changes;
}

/** The locks and controllers of a state that `readState` has taken. A whole state replaces both. */
export function readAssignments(
  table: ParameterTable,
  state: unknown,
  changes: readonly Change[],
): SavedAssignments {
  const read = <Entry>(
    field: string,
    isValid: (entry: never) => boolean,
  ): Record<string, Entry> | undefined => {
    const entries = (state as Record<string, unknown>)[field];
    if (entries === undefined) return isWhole(table, changes) ? {} : undefined;
    if (!isRecord(entries)) throw unreadable(`its ${field} is ${describe(entries)}, not an object`);
    const known = Object.entries(entries).filter(([id]) => table.indexOf(id) >= 0);
    const broken = known.find(([, entry]) => !isValid(entry as never));
    if (broken) throw unreadable(`its ${field} entry for "${broken[0]}" is damaged`);
    return JSON.parse(JSON.stringify(Object.fromEntries(known)));
  };
  const { panelSize = isWhole(table, changes) ? 'normal' : undefined } = state as PluginState;
  if (panelSize !== undefined && !['compact', 'normal', 'large'].includes(panelSize)) {
    throw unreadable('its panelSize is not "compact", "normal" or "large"');
  }
  return {
    panelSize,
    locks: read('locks', (entry) => typeof entry === 'boolean'),
    midi: read('midi', isController),
  };
}

/** A state with every parameter of a release is whole. One with fewer merges. */
function isWhole(table: ParameterTable, changes: readonly Change[]): boolean {
  const oldest = changes.map(([index]) => index).filter((index) => index < table.firstReleaseCount);
  return new Set(oldest).size === table.firstReleaseCount;
}

/** The defaults of the parameters that were added after the state was saved. */
function defaultsBeside(table: ParameterTable, changes: readonly Change[]): Change[] {
  const given = new Set(changes.map(([index]) => index));
  return table.ranges.flatMap((range, index): Change[] =>
    given.has(index) ? [] : [[index, range.defaultValue]],
  );
}

function unreadable(cause: string): Error {
  return new Error(`The state cannot be read: ${cause}.`);
}

function describe(value: unknown): string {
  if (value === undefined) return 'missing';
  if (value === null || typeof value === 'number') return String(value);
  if (typeof value === 'object') return Array.isArray(value) ? 'an array' : 'an object';
  return `a ${typeof value}`;
}
