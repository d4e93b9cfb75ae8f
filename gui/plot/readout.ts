/** The line of text that describes a handle, and the search for a place where it hides nothing. */
import { clamp } from '../clamp.ts';
import { canvasFont } from './canvas-layer.ts';
import type { Point } from './curve.ts';
import type { Box, Shape } from './shapes.ts';

const FONT = canvasFont(11);
const HEIGHT_PX = 20;
const MARGIN_PX = 3;
const PADDING_PX = 8;
/** The width grows in these steps, so that the box does not jitter as the number of digits changes. */
const WIDTH_STEP_PX = 12;

/** A line that the readout should keep clear of, and the penalty for covering it. */
export interface Obstacle {
  readonly outline: readonly Point[];
  readonly clearancePx: number;
  readonly penalty: number;
}

export interface ReadoutRoom {
  readonly widthPx: number;
  readonly heightPx: number;
  /** How much of the top edge, from the left, is taken by the plot's own controls. */
  readonly cornerPx: number;
  readonly obstacles: readonly Obstacle[];
}

let measuringContext: CanvasRenderingContext2D | undefined;

export function readoutWidthPx(text: string): number {
  measuringContext ??= document
    .createElement('canvas')
    .getContext('2d') as CanvasRenderingContext2D;
  measuringContext.font = FONT;
  const widthPx = measuringContext.measureText(text).width + 2 * PADDING_PX;
  return WIDTH_STEP_PX * Math.ceil(widthPx / WIDTH_STEP_PX);
}

/**
 * The first free place of these: along the top edge above `xPx`, along the bottom edge below it,
 * and then further and further to either side. If none is free, the one with the least penalty.
 */
export function placeReadout(width: number, xPx: number, room: ReadoutRoom): Box {
  const maxLeft = room.widthPx - width - MARGIN_PX;
  const lanes = [
    { top: MARGIN_PX, minLeft: room.cornerPx + MARGIN_PX },
    { top: room.heightPx - HEIGHT_PX - MARGIN_PX, minLeft: Math.min(MARGIN_PX, maxLeft) },
  ].filter(({ minLeft }) => minLeft <= maxLeft);
  const boxes = [0, 0.6, -0.6, 1.2, -1.2, 2, -2].flatMap((widths) =>
    lanes.map(({ top, minLeft }) => {
      const left = Math.round(clamp(xPx + (widths - 0.5) * width, minLeft, maxLeft));
      return { left, top, width, height: HEIGHT_PX };
    }),
  );
  const penalties = boxes.map((box) =>
    room.obstacles.reduce(
      (sum, obstacle) => sum + (covers(box, obstacle) ? obstacle.penalty : 0),
      0,
    ),
  );
  return boxes[penalties.indexOf(Math.min(...penalties))];
}

export function readoutShapes(
  text: string,
  color: string,
  { left, top, width, height }: Box,
): Shape[] {
  const box = { left: left + 0.5, top: top + 0.5, width: width - 1, height: height - 1 };
  return [
    { box, radius: 5, color: 'var(--well)' },
    { box, radius: 5, color, lineWidth: 1 },
    { text, at: [left + width / 2, top + height / 2 + 4], font: FONT, color: 'var(--text)' },
  ];
}

function covers(box: Box, { outline, clearancePx }: Obstacle): boolean {
  const [left, right] = [box.left - clearancePx, box.left + box.width + clearancePx];
  const [top, bottom] = [box.top - clearancePx, box.top + box.height + clearancePx];
  return outline.some(([x1, y1], index) => {
    const [x0, y0] = outline[index - 1] ?? outline[index];
    if (Math.max(x0, x1) < left || Math.min(x0, x1) > right) return false;
    const yAt = (x: number): number => y0 + ((y1 - y0) * (clamp(x, left, right) - x0)) / (x1 - x0);
    const ends = x0 === x1 ? [y0, y1] : [yAt(x0), yAt(x1)];
    return Math.max(...ends) >= top && Math.min(...ends) <= bottom;
  });
}
