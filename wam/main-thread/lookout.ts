import { type Observation, PROCESSOR_NAME } from '../protocol.ts';
import type { Channel } from './channel.ts';

const INTERVAL_MS = 1000 / 30;

interface Look {
  readonly instanceId: string;
  readonly channel: Channel;
  resolve(observation: Observation | undefined): void;
}

/** Each plugin is a bundle of its own, so what they share lies on the global object. */
const shared = globalThis as unknown as Record<
  symbol,
  WeakMap<BaseAudioContext, Look[]> | undefined
>;
const waiting = (shared[Symbol.for(`${PROCESSOR_NAME} looks`)] ??= new WeakMap());

/**
 * Observes a processor at the next of 30 ticks a second. All of a context's are observed in one
 * message, and their panels then change in one frame. Undefined once the processor is gone.
 */
export function nextLook(
  context: BaseAudioContext,
  instanceId: string,
  channel: Channel,
): Promise<Observation | undefined> {
  return new Promise((resolve) => {
    const looks = waiting.get(context) ?? [];
    if (looks.push({ instanceId, channel, resolve }) > 1) return;
    waiting.set(context, looks);
    const takeAll = (): void => void (waiting.delete(context), take(looks));
    setTimeout(takeAll, INTERVAL_MS + 1 - ((performance.now() + 1) % INTERVAL_MS));
  });
}

async function take(looks: Look[]): Promise<void> {
  for (; looks.length > 0; looks.shift()?.resolve(undefined)) {
    const instanceIds = looks.map(({ instanceId }) => instanceId);
    const observations = (await looks[0].channel.request({ kind: 'observe', instanceIds }))
      ?.observations;
    // If the one that was asked has gone, the next is asked.
    if (observations) return looks.forEach(({ resolve }, index) => resolve(observations[index]));
  }
}
