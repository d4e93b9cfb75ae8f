import type { WamEvent } from '@webaudiomodules/api';
import type { BoundKernel } from '../../shared-dsp/src/bound-kernel.ts';
import { PASS_THROUGH } from '../events.ts';
import type { LiveValues } from '../live-values.ts';
import { EventQueue } from './event-queue.ts';
import { EventSlots } from './event-slots.ts';
import { followTransport } from './follow-transport.ts';
import { MidiFollower } from './midi-follower.ts';
import { scope } from './scope.ts';

/** Runs a kernel block by block, stopping at each event's sample to apply it. */
export class Sequencer {
  /** The first `outgoingCount` are due events to pass downstream. The caller resets the count. */
  readonly outgoing: WamEvent[] = [];
  outgoingCount = 0;
  /** Due events that the main thread listens for. The caller empties the array. */
  readonly echoed: WamEvent[] = [];
  /** Set by every event that comes due. The caller clears it. */
  hasChanges = false;
  readonly midi: MidiFollower;
  /** A flag for each parameter that an event has moved since the last poll. */
  private readonly automated: Uint8Array;
  private echoTypes: readonly string[] = [];
  private echoesAutomation = false;
  private readonly queue = new EventQueue();
  private readonly slots = new EventSlots();
  private readonly sampleRateHz = scope.sampleRate;
  private countedFrames = 0;

  /** @param apply Gives the kernel the value at this index of `live.values`. */
  constructor(
    private readonly ids: readonly string[],
    private readonly live: LiveValues,
    apply: (index: number) => void,
  ) {
    this.automated = new Uint8Array(ids.length);
    this.midi = new MidiFollower(live, (index) => {
      apply(index);
      this.noteMoved(index);
    });
  }

  takeAutomated(): string[] {
    const moved = this.ids.filter((_, index) => this.automated[index]);
    this.automated.fill(0);
    return moved;
  }

  setEchoTypes(types: readonly string[]): void {
    this.echoTypes = types;
    this.echoesAutomation = types.includes('wam-automation');
  }

  /** `event` is needed only if the target is `PASS_THROUGH`. False if the queue is full. */
  schedule(timeSeconds: number, target: number, value: number, event?: WamEvent): boolean {
    const frame = Number.isNaN(timeSeconds)
      ? this.currentFrame()
      : Math.round(timeSeconds * this.sampleRateHz);
    if (target !== PASS_THROUGH || event === undefined)
      return this.queue.push(frame, target, value);
    const slot = this.slots.put(event);
    if (this.queue.push(frame, PASS_THROUGH, slot)) return true;
    this.slots.take(slot);
    return false;
  }

  clear(): void {
    this.queue.clear();
    this.slots.clear();
  }

  /** Processes the first `frames` of the ports. */
  renderBlock(bound: BoundKernel, frames: number): void {
    const { queue } = this;
    let rendered = 0;
    if (queue.size > 0) {
      const blockFrame = this.currentFrame();
      while (queue.size > 0 && queue.nextFrame < blockFrame + frames) {
        if (queue.nextFrame > blockFrame + rendered) {
          const offset = (queue.nextFrame - blockFrame) | 0;
          bound.kernel.render(rendered, offset);
          rendered = offset;
        }
        if (queue.nextTarget === PASS_THROUGH) this.passNext(bound, rendered);
        else this.automateNext(bound);
        queue.removeNext();
        this.hasChanges = true;
      }
    }
    bound.kernel.render(rendered, frames);
    this.countedFrames += frames;
  }

  /** Chromium's `currentFrame` lags by a block while the main thread locks the graph, so frames are also counted. */
  private currentFrame(): number {
    this.countedFrames = Math.max(this.countedFrames, scope.currentFrame);
    return this.countedFrames;
  }

  private automateNext(bound: BoundKernel): void {
    const { queue } = this;
    const { values, isUserSet } = this.live;
    const index = queue.nextTarget;
    const value = queue.records[queue.nextValueOffset];
    if (values[index] !== value) isUserSet[index] = 1;
    values[index] = value;
    bound.apply(index);
    this.noteMoved(index);
  }

  /** Records, for panels and listeners, that the next event has set this parameter. */
  private noteMoved(index: number): void {
    this.automated[index] = 1;
    if (!this.echoesAutomation) return;
    const data = { id: this.ids[index], value: this.live.values[index], normalized: false };
    const time = this.queue.nextFrame / this.sampleRateHz;
    this.echoed.push({ type: 'wam-automation', time, data });
  }

  private passNext(bound: BoundKernel, frameInBlock: number): void {
    const event = this.slots.take(this.queue.records[this.queue.nextValueOffset] | 0);
    try {
      if (event.type === 'wam-transport') {
        const timeSeconds = (this.countedFrames + frameInBlock) / this.sampleRateHz;
        followTransport(bound.kernel, event.data, timeSeconds);
      }
      if (event.type === 'wam-midi') this.midi.follow(event.data.bytes);
      if (this.echoTypes.includes(event.type)) this.echoed.push(event);
      this.outgoing[this.outgoingCount++] = event;
    } catch {
      // The sender still owns the event object, and may have changed it since it was validated.
    }
  }
}
