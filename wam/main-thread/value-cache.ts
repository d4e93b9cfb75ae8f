import { applyWrite, type LiveValues, type ValueWrite } from '../live-values.ts';
import type { Command, PollResult, Reply } from '../protocol.ts';
import type { ProcessorPort } from './processor-port.ts';

interface CacheListeners {
  /** A write or a reply has changed the cache. */
  onChange(): void;
  /** A reply has shown that a program change loaded another preset. */
  onProgramChange(): void;
}

/**
 * The main thread's copy of the processor's values. A write changes the copy at once, and every reply
 * refreshes it. While no panel is polling, automation can make it stale until the next request.
 */
export class ValueCache {
  latencyFrames = 0;
  private writeCount = 0;
  private writesInFlight = 0;

  constructor(
    readonly live: LiveValues,
    private readonly port: ProcessorPort,
    private readonly listeners: CacheListeners,
  ) {}

  async write(write: ValueWrite): Promise<void> {
    this.writeCount++;
    this.writesInFlight++;
    const written = this.request({ kind: 'set', write });
    applyWrite(this.live, write);
    this.listeners.onChange();
    await written;
    this.writesInFlight--;
  }

  /** The processor's values once it has handled all earlier calls, or the last known ones if it is gone. */
  async fetch(): Promise<LiveValues> {
    return (await this.request({ kind: 'sync' }))?.live ?? this.live;
  }

  /** Sends a command and refreshes the cache from its reply. Undefined once the processor is gone. */
  async request(command: Command): Promise<Reply | undefined> {
    const { writeCount } = this;
    const reply = await this.port.request(command);
    if (!reply) return undefined;
    this.latencyFrames = reply.latencyFrames;
    this.refresh(reply.live, writeCount);
    return reply;
  }

  /** Refreshes the cache from a poll that has just been started. */
  async followPoll(poll: Promise<PollResult | undefined>): Promise<PollResult | undefined> {
    // A poll can return through another plugin's port, so it may predate a write that is still in flight.
    const writeCount = this.writesInFlight > 0 ? NaN : this.writeCount;
    const result = await poll;
    if (result) this.refresh(result.live, writeCount);
    return result;
  }

  private refresh({ values, isUserSet, presetKey }: LiveValues, writeCountAtRequest: number): void {
    // Values from before a later write would make a dragged knob jump back.
    if (writeCountAtRequest !== this.writeCount) return;
    const { live } = this;
    const hasNewValues = values.some((value, index) => value !== live.values[index]);
    const hasNewPreset = presetKey !== live.presetKey;
    live.values.set(values);
    live.isUserSet.set(isUserSet);
    live.presetKey = presetKey;
    if (hasNewValues) this.listeners.onChange();
    if (hasNewPreset) this.listeners.onProgramChange();
  }
}
