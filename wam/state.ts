/** The version and the parameter values of a saved state. `state-details.ts` handles its other fields. */
import type { ParameterTable } from '../shared-dsp/src/declaration/table.ts';
import { type Change, isRecord, readDataMap } from './parameter-data.ts';

/** Raise this only together with a migration, and a fixture in test/fixtures/states/. */
export const STATE_VERSION = 1;

/** The values that a state sets. Throws, with the cause, unless all of them can be read. */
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
  return isWhole(table, changes) ? [...missingDefaults(table, changes), ...changes] : changes;
}

/** A state with every parameter of the first release is whole, and replaces the current one. Others merge. */
export function isWhole(table: ParameterTable, changes: readonly Change[]): boolean {
  const oldest = changes.map(([index]) => index).filter((index) => index < table.firstReleaseCount);
  return new Set(oldest).size === table.firstReleaseCount;
}

/** The defaults of the parameters that were added after the state was saved. */
function missingDefaults(table: ParameterTable, changes: readonly Change[]): Change[] {
  const given = new Set(changes.map(([index]) => index));
  return table.ranges.flatMap((range, index): Change[] =>
    given.has(index) ? [] : [[index, range.defaultValue]],
  );
}

export function unreadable(cause: string): Error {
  return new Error(`The state cannot be read: ${cause}.`);
}

/** Names a JSON value's type for an error message. */
export function describe(value: unknown): string {
  if (value === undefined) return 'missing';
  if (value === null || typeof value === 'number') return String(value);
  if (typeof value === 'object') return Array.isArray(value) ? 'an array' : 'an object';
  return `a ${typeof value}`;
}
