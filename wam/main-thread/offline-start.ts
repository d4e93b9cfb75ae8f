import type { ProcessorPort } from './processor-port.ts';

const portsByContext = new WeakMap<BaseAudioContext, Set<ProcessorPort>>();

/**
 * An offline render does not stop to read its messages, so events sent just before it could arrive
 * too late. Until the returned function is called, this context's own `startRendering` and `resume`
 * wait for the port's messages to arrive. A `suspend(0)` would work too, but a context allows only
 * one, and the host may need it.
 */
export function holdRenderingFor(port: ProcessorPort, context: BaseAudioContext): () => void {
  if (!('startRendering' in context)) return () => undefined;
  const ports = portsByContext.get(context) ?? wrapStarts(context as OfflineAudioContext);
  ports.add(port);
  return () => void ports.delete(port);
}

function wrapStarts(context: OfflineAudioContext): Set<ProcessorPort> {
  const ports = new Set<ProcessorPort>();
  portsByContext.set(context, ports);
  let started: Promise<unknown> = Promise.resolve();
  for (const name of ['startRendering', 'resume'] as const) {
    // This may be another plugin's wrapper, which then waits for that plugin's messages.
    const start: () => Promise<unknown> = context[name].bind(context);
    const value = (): Promise<unknown> => {
      if (context.state !== 'suspended') return start();
      // The chain lets the caller finish scheduling its events, and keeps several starts in order.
      started = started.then(() => Promise.all([...ports].map((each) => each.delivered())));
      return started.then(start);
    };
    Object.defineProperty(context, name, { value, configurable: true, writable: true });
  }
  return ports;
}
