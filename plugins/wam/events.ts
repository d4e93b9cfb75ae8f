import type { WamTransportData } from '@webaudiomodules/api';
import { accept } from '../declaration/range.ts';
import type { ParameterTable } from '../declaration/table.ts';
import { isRecord } from './parameter-data.ts';

/** The target of an event that moves no parameter, and is passed downstream. */
export const PASSING = -1;
/** Time, target and value. */
export const PACKED_FIELDS = 3;

const PASSING_TYPES: ReadonlySet<unknown> = new Set([
  'wam-transport',
  'wam-midi',
  'wam-sysex',
  'wam-mpe',
  'wam-osc',
]);

/** Validates events on either thread. It keeps its result in itself, and so allocates nothing. */
export class EventReader {
  /** NaN means now. */
  timeSeconds = NaN;
  /** A parameter's index, or `PASSING`. */
  target = PASSING;
  value = NaN;

  constructor(private readonly table: ParameterTable) {}

  /** False if the event is malformed, or not for us. */
  read(event: unknown): boolean {
    if (!isRecord(event)) return false;
    const { type, time, data } = event;
    if (!isRecord(data)) return false;
    if (time === undefined || time === null) this.timeSeconds = NaN;
    else if (typeof time === 'number' && Number.isFinite(time)) this.timeSeconds = time;
    else return false;

    if (type !== 'wam-automation') {
      this.target = PASSING;
      return PASSING_TYPES.has(type);
    }
    this.target = this.table.indexOf(data.id);
    if (this.target < 0) return false;
    this.value = accept(this.table.ranges[this.target], data.value, Boolean(data.normalized));
    return !Number.isNaN(this.value);
  }
}

const MAX_TEMPO_BPM = 10000;

/** The song position at a context time, in quarter notes. NaN if the data is unusable. */
export function quarterNotesAt(data: WamTransportData, timeSeconds: number): number {
  const { tempo, currentBar = 0, currentBarStarted = timeSeconds } = data;
  const { timeSigNumerator = 4, timeSigDenominator = 4 } = data;
  const usable =
    [tempo, currentBar, currentBarStarted, timeSigNumerator, timeSigDenominator].every(
      Number.isFinite,
    ) &&
    tempo > 0 &&
    tempo <= MAX_TEMPO_BPM &&
    timeSigNumerator > 0 &&
    timeSigDenominator > 0;
  if (!usable) return NaN;
  const barQuarterNotes = (4 * timeSigNumerator) / timeSigDenominator;
  return currentBar * barQuarterNotes + ((timeSeconds - currentBarStarted) * tempo) / 60;
}
