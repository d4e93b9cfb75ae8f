import { holdRenderingFor } from './offline-start.ts';
import type { ProcessorPort } from './processor-port.ts';

export const NO_HOST =
  'The processor did not start. Call initializeWamHost on this context, and pass the group id that it returns.';

const DESTROY_TIMEOUT_MS = 1000;

/** Ends a node's link to its processor, whether the host destroys it, it crashes, or its context closes. */
export class Lifecycle {
  /** Why the processor could not start or has stopped, if it has. */
  failure: string | undefined;
  private readonly release = new AbortController();

  constructor(
    node: AudioWorkletNode,
    private readonly port: ProcessorPort,
  ) {
    const { context } = node;
    const { signal } = this.release;
    signal.addEventListener('abort', holdRenderingFor(port, context));
    // Chromium fires `processorerror` under this name.
    node.addEventListener('error', (event) => {
      const { message } = event as ErrorEvent;
      node.dispatchEvent(new ErrorEvent('processorerror', { message }));
    });
    node.addEventListener('processorerror', () => {
      this.failure ??= NO_HOST;
      port.close();
    });
    // Hosts often drop an offline context without destroying its plugins.
    const releaseIfClosed = (): void => {
      if (context.state !== 'closed') return;
      this.release.abort();
      void port.request({ kind: 'release' });
    };
    context.addEventListener('statechange', releaseIfClosed, { signal });
  }

  /** Aborted when the node is destroyed or its context closes. */
  get untilReleased(): AbortSignal {
    return this.release.signal;
  }

  /** Closes the port once `destroyed`, which is the processor's last reply, has arrived. */
  destroy(destroyed: Promise<unknown>): void {
    this.release.abort();
    void destroyed.then(() => this.port.close());
    // A context that closes now may never send that reply, and nothing is listening for it to close.
    setTimeout(() => this.port.close(), DESTROY_TIMEOUT_MS);
  }
}
