/** The part of a state that the audio thread can change, through automation and MIDI. */
import type { ParameterTable } from '../shared-dsp/src/declaration/table.ts';
import type { Change } from './parameter-data.ts';

/** The processor holds the original, and the node keeps a copy. */
export interface LiveValues {
  /** By parameter index. */
  readonly values: Float64Array;
  /** 1 for each parameter that something other than a preset has changed since a preset last set it. */
  readonly isUserSet: Uint8Array;
  /** The preset that the values started from. */
  presetKey: string | undefined;
}

export interface ValueWrite {
  /** Each change of value also sets the parameter's `isUserSet`. */
  readonly changes: readonly Change[];
  /** Values for `isUserSet`, which override those that `changes` sets. */
  readonly userSetFlags?: readonly Change[];
  /** Null clears the preset, and undefined leaves it alone. */
  readonly presetKey?: string | null;
}

export function initialLiveValues({ ranges }: ParameterTable, values: Float64Array): LiveValues {
  const isUserSet = Uint8Array.from(ranges, (range, i) => Number(values[i] !== range.defaultValue));
  return { values, isUserSet, presetKey: undefined };
}

export function applyWrite(live: LiveValues, write: ValueWrite): void {
  for (const [index, value] of write.changes) {
    if (live.values[index] !== value) live.isUserSet[index] = 1;
    live.values[index] = value;
  }
  for (const [index, flag] of write.userSetFlags ?? []) live.isUserSet[index] = flag;
  if (write.presetKey !== undefined) live.presetKey = write.presetKey ?? undefined;
}
