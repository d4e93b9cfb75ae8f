import { accept } from '../shared-dsp/src/declaration/range.ts';
import type { ParameterTable } from '../shared-dsp/src/declaration/table.ts';
import { isRecord } from './parameter-data.ts';

export const MAX_PENDING_EVENTS = 1_000_000;
export const QUEUE_FULL =
  'No more than 1,000,000 events can be pending. Schedule them in parts, or call clearEvents().';

/** The target of an event that moves no parameter, and is passed downstream. */
export const PASS_THROUGH = -1;
/** A packed event is three numbers: time, target and value. */
export const PACKED_FIELDS = 3;

const PASS_THROUGH_TYPES: ReadonlySet<unknown> = new Set([
  'wam-transport',
  'wam-midi',
  'wam-sysex',
  'wam-mpe',
  'wam-osc',
]);

/** Validates events on either thread. The result goes into the reader's fields, so nothing is allocated. */
export class EventReader {
  /** NaN means now. */
  timeSeconds = NaN;
  /** A parameter's index, or `PASS_THROUGH`. */
  target = PASS_THROUGH;
  value = NaN;

  constructor(private readonly table: ParameterTable) {}

  /** False if the event is malformed, or has an unknown type or parameter id. */
  read(event: unknown): boolean {
    try {
      return this.readFields(event);
    } catch {
      // Reading a field can throw, if it has a getter or the event is a proxy.
      return false;
    }
  }

  private readFields(event: unknown): boolean {
    if (!isRecord(event)) return false;
    const { type, time, data } = event;
    if (!isRecord(data)) return false;
    if (time === undefined || time === null) this.timeSeconds = NaN;
    else if (typeof time === 'number' && Number.isFinite(time)) this.timeSeconds = time;
    else return false;

    if (type !== 'wam-automation') {
      this.target = PASS_THROUGH;
      return PASS_THROUGH_TYPES.has(type);
    }
    this.target = this.table.indexOf(data.id);
    if (this.target < 0) return false;
    this.value = accept(this.table.ranges[this.target], data.value, Boolean(data.normalized));
    return !Number.isNaN(this.value);
  }
}
