import type { WamEvent } from '@webaudiomodules/api';

/**
 * Stores pending events other than automation in numbered slots, since the event queue holds only numbers.
 * Slots are reused, because a Map or a shrinking array would allocate as events come and go.
 */
export class EventSlots {
  private events: (WamEvent | undefined)[] = [];
  private freeSlots: number[] = [];
  private freeCount = 0;

  /** Returns the event's slot. */
  put(event: WamEvent): number {
    if (this.freeCount === 0) {
      // Growing both arrays here means that `take` never has to.
      this.freeSlots.push(0);
      return this.events.push(event) - 1;
    }
    const slot = this.freeSlots[--this.freeCount];
    this.events[slot] = event;
    return slot;
  }

  take(slot: number): WamEvent {
    const event = this.events[slot] as WamEvent;
    this.events[slot] = undefined;
    this.freeSlots[this.freeCount++] = slot;
    return event;
  }

  clear(): void {
    if (this.freeCount === this.events.length) return;
    this.events = [];
    this.freeSlots = [];
    this.freeCount = 0;
  }
}
