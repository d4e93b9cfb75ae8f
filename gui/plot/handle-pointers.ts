import type { CurvePainter } from './curve-painter.ts';
import type { Point } from './curve.ts';
import {
  centreOf,
  finenessOf,
  groupOf,
  type Handle,
  type HandleMove,
  type HandleTurn,
  moveOf,
  toggledGroup,
} from './handle.ts';
import type { Box } from './shapes.ts';

/** How far from a handle's centre a press still takes it. */
const MOUSE_REACH_PX = 14;
const TOUCH_REACH_PX = 22;
/** A finger that moves less than this is tapping, or waiting for a menu or a second finger. */
const SLOP_PX = 6;
const STEPS_PER_HALVED_PINCH = 4;

/** The details of a handle plot's events, by the name that follows `handle-`. */
export interface HandleEvents {
  select: number;
  group: readonly number[];
  move: HandleMove;
  turn: HandleTurn;
  clear: number;
  add: Point;
}

/** What the pointer gestures need from their plot. */
export interface PointerHost {
  readonly element: HTMLElement;
  handles(): readonly Handle[];
  scale(): CurvePainter;
  allowsGroups(): boolean;
  emit<Type extends keyof HandleEvents>(type: Type, detail: HandleEvents[Type]): void;
  /** Selects a handle and gives it the focus. */
  activate(id: number): void;
  /** Called when `heldId` or `marquee` has changed. */
  onChange(): void;
}

interface PointerGesture {
  move(event: PointerEvent): void;
  /** Not called when the gesture is cancelled, or gives way to a pinch. */
  finish?(): void;
}

/**
 * Turns presses on a plot into drags of handles, selections by a rectangle, and pinches. Handles are
 * found by their drawn position, since their elements stand still while automation moves them.
 */
export class HandlePointers {
  /** The handle that is being dragged or pinched. */
  heldId: number | undefined;
  marquee: Box | undefined;
  /** The latest event of each pointer that is down. */
  private readonly pointers = new Map<number, PointerEvent>();
  private gesture: PointerGesture | undefined;
  private tracking: AbortController | undefined;

  constructor(private readonly host: PointerHost) {
    // Elsewhere on the plot a swipe scrolls the page, so `touch-action` alone cannot prevent this.
    const preventScroll = (event: Event): void => {
      if ((this.heldId !== undefined || this.marquee) && event.cancelable) event.preventDefault();
    };
    host.element.addEventListener('touchmove', preventScroll, { passive: false });
  }

  get isActive(): boolean {
    return this.gesture !== undefined;
  }

