import { type PollResult, PROCESSOR_NAME } from '../protocol.ts';
import type { ProcessorPort } from './processor-port.ts';

const INTERVAL_MS = 1000 / 30;

interface PendingPoll {
  readonly instanceId: string;
  readonly channel: ProcessorPort;
  resolve(observation: PollResult | undefined): void;
}

/** Each plugin is a bundle of its own, so what they share lies on the global object. */
const shared = globalThis as unknown as Record<
  symbol,
  WeakMap<BaseAudioContext, PendingPoll[]> | undefined
>;
const waiting = (shared[Symbol.for(`${PROCESSOR_NAME} looks`)] ??= new WeakMap());

/**
 * Observes a processor at the next of 30 ticks a second. All of a context's are observed in one
 * message, and their panels then change in one frame. Undefined once the processor is gone.
 */
export function nextPoll(
  context: BaseAudioContext,
  instanceId: string,
  channel: ProcessorPort,
): Promise<PollResult | undefined> {
  return new Promise((resolve) => {
    const polls = waiting.get(context) ?? [];
    if (polls.push({ instanceId, channel, resolve }) > 1) return;
    waiting.set(context, polls);
    const startPoll = (): void => void (waiting.delete(context), pollAll(polls));
    setTimeout(startPoll, INTERVAL_MS + 1 - ((performance.now() + 1) % INTERVAL_MS));
  });
}

async function pollAll(polls: PendingPoll[]): Promise<void> {
  for (; polls.length > 0; polls.shift()?.resolve(undefined)) {
    const instanceIds = polls.map(({ instanceId }) => instanceId);
    const observations = (await polls[0].channel.request({ kind: 'poll', instanceIds }))
      ?.pollResults;
    // If the one that was asked has gone, the next is asked.
    if (observations) return polls.forEach(({ resolve }, index) => resolve(observations[index]));
  }
}
