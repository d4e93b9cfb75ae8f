import type { WamEvent } from '@webaudiomodules/api';
import type { BoundKernel } from '../../shared-dsp/src/bound-kernel.ts';
import { type ControllerRoute, readControlChange, sameController } from '../controllers.ts';
import { PASS_THROUGH } from '../events.ts';
import { EventQueue } from './event-queue.ts';
import { scope } from './scope.ts';
import { followTransport } from './follow-transport.ts';

/** Runs a kernel block by block, stopping at each event's sample to apply it. */
export class Sequencer {
  /** Events that have come due and are to be passed downstream. The caller empties it. */
  readonly passed: WamEvent[] = [];
  /** Events that have come due and that the main thread listens for. The caller empties it. */
  readonly echoed: WamEvent[] = [];
  /** Set by every event that comes due. The caller clears it. */
  hasChanges = false;
  controllers: readonly ControllerRoute[] = [];
  /** A flag for each parameter that an event has moved since a panel last looked. */
  private readonly automated: Uint8Array;
  private readonly echoTypes = new Set<string>();
  private echoesAutomation = false;
  private readonly queue = new EventQueue();
  /** The queue holds only numbers, so the passing events wait here under a key. */
  private readonly waiting = new Map<number, WamEvent>();
  private nextKey = 0;
  private readonly sampleRateHz = scope.sampleRate;
  private countedFrames = 0;

  constructor(private readonly ids: readonly string[]) {
    this.automated = new Uint8Array(ids.length);
  }

  takeAutomated(): string[] {
    const moved = this.ids.filter((_, index) => this.automated[index]);
    this.automated.fill(0);
    return moved;
  }

  echo(type: string): void {
    this.echoTypes.add(type);
    this.echoesAutomation = this.echoTypes.has('wam-automation');
  }

  /** `event` is needed only for a passing one. False if the queue is full. */
  schedule(timeSeconds: number, target: number, value: number, event?: WamEvent): boolean {
    const frame = Number.isNaN(timeSeconds)
      ? this.currentFrame()
      : Math.round(timeSeconds * this.sampleRateHz);
    if (target !== PASS_THROUGH || event === undefined)
      return this.queue.push(frame, target, value);
    if (!this.queue.push(frame, PASS_THROUGH, this.nextKey)) return false;
    this.waiting.set(this.nextKey++, event);
    return true;
  }

  clear(): void {
    this.queue.clear();
    this.waiting.clear();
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
        if (queue.nextTarget === PASS_THROUGH) this.passNext(bound, blockFrame + rendered);
        else this.automateNext(bound);
        queue.removeNext();
        this.hasChanges = true;
      }
    }
    bound.kernel.render(rendered, frames);
    this.countedFrames += frames;
  }

  /** Chromium's `currentFrame` lags a block while the main thread holds the graph; a count does not. */
  private currentFrame(): number {
    this.countedFrames = Math.max(this.countedFrames, scope.currentFrame);
    return this.countedFrames;
  }

  private automateNext(bound: BoundKernel): void {
    const { queue } = this;
    const index = queue.nextTarget;
    bound.values[index] = queue.records[queue.nextValueOffset];
    this.apply(bound, index);
  }

  /** Gives the kernel the value that the next event has put in `bound.values`. */
  private apply(bound: BoundKernel, index: number): void {
    bound.apply(index);
    this.automated[index] = 1;
    if (!this.echoesAutomation) return;
    const data = { id: this.ids[index], value: bound.values[index], normalized: false };
    const time = this.queue.nextFrame / this.sampleRateHz;
    this.echoed.push({ type: 'wam-automation', time, data });
  }

  private passNext(bound: BoundKernel, frame: number): void {
    const key = this.queue.records[this.queue.nextValueOffset];
    const event = this.waiting.get(key) as WamEvent;
    this.waiting.delete(key);
    try {
      if (event.type === 'wam-transport')
        followTransport(bound.kernel, event.data, frame / this.sampleRateHz);
      if (event.type === 'wam-midi') this.followController(bound, event.data);
      if (this.echoTypes.has(event.type)) this.echoed.push(event);
      this.passed.push(event);
    } catch {
      // The event is its sender's object, which may have been spoiled since it was checked.
    }
  }

  private followController(bound: BoundKernel, data: unknown): void {
    const change = readControlChange(data);
    if (!change) return;
    for (const route of this.controllers) {
      if (!sameController(route, change)) continue;
      bound.values[route.index] = route.values[change.value];
      this.apply(bound, route.index);
    }
  }
}
