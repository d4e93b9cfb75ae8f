export interface DragHandlers {
  move(event: PointerEvent): void;
  end?(): void;
}

/** A finger that rests this long has taken hold. */
const HOLD_MS = 200;
/** A finger that comes back to the same control this soon is still turning it. */
const RETURN_MS = 1200;
/** Less than any browser lets a finger move before it starts to scroll. */
const SLOP_PX = 6;

let holder: EventTarget | undefined;
let lastHeld: { target: EventTarget; untilMs: number } | undefined;

/** For `touchmove` on a target with `touch-action: pan-y`. It stops the scroll once a finger holds on. */
export const scrollStopper = {
  passive: false,
  handleEvent(event: Event): void {
    if (holder === event.currentTarget && event.cancelable) event.preventDefault();
  },
};

/**
 * Follows the pointer of a `pointerdown` until it lifts, and keeps the gesture from the host. Where
 * the page could scroll instead, a finger must first rest, go sideways, or have just tapped the target.
 */
export function trackDrag(down: PointerEvent, handlers: DragHandlers): void {
  const target = down.currentTarget as HTMLElement | SVGElement;
  const tracking = new AbortController();
  const { signal } = tracking;
  const listen = (type: string, handle: (event: PointerEvent) => void): void =>
    target.addEventListener(
      type,
      (event) => {
        if ((event as PointerEvent).pointerId === down.pointerId) handle(event as PointerEvent);
      },
      { signal },
    );
  const isReturn = lastHeld?.target === target && down.timeStamp < lastHeld.untilMs;
  let grip = down.pointerType === 'touch' && !isReturn && canScroll(target) ? 'unsure' : 'held';
  listen('pointermove', (event) => {
    if (grip === 'unsure') grip = gripOf(down, event);
    if (grip !== 'held') return;
    holder = target;
    handlers.move(event);
  });
  for (const type of ['pointerup', 'pointercancel', 'lostpointercapture']) {
    listen(type, ({ timeStamp }) => {
      tracking.abort();
      holder = undefined;
      const scrolled = type === 'pointercancel' || grip === 'swipe';
      lastHeld = scrolled ? undefined : { target, untilMs: timeStamp + RETURN_MS };
      handlers.end?.();
    });
  }
  // For a finger, this would also stop some browsers from seeing a double tap.
  if (down.pointerType !== 'touch') down.preventDefault();
  down.stopPropagation();
  target.setPointerCapture(down.pointerId);
  // Hosts wrap panels in draggable elements, whose drag would take the pointer away.
  window.addEventListener('dragstart', (event) => event.preventDefault(), {
    signal,
    capture: true,
  });
}

function gripOf(down: PointerEvent, move: PointerEvent): string {
  const across = Math.abs(move.clientX - down.clientX);
  const along = Math.abs(move.clientY - down.clientY);
  if (Math.max(across, along) < SLOP_PX) return 'unsure';
  return across > along || move.timeStamp - down.timeStamp > HOLD_MS ? 'held' : 'swipe';
}

function canScroll(target: Element): boolean {
  if (getComputedStyle(target).touchAction === 'none') return false;
  // An outer page cannot be looked at.
  if (window !== window.top) return true;
  for (let node: Node | null = target; node; node = parentOf(node)) {
    if (!(node instanceof Element) || node.scrollHeight <= node.clientHeight + 1) continue;
    if (node === document.scrollingElement || /auto|scroll/.test(getComputedStyle(node).overflowY))
      return true;
  }
  return false;
}

const parentOf = (node: Node): Node | null =>
  (node as Element).assignedSlot ?? (node instanceof ShadowRoot ? node.host : node.parentNode);
