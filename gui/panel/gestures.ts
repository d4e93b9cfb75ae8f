/** A pause this long ends a turn of the wheel. */
const WHEEL_PAUSE_MS = 500;

/** Groups changes for undo. One drag, one held key or one turn of the wheel is one gesture. */
export class Gestures {
  private latest: object = {};
  private endsAtMs = 0;
  private kind = '';

  constructor(root: ShadowRoot) {
    const listen = (type: string, handle: (event: Event) => void): void =>
      root.addEventListener(type, handle, { capture: true, passive: true });
    listen('pointerdown', () => this.begin('pointer', Infinity));
    listen('keydown', (event) => {
      const { repeat, key } = event as KeyboardEvent;
      // Shift only makes a drag finer, so it starts no gesture of its own.
      if (key !== 'Shift' && !(repeat && this.kind === 'key')) this.begin('key', Infinity);
    });
    listen('wheel', () => {
      if (this.kind !== 'wheel' || !this.current) this.begin('wheel', 0);
      this.endsAtMs = performance.now() + WHEEL_PAUSE_MS;
    });
    for (const type of ['pointerup', 'pointercancel', 'keyup']) {
      listen(type, () => type.startsWith(this.kind) && this.end());
    }
  }

  /** A token that stays the same object during a gesture. Undefined between gestures. */
  get current(): object | undefined {
    return performance.now() < this.endsAtMs ? this.latest : undefined;
  }

  end(): void {
    this.endsAtMs = 0;
  }

  private begin(kind: string, endsAtMs: number): void {
    this.latest = {};
    this.kind = kind;
    this.endsAtMs = endsAtMs;
  }
}
