/** A value that has not changed for this long is at rest. */
const REST_MS = 250;

/** Tells a value that is moving, under automation or a drag, from one that has changed once. */
export class Motion {
  /** True from the second of a run of quick changes until the value has come to rest. */
  isMoving = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly onRest: () => void) {}

  /** Call this for every change of the value. */
  step(): void {
    this.isMoving = this.timer !== undefined;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.stop(), REST_MS);
  }

  stop(): void {
    const wasMoving = this.isMoving;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.isMoving = false;
    if (wasMoving) this.onRest();
  }
}
