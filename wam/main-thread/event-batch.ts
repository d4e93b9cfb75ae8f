import type { WamEvent } from '@webaudiomodules/api';
import type { ParameterTable } from '../../shared-dsp/src/declaration/table.ts';
import { EventReader, MAX_PENDING_EVENTS, PASS_THROUGH, QUEUE_FULL } from '../events.ts';
import type { Command } from '../protocol.ts';

const MIN_TIMES_BEFORE_PRUNING = 4096;
const MAX_NESTING = 8;

/** Validates the main thread's events, and packs them into one message. */
export class EventBatch {
  private readonly reader: EventReader;
  private packed: number[] = [];
  private passThrough: WamEvent[] = [];
  /** The times of events that may still be pending, so that `add` can throw when the queue would overflow. */
  private times: number[] = [];
  private pruneAtLength = MIN_TIMES_BEFORE_PRUNING;

  constructor(table: ParameterTable) {
    this.reader = new EventReader(table);
  }

  /** Adds the valid events. If there are too many, it throws and adds none. */
  add(events: readonly unknown[], nowSeconds: number): void {
    if (this.times.length + events.length > this.pruneAtLength) this.prune(nowSeconds);
    const { reader, packed, passThrough, times } = this;
    const lengths = [packed.length, passThrough.length, times.length];
    for (const event of events) {
      if (!reader.read(event) || (reader.target === PASS_THROUGH && !this.keepCopy(event)))
        continue;
      packed.push(reader.timeSeconds, reader.target, reader.value);
      times.push(reader.timeSeconds > nowSeconds ? reader.timeSeconds : nowSeconds);
    }
    if (times.length <= MAX_PENDING_EVENTS) return;
    [packed.length, passThrough.length, times.length] = lengths;
    throw new RangeError(QUEUE_FULL);
  }

  /** The message for what has been added since the last one, if anything has. */
  take(): Extract<Command, { kind: 'schedule' }> | undefined {
    if (this.packed.length === 0) return undefined;
    const packed = Float64Array.from(this.packed);
    this.packed = [];
    return { kind: 'schedule', packed, passThrough: this.passThrough.splice(0) };
  }

  clear(): void {
    this.packed = [];
    this.passThrough = [];
    this.times = [];
    this.pruneAtLength = MIN_TIMES_BEFORE_PRUNING;
  }

  /** Copies the event, since the host may reuse it. False if it cannot be sent, which would lose the whole batch. */
  private keepCopy(event: unknown): boolean {
    try {
      const copy = structuredClone(event);
      return isPlainData(copy, MAX_NESTING) && this.passThrough.push(copy as WamEvent) > 0;
    } catch {
      return false;
    }
  }

  private prune(nowSeconds: number): void {
    this.times = this.times.filter((time) => time >= nowSeconds);
    const doubled = Math.max(2 * this.times.length, MIN_TIMES_BEFORE_PRUNING);
    this.pruneAtLength = Math.min(doubled, MAX_PENDING_EVENTS);
  }
}

/** A Blob or shared memory can be cloned here, but never arrives in a worklet. */
function isPlainData(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null || value instanceof ArrayBuffer) return true;
  if (ArrayBuffer.isView(value)) return value.buffer instanceof ArrayBuffer;
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return isPlain && depth > 0 && Object.values(value).every((each) => isPlainData(each, depth - 1));
}
