import { MAX_PENDING_EVENTS } from '../events.ts';

const FRAME = 0;
const ORDER = 1;
const TARGET = 2;
const VALUE = 3;
/** The next event of the same run, or the next free record. */
const LINK = 4;
const FIELDS = 5;
const NONE = -1;
const INITIAL_CAPACITY = 128;

/**
 * Pending events, earliest first and in order of arrival within a frame. They live in typed arrays,
 * so a song's worth of automation gives the garbage collector nothing to trace.
 *
 * Events that arrive in time order, as a lane's do, are linked into a run, and only the head of each
 * run is in the heap. An event then costs the same however long its lane is.
 */
export class EventQueue {
  size = 0;
  /** Each event is a record of `FIELDS` numbers, and is identified by its offset in this array. */
  records = new Float64Array(INITIAL_CAPACITY * FIELDS);
  private heads = new Int32Array(INITIAL_CAPACITY);
  private runCount = 0;
  private newest = NONE;
  private firstFree = NONE;
  private arrivals = 0;

  get nextFrame(): number {
    return this.records[this.heads[0] + FRAME];
  }

  get nextTarget(): number {
    return this.records[this.heads[0] + TARGET] | 0;
  }

  /** Where the next event's value is in `records`. Returning the value itself could box it, which allocates. */
  get nextValueOffset(): number {
    return this.heads[0] + VALUE;
  }

  /** False if the queue is full. */
  push(frame: number, target: number, value: number): boolean {
    if (this.size >= MAX_PENDING_EVENTS) return false;
    const record = this.takeRecord();
    const { records, newest } = this;
    records[record + FRAME] = frame;
    records[record + ORDER] = this.arrivals++;
    records[record + TARGET] = target;
    records[record + VALUE] = value;
    records[record + LINK] = NONE;
    if (newest !== NONE && records[newest + FRAME] <= frame) records[newest + LINK] = record;
    else this.addRun(record);
    this.newest = record;
    return true;
  }

  removeNext(): void {
    if (this.size === 1) return this.clear();
    const { records, heads } = this;
    const record = heads[0];
    const follower = records[record + LINK] | 0;
    this.replaceFirstRun(follower === NONE ? heads[--this.runCount] : follower);
    if (record === this.newest) this.newest = NONE;
    records[record + LINK] = this.firstFree;
    this.firstFree = record;
    this.size--;
  }

  clear(): void {
    this.size = this.runCount = this.arrivals = 0;
    this.newest = this.firstFree = NONE;
  }

  private takeRecord(): number {
    const free = this.firstFree;
    if (free !== NONE) this.firstFree = this.records[free + LINK] | 0;
    else if (this.size === this.heads.length) this.grow();
    // If no record is free, the records in use are exactly the first `size`.
    const record = free === NONE ? this.size * FIELDS : free;
    this.size++;
    return record;
  }

  private grow(): void {
    const { records, heads } = this;
    this.records = new Float64Array(2 * records.length);
    this.heads = new Int32Array(2 * heads.length);
    this.records.set(records);
    this.heads.set(heads);
  }

  private addRun(record: number): void {
    const { heads } = this;
    let hole = this.runCount++;
    for (; hole > 0 && this.precedes(record, heads[(hole - 1) >> 1]); hole = (hole - 1) >> 1) {
      heads[hole] = heads[(hole - 1) >> 1];
    }
    heads[hole] = record;
  }

  private replaceFirstRun(record: number): void {
    const { heads, runCount } = this;
    let hole = 0;
    for (let child = 1; child < runCount; child = 2 * hole + 1) {
      if (child + 1 < runCount && this.precedes(heads[child + 1], heads[child])) child++;
      if (this.precedes(record, heads[child])) break;
      heads[hole] = heads[child];
      hole = child;
    }
    heads[hole] = record;
  }

  private precedes(a: number, b: number): boolean {
    const { records } = this;
    const aFrame = records[a + FRAME];
    const bFrame = records[b + FRAME];
    return aFrame < bFrame || (aFrame === bFrame && records[a + ORDER] < records[b + ORDER]);
  }
}
