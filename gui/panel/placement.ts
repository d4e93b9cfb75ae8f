import { clamp } from '../clamp.ts';
import { scaleOf } from '../dom-tree.ts';

const GAP_PX = 4;

/**
 * Places an absolutely positioned pop-up below its anchor, or else above or beside it, and always
 * inside `bounds`, its offset parent. Hosts clip and scale panels, so a pop-up must not leave them.
 */
export function placeNear(popUp: HTMLElement, anchor: DOMRect, bounds: HTMLElement): void {
  const outer = bounds.getBoundingClientRect();
  const scale = scaleOf(bounds);
  const [left, right] = [anchor.left, anchor.right].map((x) => (x - outer.left) / scale);
  const [top, bottom] = [anchor.top, anchor.bottom].map((y) => (y - outer.top) / scale);
  // At its last position, the panel's edge may have been squeezing the pop-up.
  popUp.style.left = '0';
  const { offsetWidth: width, offsetHeight: height } = popUp;
  const maxX = bounds.offsetWidth - width - GAP_PX;
  const maxY = bounds.offsetHeight - height - GAP_PX;
  const centredX = (left + right - width) / 2;
  const [x, y] = [
    [centredX, bottom + GAP_PX, bottom + GAP_PX <= maxY],
    [centredX, top - height - GAP_PX, top - height >= 2 * GAP_PX],
    [right + GAP_PX, top, right + GAP_PX <= maxX],
    [left - width - GAP_PX, top, true],
  ].find(([, , fits]) => fits) as number[];
  popUp.style.left = `${Math.round(clamp(x, GAP_PX, Math.max(maxX, GAP_PX)))}px`;
  popUp.style.top = `${Math.round(clamp(y, GAP_PX, Math.max(maxY, GAP_PX)))}px`;
}
