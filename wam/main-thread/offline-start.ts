import type { ProcessorPort } from './processor-port.ts';

const channelsOf = new WeakMap<BaseAudioContext, Set<ProcessorPort>>();

/**
 * An offline render does not stop to read its messages, so events sent just before it could arrive
 * too late. Until the returned function is called, this context's own `startRendering` and `resume`
 * wait for the channel's messages to arrive. A `suspend(0)` would do too, but there can be only one,
 * and it may be the host's.
 */
export function holdRenderingFor(channel: ProcessorPort, context: BaseAudioContext): () => void {
  if (!('startRendering' in context)) return () => undefined;
  const channels = channelsOf.get(context) ?? wrapStarts(context as OfflineAudioContext);
  channels.add(channel);
  return () => void channels.delete(channel);
}

function wrapStarts(context: OfflineAudioContext): Set<ProcessorPort> {
  const channels = new Set<ProcessorPort>();
  channelsOf.set(context, channels);
  let started: Promise<unknown> = Promise.resolve();
  for (const name of ['startRendering', 'resume'] as const) {
    // Perhaps another plugin's wrapper, which then waits in its turn.
    const start: () => Promise<unknown> = context[name].bind(context);
    const value = (): Promise<unknown> => {
      if (context.state !== 'suspended') return start();
      // After the caller's task, whose events are then all sent, and after any earlier start.
      started = started.then(() => Promise.all([...channels].map((each) => each.delivered())));
      return started.then(start);
    };
    Object.defineProperty(context, name, { value, configurable: true, writable: true });
  }
  return channels;
}
