import type { Monitor, Watcher } from './monitor.ts';

/** Longer than any button listens for. One that does has the attribute `data-listens`. */
const BUSY_MS = 30_000;

/** Tells a monitor whether a panel can be seen, and whether its user is waiting for something. */
export class Attention implements Watcher {
  private isOnScreen = true;
  private busyUntilMs = 0;

  /** It watches until `signal` is aborted. */
  constructor(
    panel: HTMLElement,
    monitor: Monitor,
    readonly show: () => void,
    signal: AbortSignal,
  ) {
    const rouse = (): void => monitor.rouse();
    const sight = new IntersectionObserver((changes) => {
      this.isOnScreen = changes[changes.length - 1].isIntersecting;
      rouse();
    });
    sight.observe(panel);
    document.addEventListener('visibilitychange', rouse, { signal });
    const notePress = (event: Event): void => {
      if (!event.composedPath().some((each) => (each as Element).matches?.('[data-listens]')))
        return;
      this.busyUntilMs = performance.now() + BUSY_MS;
      rouse();
    };
    panel.addEventListener('click', notePress, { signal, capture: true });
    signal.addEventListener('abort', () => {
      sight.disconnect();
      monitor.unwatch(this);
    });
    monitor.watch(this);
  }

  get isSeen(): boolean {
    return this.isOnScreen && !document.hidden;
  }

  get isBusy(): boolean {
    return performance.now() < this.busyUntilMs;
  }
}
