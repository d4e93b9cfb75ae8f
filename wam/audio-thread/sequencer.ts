import type { WamEvent } from '@webaudiomodules/api';
import { BLOCK_FRAMES } from '../../shared-dsp/src/ports.ts';
import type { BoundKernel } from '../../shared-dsp/src/bound-kernel.ts';
import { PASSING } from '../events.ts';
import { EventQueue } from './event-queue.ts';
import { scope } from './scope.ts';
import { followTransport } from './follow-transport.ts';

/** Runs a kernel block by block, stopping at each event's sample to apply it. */
export class Sequencer {
  /** Events that have come due and are to be passed downstream. The caller empties it. */
  readonly passed: WamEvent[] = [];
  /** Events that have come due and that the main thread listens for. The caller empties it. */
  readonly echoed: WamEvent[] = [];
  private readonly echoTypes = new Set<string>();
  private echoesAutomation = false;
  private readonly queue = new EventQueue();
  /** The queue holds only numbers, so the passing events wait here under a key. */
  private readonly waiting = new Map<number, WamEvent>();
  private nextKey = 0;
  private readonly sampleRateHz = scope.sampleRate;
  private countedFrames = 0;

  constructor(private readonly ids: readonly string[]) {}

  echo(type: string): void {
    this.echoTypes.add(type);
    this.echoesAutomation = this.echoTypes.has('wam-automation');
  }

  /** `event` is needed only for a passing one. False if the queue is full. */
  schedule(timeSeconds: number, target: number, value: number, event?: WamEvent): boolean {
    const frame = Number.isNaN(timeSeconds)
      ? this.currentFrame()
      : Math.round(timeSeconds * this.sampleRateHz);
    if (target !== PASSING || event === undefined) return this.queue.push(frame, target, value);
    if (!this.queue.push(frame, PASSING, this.nextKey)) return false;
    this.waiting.set(this.nextKey++, event);
    return true;
  }

  clear(): void {
    this.queue.clear();
    this.waiting.clear();
  }

  renderBlock(bound: BoundKernel): void {
    const { queue } = this;
    let rendered = 0;
    if (queue.size > 0) {
      const blockFrame = this.currentFrame();
      while (queue.size > 0 && queue.nextFrame < blockFrame + BLOCK_FRAMES) {
        if (queue.nextFrame > blockFrame + rendered) {
          const offset = (queue.nextFrame - blockFrame) | 0;
          bound.kernel.render(rendered, offset);
          rendered = offset;
        }
        if (queue.nextTarget === PASSING) this.passNext(bound, blockFrame + rendered);
        else this.automateNext(bound);
        queue.removeNext();
      }
    }
    bound.kernel.render(rendered, BLOCK_FRAMES);
    this.countedFrames += BLOCK_FRAMES;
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
    bound.apply(index);
    if (!this.echoesAutomation) return;
    const data = { id: this.ids[index], value: bound.values[index], normalized: false };
    this.echoed.push({ type: 'wam-automation', time: queue.nextFrame / this.sampleRateHz, data });
  }

  private passNext(bound: BoundKernel, frame: number): void {
    const key = this.queue.records[this.queue.nextValueOffset];
    const event = this.waiting.get(key) as WamEvent;
    this.waiting.delete(key);
    if (event.type === 'wam-transport')
      followTransport(bound.kernel, event.data, frame / this.sampleRateHz);
    this.passed.push(event);
    if (this.echoTypes.has(event.type)) this.echoed.push(event);
  }
}
