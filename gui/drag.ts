import { layoutParent } from './dom-tree.ts';

export interface DragHandlers {
  move(event: PointerEvent): void;
  end?(): void;
}

type Intent = 'undecided' | 'drag' | 'scroll';

/** A finger that rests this long before it moves is dragging, and not scrolling. */
const HOLD_MS = 200;
/** A finger that comes back to the same control this soon is still turning it. */
const RETURN_MS = 1200;
/** No browser starts to scroll before a finger has moved this far. */
const SLOP_PX = 6;

let dragTarget: EventTarget | undefined;
let lastDrag: { target: EventTarget; untilMs: number } | undefined;

/** For `touchmove` on a target with `touch-action: pan-y`. It prevents scrolling during a drag. */
export const scrollStopper = {
  passive: false,
  handleEvent(event: Event): void {
    if (dragTarget === event.currentTarget && event.cancelable) event.preventDefault();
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
  const isReturn = lastDrag?.target === target && down.timeStamp < lastDrag.untilMs;
  let intent: Intent =
    down.pointerType === 'touch' && !isReturn && canScroll(target) ? 'undecided' : 'drag';
  listen('pointermove', (event) => {
    if (intent === 'undecided') intent = intentOf(down, event);
    if (intent !== 'drag') return;
    dragTarget = target;
    handlers.move(event);
  });
  for (const type of ['pointerup', 'pointercancel', 'lostpointercapture']) {
    listen(type, ({ timeStamp }) => {
      tracking.abort();
      dragTarget = undefined;
      const scrolled = type === 'pointercancel' || intent === 'scroll';
      lastDrag = scrolled ? undefined : { target, untilMs: timeStamp + RETURN_MS };
      handlers.end?.();
    });
  }
  // For a finger, `preventDefault` would also stop some browsers from detecting a double tap.
  if (down.pointerType !== 'touch') down.preventDefault();
  down.stopPropagation();
  target.setPointerCapture(down.pointerId);
  // Hosts wrap panels in draggable elements, whose drag would take the pointer away.
  window.addEventListener('dragstart', (event) => event.preventDefault(), {
    signal,
    capture: true,
  });
}

function intentOf(down: PointerEvent, move: PointerEvent): Intent {
  const across = Math.abs(move.clientX - down.clientX);
  const along = Math.abs(move.clientY - down.clientY);
  if (Math.max(across, along) < SLOP_PX) return 'undecided';
  return across > along || move.timeStamp - down.timeStamp > HOLD_MS ? 'drag' : 'scroll';
}

function canScroll(target: Element): boolean {
  if (getComputedStyle(target).touchAction === 'none') return false;
  // The page around an iframe cannot be inspected, so assume that it scrolls.
  if (window !== window.top) return true;
  for (let node: Element | undefined = target; node; node = layoutParent(node)) {
    if (node.scrollHeight <= node.clientHeight + 1) continue;
    if (node === document.scrollingElement || /auto|scroll/.test(getComputedStyle(node).overflowY))
      return true;
  }
  return false;
}
