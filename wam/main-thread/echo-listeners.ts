import { USER_CHANGED } from '../protocol.ts';

interface Registration {
  readonly type: string;
  readonly listener: unknown;
  readonly capture: boolean;
  readonly removal: AbortController;
}

type Options = AddEventListenerOptions | boolean | undefined;

const isCapturing = (options: Options): boolean =>
  Boolean(typeof options === 'object' ? options?.capture : options);

/**
 * Tracks which of the audio thread's events have a listener on the node. Echoing an event costs the audio
 * thread a message, so it must stop with the last listener, and an EventTarget cannot list its listeners.
 */
export class EchoListeners {
  private readonly registrations = new Set<Registration>();

  constructor(
    private readonly target: EventTarget,
    private readonly onChange: (types: string[]) => void,
  ) {}

  /** Call this just before the listener is added to the target. */
  add(type: string, listener: unknown, options: Options): void {
    const { once = false, signal = undefined } = (typeof options === 'object' && options) || {};
    const isEchoed = type.startsWith('wam-') || type === USER_CHANGED;
    if (!isEchoed || !listener || signal?.aborted || this.find(type, listener, options)) return;
    const capture = isCapturing(options);
    const removal = new AbortController();
    this.registrations.add({ type, listener, capture, removal });
    const remove = (): void => this.remove(type, listener, capture);
    const untilRemoved = { capture, signal: removal.signal };
    if (once) EventTarget.prototype.addEventListener.call(this.target, type, remove, untilRemoved);
    signal?.addEventListener('abort', remove, untilRemoved);
    this.report();
  }

  remove(type: string, listener: unknown, options: Options): void {
    const registration = this.find(type, listener, options);
    if (!registration) return;
    registration.removal.abort();
    this.registrations.delete(registration);
    this.report();
  }

  private find(type: string, listener: unknown, options: Options): Registration | undefined {
    const capture = isCapturing(options);
    return [...this.registrations].find(
      (each) => each.type === type && each.listener === listener && each.capture === capture,
    );
  }

  private report(): void {
    this.onChange([...new Set([...this.registrations].map(({ type }) => type))]);
  }
}
