import type { Command, Reply, Request } from '../protocol.ts';
import type { EventBatch } from './event-batch.ts';

/** Some browsers stop a closed context's worklet without notice. A reply this late counts as lost. */
const CLOSED_CONTEXT_TIMEOUT_MS = 1000;

/**
 * Sends requests to the processor, each after the events that were scheduled before it. Every request
 * resolves: to its reply, or to undefined once the processor is gone.
 */
export class ProcessorPort {
  private readonly pending = new Map<number, (reply: Reply | undefined) => void>();
  private nextId = 0;
  private open = true;
  private isUnconfirmed = false;

  constructor(
    private readonly port: MessagePort,
    private readonly context: BaseAudioContext,
    private readonly batch: EventBatch,
  ) {}

  send(command: Command, id?: number): void {
    this.flush();
    this.post({ command, id }, []);
  }

  /** Sends the events that are waiting in the batch. */
  flush(): void {
    const command = this.batch.take();
    if (command) this.post({ command }, [command.packed.buffer]);
  }

  request(command: Command): Promise<Reply | undefined> {
    if (!this.open) return Promise.resolve(undefined);
    const id = this.nextId++;
    this.send(command, id);
    if (this.context.state === 'closed' && command.kind !== 'await') {
      setTimeout(() => this.pending.has(id) && this.close(), CLOSED_CONTEXT_TIMEOUT_MS);
    }
    return new Promise((resolve) => this.pending.set(id, resolve));
  }

  /** Resolves once the processor has received everything sent or scheduled so far. */
  async delivered(): Promise<void> {
    this.flush();
    if (this.isUnconfirmed || this.pending.size > 0) await this.request({ kind: 'sync' });
  }

  receive(reply: Reply): void {
    this.pending.get(reply.id)?.(reply);
    this.pending.delete(reply.id);
  }

  close(): void {
    this.open = false;
    for (const resolve of this.pending.values()) resolve(undefined);
    this.pending.clear();
    this.port.onmessage = null;
    this.port.close();
  }

  private post(request: Request, transfer: Transferable[]): void {
    if (!this.open) return;
    // Messages arrive in order, so a reply proves that all earlier messages were handled.
    this.isUnconfirmed = request.id === undefined;
    this.port.postMessage(request, transfer);
  }
}
