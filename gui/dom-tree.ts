/** Searches that cross shadow roots and slots. */

/** The innermost element on an event's path that matches a selector. */
export function closestOnPath(event: Event, selector: string): HTMLElement | undefined {
  return event
    .composedPath()
    .find((each): each is HTMLElement => each instanceof Element && each.matches(selector));
}

/** The element that has the focus, at any depth below a shadow root. */
export function focusedIn(root: ShadowRoot): HTMLElement | undefined {
  const focused = root.activeElement as HTMLElement | null;
  return (focused?.shadowRoot && focusedIn(focused.shadowRoot)) ?? focused ?? undefined;
}

/** The element that another is laid out in. */
export function layoutParent({ assignedSlot, parentNode }: Element): Element | undefined {
  if (assignedSlot) return assignedSlot;
  if (parentNode instanceof ShadowRoot) return parentNode.host;
  return parentNode instanceof Element ? parentNode : undefined;
}

/** How much a host's CSS transform or zoom enlarges an element. */
export function scaleOf(element: HTMLElement): number {
  return element.getBoundingClientRect().width / element.offsetWidth || 1;
}
