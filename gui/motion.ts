/** A value that has not changed for this long is at rest. */
const REST_MS = 250;

/** Distinguishes a value that is moving, under automation or a drag, from one that has changed once. */
export class Motion {
  /** True from the second change in quick succession until the value has come to rest. */
  isMoving = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private changedAtMs = 0;

  constructor(private readonly onRest: () => void) {}

  /** Call this for every change of the value. */
  step(): void {
    this.isMoving = this.timer !== undefined;
    this.changedAtMs = performance.now();
    this.timer ??= setTimeout(this.checkForRest, REST_MS);
  }

  stop(): void {
    const wasMoving = this.isMoving;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.isMoving = false;
    if (wasMoving) this.onRest();
  }

  /** Extending the timer when it fires costs less than restarting it at every step. */
  private readonly checkForRest = (): void => {
    const remainingMs = this.changedAtMs + REST_MS - performance.now();
    if (remainingMs > 1) this.timer = setTimeout(this.checkForRest, remainingMs);
    else this.stop();
  };
}
