import { clamp } from '../clamp.ts';
import { type Axis, shareOf, valueAt } from './axis.ts';
import type { CurvePainter } from './curve-painter.ts';
import type { Point } from './curve.ts';

/** A point on a plot that the user can drag. */
export interface Handle {
  readonly id: number;
  /** The position, in the units of the axes. */
  readonly x: number;
  readonly y: number;
  /** The accessible name. */
  readonly label: string;
  /** All that the handle controls, in words, such as "1.00 kHz, 3.0 dB, Q 2". */
  readonly valueText: string;
  /** A line that is shown while the handle is pointed at or edited, where it covers no curve. */
  readonly readout?: string;
  /** A character or two on the handle's face. */
  readonly text?: string;
  /** A character beside the handle. */
  readonly badge?: string;
  /** Draws an arrow from the handle to this y, to show how far its value moves by itself. */
  readonly arrowToY?: number;
  /** Any CSS colour; the accent colour if left out. */
  readonly color?: string;
  /** Marks the one handle whose controls are shown. */
  readonly selected?: boolean;
  /** Grouped handles move together. */
  readonly grouped?: boolean;
  readonly dimmed?: boolean;
}

/** Has only the coordinates that the gesture changed. They lie inside the axes. */
export interface HandleMove {
  readonly id: number;
  readonly x?: number;
  readonly y?: number;
  /** The moves of the other handles in its group, if it is in one. */
  readonly others?: readonly HandleMove[];
}

export interface HandleTurn {
  readonly id: number;
  /**
   * 1 for a notch of the wheel away from the user, or a fraction from a trackpad or with Shift.
   * A pinch gives 4 as the fingers close to half their distance.
   */
  readonly steps: number;
  readonly isPinch?: boolean;
}

/** Keeps a handle at the end of an axis in sight. */
export const HANDLE_INSET_PX = 9;
const FINE_FACTOR = 0.1;

/** Shift makes every gesture ten times as fine. */
export const finenessOf = ({ shiftKey }: MouseEvent | KeyboardEvent): number =>
  shiftKey ? FINE_FACTOR : 1;

export const shareInside = (axis: Axis, value: number): number => clamp(shareOf(axis, value), 0, 1);

/** Where a handle is drawn, in the plot's pixels. */
export function centreOf({ x, y }: Pick<Handle, 'x' | 'y'>, painter: CurvePainter): Point {
  return [
    clamp(painter.xPx(x), HANDLE_INSET_PX, painter.widthPx - HANDLE_INSET_PX),
    clamp(painter.yPx(y), HANDLE_INSET_PX, painter.heightPx - HANDLE_INSET_PX),
  ];
}

/**
 * Moves `handle`, and the rest of its group, by these shares of the axes. A group stops when one of
 * its handles reaches an end of the x axis, so that it keeps its spacing.
 */
export function moveOf(
  handle: Handle,
  handles: readonly Handle[],
  { xAxis, yAxis }: Pick<CurvePainter, 'xAxis' | 'yAxis'>,
  by: { readonly right?: number; readonly up?: number },
): HandleMove {
  const moving = [
    handle,
    ...handles.filter(({ id, grouped }) => handle.grouped && grouped && id !== handle.id),
  ];
  const shares = moving.map(({ x }) => shareInside(xAxis, x));
  const right = clamp(by.right ?? 0, -Math.min(...shares), 1 - Math.max(...shares));
  const [move, ...others] = moving.map(({ id, y }, index) => ({
    id,
    ...(by.right !== undefined && { x: valueInside(xAxis, shares[index] + right) }),
    ...(by.up !== undefined && { y: valueInside(yAxis, shareInside(yAxis, y) + by.up) }),
  }));
  return others.length > 0 ? { ...move, others } : move;
}

/** The ids of the group after one handle has joined it or left it. */
export function toggledGroup(group: readonly number[], id: number): number[] {
  return group.includes(id) ? group.filter((member) => member !== id) : [...group, id];
}

export const groupOf = (handles: readonly Handle[]): number[] =>
  handles.filter(({ grouped }) => grouped).map(({ id }) => id);

/** Six significant figures are finer than any gesture, and keep saved states readable. */
function valueInside(axis: Axis, share: number): number {
  return Number(Number(valueAt(axis, clamp(share, 0, 1)).toPrecision(6)).toFixed(9));
}
