import { trackDrag } from '../../../gui/drag.ts';

/** A finger that moves less than this before it lifts has tapped. */
const TAP_SLOP_PX = 8;

/**
 * Follows a press on a timeline, and calls `onPoint` for the press itself and for every move. A finger
 * must first move sideways or lift again, because a swipe up or down is meant to scroll the page. The
 * timeline needs `touch-action: pan-y`.
 */
export function trackStroke(down: PointerEvent, onPoint: (event: PointerEvent) => void): void {
  if (down.button !== 0) return;
  const timeline = down.currentTarget as HTMLElement;
  const offsetOf = ({ clientX, clientY }: PointerEvent): number[] => [
    Math.abs(clientX - down.clientX),
    Math.abs(clientY - down.clientY),
  ];
  let hasBegun = false;
  const begin = (): void => {
    hasBegun = true;
    timeline.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
    onPoint(down);
  };
  // A browser that starts to scroll sends `pointercancel` instead.
  const onLift = (up: PointerEvent): void => {
    if (!hasBegun && Math.max(...offsetOf(up)) < TAP_SLOP_PX) begin();
  };
  timeline.addEventListener('pointerup', onLift);
  trackDrag(down, {
    move(event): void {
      const [sideways, upOrDown] = offsetOf(event);
      if (!hasBegun && sideways >= Math.max(upOrDown, TAP_SLOP_PX)) begin();
      if (hasBegun) onPoint(event);
    },
    end: () => timeline.removeEventListener('pointerup', onLift),
  });
  if (down.pointerType !== 'touch') begin();
}
