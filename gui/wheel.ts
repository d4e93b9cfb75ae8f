import { clamp } from './clamp.ts';

const PIXELS_PER_NOTCH = 100;

/** 1 for a notch away from the user, a fraction from a trackpad, and 0 for what is not a turn. */
export function wheelNotches(event: WheelEvent): number {
  const { deltaX, deltaY, shiftKey } = event;
  // An event that cannot be cancelled is part of a scroll that began elsewhere, and Ctrl zooms.
  if (!event.cancelable || event.ctrlKey) return 0;
  // With Shift held, browsers turn the wheel sideways.
  if (!shiftKey && Math.abs(deltaX) > Math.abs(deltaY)) return 0;
  const delta = deltaY || deltaX;
  const notches = event.deltaMode === event.DOM_DELTA_PIXEL ? delta / PIXELS_PER_NOTCH : delta;
  return -clamp(notches, -1, 1);
}
