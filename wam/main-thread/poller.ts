import { type PollResult, PROCESSOR_NAME } from '../protocol.ts';
import type { ProcessorPort } from './processor-port.ts';

const INTERVAL_MS = 1000 / 30;

interface PendingPoll {
  readonly instanceId: string;
  readonly port: ProcessorPort;
  resolve(result: PollResult | undefined): void;
}

/** Each plugin is a bundle of its own, so the list that they share is kept on the global object. */
const shared = globalThis as unknown as Record<
  symbol,
  WeakMap<BaseAudioContext, PendingPoll[]> | undefined
>;
const waiting = (shared[Symbol.for(`${PROCESSOR_NAME} polls`)] ??= new WeakMap());

/**
 * Polls a processor at the next tick of a 30 Hz timer. One message polls all the processors of a context,
 * so their panels change in the same frame. Resolves to undefined once the processor is gone.
 */
export function nextPoll(
  context: BaseAudioContext,
  instanceId: string,
  port: ProcessorPort,
): Promise<PollResult | undefined> {
  return new Promise((resolve) => {
    const polls = waiting.get(context) ?? [];
    if (polls.push({ instanceId, port, resolve }) > 1) return;
    waiting.set(context, polls);
    const startPoll = (): void => void (waiting.delete(context), pollAll(polls));
    setTimeout(startPoll, INTERVAL_MS + 1 - ((performance.now() + 1) % INTERVAL_MS));
  });
}

async function pollAll(polls: PendingPoll[]): Promise<void> {
  for (; polls.length > 0; polls.shift()?.resolve(undefined)) {
    const instanceIds = polls.map(({ instanceId }) => instanceId);
    const results = (await polls[0].port.request({ kind: 'poll', instanceIds }))?.pollResults;
    // If the processor that was asked is gone, the loop asks the next one.
    if (results) return polls.forEach(({ resolve }, index) => resolve(results[index]));
  }
}
