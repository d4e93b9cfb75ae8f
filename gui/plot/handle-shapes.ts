/** The look of a plot's handles, and of the rectangle that selects several of them. */
import { canvasFont } from './canvas-layer.ts';
import type { CurvePainter } from './curve-painter.ts';
import { centreOf, type Handle } from './handle.ts';
import type { Box, Shape } from './shapes.ts';

export const HANDLE_RADIUS_PX = 9;
const ARROWHEAD_PX = 6;
const FONT = canvasFont(11, 700);
const WELL = 'var(--well)';
const TEXT = 'var(--text)';

export const colorOfHandle = ({ color, dimmed }: Handle): string =>
  color ?? (dimmed ? 'var(--muted)' : 'var(--accent)');

export function handleShapes(
  handle: Handle,
  scale: CurvePainter,
  { isActive, hasFocusRing }: { isActive: boolean; hasFocusRing: boolean },
): Shape[] {
  const { arrowToY, grouped, selected, text, badge } = handle;
  const centre = centreOf(handle, scale);
  const [x, y] = centre;
  const color = colorOfHandle(handle);
  const circle = (extraPx: number, color: string): Shape => ({
    centre,
    radius: HANDLE_RADIUS_PX + extraPx,
    color,
  });
  const shapes = arrowToY === undefined ? [] : arrowShapes(handle, arrowToY, scale);
  if (isActive) shapes.push({ ...circle(5, color), opacity: 0.25 });
  if (hasFocusRing) shapes.push({ ...circle(grouped ? 7 : 4, TEXT), lineWidth: 2, dashes: [3, 2] });
  if (grouped) shapes.push({ ...circle(3, TEXT), lineWidth: 2 });
  shapes.push(circle(0, color));
  if (!selected) shapes.push(circle(-1.5, WELL));
  if (text) shapes.push({ text, at: [x, y + 4], font: FONT, color: selected ? WELL : color });
  const badgeSide = x > scale.widthPx - 24 ? -1 : 1;
  if (badge) shapes.push({ text: badge, at: [x + 15 * badgeSide, y - 7], font: FONT, color });
  return shapes;
}

export const marqueeShapes = (box: Box): Shape[] => [
  { box, radius: 0, color: TEXT, opacity: 0.07 },
  { box, radius: 0, color: TEXT, opacity: 0.5, lineWidth: 1 },
];

/** The arrowhead stays clear of the handle however short the arrow is. */
function arrowShapes(handle: Handle, toY: number, scale: CurvePainter): Shape[] {
  const color = colorOfHandle(handle);
  const [x, y] = centreOf(handle, scale);
  const direction = toY > handle.y ? -1 : 1;
  const lengthPx = Math.abs(centreOf({ x: handle.x, y: toY }, scale)[1] - y);
  const tipPx = y + direction * Math.max(lengthPx, HANDLE_RADIUS_PX + 2 + ARROWHEAD_PX);
  const basePx = tipPx - direction * ARROWHEAD_PX;
  return [
    { points: [x, y, x, basePx], color, lineWidth: 1.5 },
    { points: [x, tipPx, x - 4.5, basePx, x + 4.5, basePx], color },
  ];
}
