import type { Command, Reply, Request } from '../protocol.ts';

/** Some browsers stop a closed context's worklet without notice. This long a silence means that. */
const CLOSED_CONTEXT_PATIENCE_MS = 1000;

/** Requests to the processor. Each one settles: with its reply, or with none once it is gone. */
export class Channel {
  private readonly pending = new Map<number, (reply: Reply | undefined) => void>();
  private nextId = 0;
  private open = true;

  constructor(
    private readonly port: MessagePort,
    private readonly context: BaseAudioContext,
  ) {}

  send(command: Command, id?: number): void {
    if (!this.open) return;
    const request: Request = { command, id };
    const transfer =
      command.kind === 'schedule'
        ? [command.packed.buffer]
        : command.kind === 'observe'
          ? [command.capture.buffer]
          : [];
    this.port.postMessage(request, transfer);
  }

  request(command: Command): Promise<Reply | undefined> {
    if (!this.open) return Promise.resolve(undefined);
    const id = this.nextId++;
    this.send(command, id);
    if (this.context.state === 'closed') {
      setTimeout(() => this.pending.has(id) && this.close(), CLOSED_CONTEXT_PATIENCE_MS);
    }
    return new Promise((resolve) => this.pending.set(id, resolve));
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
}
