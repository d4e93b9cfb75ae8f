export interface DragHandlers {
  move(event: PointerEvent): void;
  end?(): void;
}

/** Follows the pointer of a `pointerdown` until it lifts, and keeps the gesture from the host. */
export function trackDrag(down: PointerEvent, handlers: DragHandlers): void {
  const target = down.currentTarget as HTMLElement | SVGElement;
  const tracking = new AbortController();
  const { signal } = tracking;
  const ofThisPointer =
    (handle: (event: PointerEvent) => void) =>
    (event: Event): void => {
      if ((event as PointerEvent).pointerId === down.pointerId) handle(event as PointerEvent);
    };
  const finish = ofThisPointer(() => {
    tracking.abort();
    handlers.end?.();
  });
  // For a finger, this would also stop some browsers from seeing a double tap.
  if (down.pointerType !== 'touch') down.preventDefault();
  down.stopPropagation();
  target.setPointerCapture(down.pointerId);
  target.addEventListener('pointermove', ofThisPointer(handlers.move), { signal });
  for (const type of ['pointerup', 'pointercancel', 'lostpointercapture']) {
    target.addEventListener(type, finish, { signal });
  }
  // Hosts wrap panels in draggable elements, whose drag would take the pointer away.
  window.addEventListener('dragstart', (event) => event.preventDefault(), {
    signal,
    capture: true,
  });
}
