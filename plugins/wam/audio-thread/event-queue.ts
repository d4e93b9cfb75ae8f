import { MAX_PENDING_EVENTS } from '../events.ts';

const FRAME = 0;
const ORDER = 1;
const TARGET = 2;
const VALUE = 3;
const FIELDS = 4;
const INITIAL_CAPACITY = 128;

/**
 * Pending events, earliest first and in order of arrival within a frame. A binary heap in one typed
 * array, so that a song's worth of automation gives the garbage collector nothing to trace.
 */
export class EventQueue {
  size = 0;
  private heap = new Float64Array(INITIAL_CAPACITY * FIELDS);
  private arrivals = 0;

  get nextFrame(): number {
    return this.heap[FRAME];
  }

  get nextTarget(): number {
    return this.heap[TARGET];
  }

  get nextValue(): number {
    return this.heap[VALUE];
  }

  /** False if the queue is full. */
  push(frame: number, target: number, value: number): boolean {
    if (this.size >= MAX_PENDING_EVENTS) return false;
    if (this.size * FIELDS === this.heap.length) {
      const larger = new Float64Array(2 * this.heap.length);
      larger.set(this.heap);
      this.heap = larger;
    }
    const { heap } = this;
    let hole = this.size++;
    // The newcomer arrived last, so it passes only later frames.
    while (hole > 0 && heap[((hole - 1) >> 1) * FIELDS + FRAME] > frame) {
      this.move((hole - 1) >> 1, hole);
      hole = (hole - 1) >> 1;
    }
    heap[hole * FIELDS + FRAME] = frame;
    heap[hole * FIELDS + ORDER] = this.arrivals++;
    heap[hole * FIELDS + TARGET] = target;
    heap[hole * FIELDS + VALUE] = value;
    return true;
  }

  removeNext(): void {
    const last = --this.size;
    let hole = 0;
    for (let child = 1; child < last; child = 2 * hole + 1) {
      if (child + 1 < last && this.precedes(child + 1, child)) child++;
      if (this.precedes(last, child)) break;
      this.move(child, hole);
      hole = child;
    }
    this.move(last, hole);
    if (last === 0) this.arrivals = 0;
  }

  clear(): void {
    this.size = 0;
    this.arrivals = 0;
  }

  private precedes(a: number, b: number): boolean {
    const { heap } = this;
    const lead = heap[b * FIELDS + FRAME] - heap[a * FIELDS + FRAME];
    return lead > 0 || (lead === 0 && heap[a * FIELDS + ORDER] < heap[b * FIELDS + ORDER]);
  }

  private move(from: number, to: number): void {
    const { heap } = this;
    for (let field = 0; field < FIELDS; field++)
      heap[to * FIELDS + field] = heap[from * FIELDS + field];
  }
}
