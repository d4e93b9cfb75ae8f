import type { Monitor, Watcher } from './monitor.ts';

/** A button that starts a recording has the attribute `data-listens`. No recording takes this long. */
const MEASURING_MS = 30_000;

/** Tells a monitor whether a panel can be seen, and whether it is recording a passage. */
export class Visibility implements Watcher {
  private isOnScreen = true;
  private measuresUntilMs = 0;

  /** Watching ends when `signal` is aborted. */
  constructor(
    panel: HTMLElement,
    monitor: Monitor,
    readonly show: () => void,
    signal: AbortSignal,
  ) {
    const wake = (): void => monitor.wake();
    const observer = new IntersectionObserver((changes) => {
      this.isOnScreen = changes[changes.length - 1].isIntersecting;
      wake();
    });
    observer.observe(panel);
    document.addEventListener('visibilitychange', wake, { signal });
    const notePress = (event: Event): void => {
      if (!event.composedPath().some((each) => (each as Element).matches?.('[data-listens]')))
        return;
      this.measuresUntilMs = performance.now() + MEASURING_MS;
      wake();
    };
    panel.addEventListener('click', notePress, { signal, capture: true });
    signal.addEventListener('abort', () => {
      observer.disconnect();
      monitor.unwatch(this);
    });
    monitor.watch(this);
  }

  get isVisible(): boolean {
    return this.isOnScreen && !document.hidden;
  }

  get isMeasuring(): boolean {
    return performance.now() < this.measuresUntilMs;
  }
}
