import type { Axis } from './axis.ts';
import { type Handle, HANDLE_INSET_PX, shareInside } from './handle.ts';

/** Changes that come closer together than this are one movement. */
const REST_MS = 300;
/** A movement counts as continuous after this many changes. */
const CHANGES_FOLLOWED = 5;

/**
 * The CSS positions of the handles' invisible elements, which take the focus and serve screen readers.
 * Moving an element causes layout, so they stop following a continuous movement until it ends.
 */
export class HandlePositions {
  private wanted = new Map<number, string>();
  private shown = this.wanted;
  private changeCount = 0;
  private restTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly onChange: () => void) {}

  styleOf(id: number): string {
    return this.shown.get(id) ?? this.wanted.get(id) ?? '';
  }

  update(handles: readonly Handle[], xAxis: Axis, yAxis: Axis, isDragging: boolean): void {
    const styles = handles.map(({ id, x, y }): [number, string] => [
      id,
      `left: ${inset(shareInside(xAxis, x))}; top: ${inset(1 - shareInside(yAxis, y))}`,
    ]);
    if (styles.every(([id, style]) => style === this.wanted.get(id))) return;
    const isNew = styles.some(([id]) => !this.shown.has(id));
    this.wanted = new Map(styles);
    if (isNew || (!isDragging && ++this.changeCount <= CHANGES_FOLLOWED)) this.shown = this.wanted;
    clearTimeout(this.restTimer);
    this.restTimer = setTimeout(() => {
      this.changeCount = 0;
      this.catchUp();
    }, REST_MS);
  }

  catchUp(): void {
    if (this.shown === this.wanted) return;
    this.shown = this.wanted;
    this.onChange();
  }
}

const inset = (share: number): string =>
  `clamp(${HANDLE_INSET_PX}px, ${(100 * share).toFixed(3)}%, 100% - ${HANDLE_INSET_PX}px)`;