  /** A pointer's place in the plot's own pixels, however the host has scaled the panel. */
  pixelOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top, width, height } = this.host.element.getBoundingClientRect();
    const { widthPx, heightPx } = this.host.scale();
    return [((clientX - left) * widthPx) / width, ((clientY - top) * heightPx) / height];
  }

  /** The nearest handle in reach. Of two in one place, it is the selected one, which lies on top. */
  handleAt(event: MouseEvent): Handle | undefined {
    const isTouch = (event as PointerEvent).pointerType === 'touch';
    return this.nearestHandle(this.pixelOf(event), isTouch ? TOUCH_REACH_PX : MOUSE_REACH_PX);
  }

  /** Call it on `pointerdown`. */
  press(down: PointerEvent): void {
    if (down.button !== 0) return;
    // A primary pointer means that no other is down, even if its release was missed.
    if (down.isPrimary) this.end();
    if (this.pointers.size >= 2) return;
    this.pointers.set(down.pointerId, down);
    const handle = this.handleAt(down);
    if (this.pointers.size === 2) this.gesture = this.startPinch();
    else if (handle) this.gesture = this.startDrag(down, handle);
    else if (this.host.allowsGroups()) this.gesture = this.startMarquee(down);
    this.track();
    if (!this.gesture) return;
    down.stopPropagation();
    // An event that a script made has no pointer to capture.
    if (down.isTrusted) this.host.element.setPointerCapture(down.pointerId);
    this.host.onChange();
  }

  end(): void {
    if (!this.tracking) return;
    this.tracking.abort();
    this.pointers.clear();
    this.tracking = this.gesture = this.heldId = this.marquee = undefined;
    this.host.onChange();
  }

  private track(): void {
    if (this.tracking) return;
    const { signal } = (this.tracking = new AbortController());
    const listen = (type: string, handle: (event: PointerEvent) => void): void =>
      this.host.element.addEventListener(
        type,
        (event) =>
          this.pointers.has((event as PointerEvent).pointerId) && handle(event as PointerEvent),
        { signal },
      );
    listen('pointermove', (event) => {
      this.pointers.set(event.pointerId, event);
      this.gesture?.move(event);
    });
    listen('pointerup', () => {
      this.gesture?.finish?.();
      this.end();
    });
    listen('pointercancel', () => this.end());
    // Hosts wrap panels in draggable elements, whose drag would take the pointer away.
    const preventDrag = (event: Event): unknown => this.gesture && event.preventDefault();
    window.addEventListener('dragstart', preventDrag, { signal, capture: true });
  }

  private startDrag(down: PointerEvent, handle: Handle): PointerGesture {
    const { host } = this;
    // The drag is measured from the handles' positions at the press, so dragging back restores them.
    const [handles, scale] = [host.handles(), host.scale()];
    const group = groupOf(handles);
    const togglesGroup = host.allowsGroups() && (down.ctrlKey || down.metaKey || down.shiftKey);
    // For a finger, this would also stop some browsers from seeing a double tap.
    if (down.pointerType !== 'touch') down.preventDefault();
    if (group.length > 0 && !handle.grouped && !togglesGroup) host.emit('group', []);
    host.activate(handle.id);
    this.heldId = handle.id;
    let [right, up, last] = [0, 0, down];
    return {
      move: (event) => {
        const needsSlop = down.pointerType === 'touch' || down.ctrlKey || down.metaKey;
        if (last === down && needsSlop && distance(down, event) < SLOP_PX) return;
        // Moves are relative, so neither grabbing off centre nor pressing Shift in mid-drag causes a jump.
        const { width, height } = host.element.getBoundingClientRect();
        const rightStep = (finenessOf(event) * (event.clientX - last.clientX)) / width;
        const upStep = (finenessOf(event) * (last.clientY - event.clientY)) / height;
        if (rightStep === 0 && upStep === 0) return;
        [right, up, last] = [right + rightStep, up + upStep, event];
        const by = { ...(rightStep !== 0 && { right }), ...(upStep !== 0 && { up }) };
        host.emit('move', moveOf(handle, handles, scale, by));
      },
      finish: () => {
        if (!togglesGroup || last !== down) return;
        const others = handles.filter(({ id, selected }) => selected && id !== handle.id);
        const start = group.length > 0 ? group : others.map(({ id }) => id);
        host.emit('group', toggledGroup(start, handle.id));
      },
    };
  }

  private startMarquee(down: PointerEvent): PointerGesture {
    const { host } = this;
    const [startX, startY] = this.pixelOf(down);
    const kept = down.ctrlKey || down.metaKey || down.shiftKey ? groupOf(host.handles()) : [];
    let group = kept;
    const setGroup = (ids: number[]): void => {
      group = ids;
      if (ids.join() !== groupOf(host.handles()).join()) host.emit('group', ids);
    };
    return {
      move: (event) => {
        const [x, y] = this.pixelOf(event);
        const [width, height] = [Math.abs(x - startX), Math.abs(y - startY)];
        // A finger must start sideways, because a vertical swipe scrolls the page.
        const isScroll = down.pointerType === 'touch' && height > width;
        if (!this.marquee && (distance(down, event) < SLOP_PX || isScroll)) return;
        const [left, top] = [Math.min(x, startX), Math.min(y, startY)];
        this.marquee = { left, top, width, height };
        const isChosen = (handle: Handle): boolean => {
          const [across, along] = centreOf(handle, host.scale());
          const isInside =
            across >= left && across <= left + width && along >= top && along <= top + height;
          return kept.includes(handle.id) || (isInside && !handle.dimmed);
        };
        setGroup(
          host
            .handles()
            .filter(isChosen)
            .map(({ id }) => id),
        );
        host.onChange();
      },
      finish: () => {
        if (!this.marquee) setGroup(kept);
        else if (group.length > 0) host.activate(group[0]);
      },
    };
  }

  /** Pinches the handle under the first finger, or else the one between the two, or the selected one. */
  private startPinch(): PointerGesture | undefined {
    const fingers = (): PointerEvent[] => [...this.pointers.values()];
    const spread = (): number => Math.max(distance(fingers()[0], fingers()[1]), SLOP_PX);
    const [[x0, y0], [x1, y1]] = fingers().map((finger) => this.pixelOf(finger));
    const between = this.nearestHandle([(x0 + x1) / 2, (y0 + y1) / 2], 2 * TOUCH_REACH_PX);
    const id = this.heldId ?? (between ?? this.host.handles().find(({ selected }) => selected))?.id;
    this.marquee = undefined;
    if (id === undefined) return undefined;
    this.host.activate(id);
    this.heldId = id;
    let lastSpread = spread();
    return {
      move: () => {
        const steps = STEPS_PER_HALVED_PINCH * Math.log2(lastSpread / spread());
        lastSpread = spread();
        if (steps !== 0) this.host.emit('turn', { id, steps, isPinch: true });
      },
    };
  }

  private nearestHandle([x, y]: Point, reachPx: number): Handle | undefined {
    const distanceTo = (handle: Handle): number => {
      const [across, along] = centreOf(handle, this.host.scale());
      return Math.hypot(across - x, along - y) - (handle.selected ? 1 : 0);
    };
    return this.host
      .handles()
      .filter((handle) => distanceTo(handle) <= reachPx)
      .sort((a, b) => distanceTo(a) - distanceTo(b))[0];
  }
}

const distance = (a: PointerEvent, b: PointerEvent): number =>
  Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
