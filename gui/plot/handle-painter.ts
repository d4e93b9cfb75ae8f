import { canvasFont, type CanvasLayer } from './canvas-layer.ts';
import type { CurvePainter } from './curve-painter.ts';
import type { Point } from './curve.ts';
import { centreOf, type Handle } from './handle.ts';

export const HANDLE_RADIUS_PX = 9;
const ARROWHEAD_PX = 6;

/** A rectangle in a plot's pixels. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export const colorOfHandle = ({ color, dimmed }: Handle): string =>
  color ?? (dimmed ? 'var(--muted)' : 'var(--accent)');

/** Draws a plot's handles, and the rectangle that selects several of them. */
export class HandlePainter {
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly layer: CanvasLayer,
    private readonly scale: CurvePainter,
  ) {}

  paintHandle(handle: Handle, isHovered: boolean, hasFocusRing: boolean): void {
    const { context, layer } = this;
    const centre = centreOf(handle, this.scale);
    const [color, well] = [layer.color(colorOfHandle(handle)), layer.color('var(--well)')];
    context.fillStyle = context.strokeStyle = color;
    if (handle.arrowToY !== undefined) this.paintArrow(handle, handle.arrowToY);
    if (isHovered) {
      context.globalAlpha = 0.25;
      this.fillCircle(centre, HANDLE_RADIUS_PX + 5, color);
      context.globalAlpha = 1;
    }
    if (hasFocusRing) this.strokeRing(centre, HANDLE_RADIUS_PX + (handle.grouped ? 7 : 4), [3, 2]);
    if (handle.grouped) this.strokeRing(centre, HANDLE_RADIUS_PX + 3, []);
    this.fillCircle(centre, HANDLE_RADIUS_PX, color);
    if (!handle.selected) this.fillCircle(centre, HANDLE_RADIUS_PX - 1.5, well);

    const [x, y] = centre;
    context.font = canvasFont(11, 700);
    context.textAlign = 'center';
    context.fillStyle = handle.selected ? well : color;
    if (handle.text) context.fillText(handle.text, x, y + 4);
    context.fillStyle = color;
    const badgeSide = x > this.scale.widthPx - 24 ? -1 : 1;
    if (handle.badge) context.fillText(handle.badge, x + 15 * badgeSide, y - 7);
  }

  paintMarquee({ left, top, width, height }: Box): void {
    const { context } = this;
    context.fillStyle = context.strokeStyle = this.layer.color('var(--text)');
    context.globalAlpha = 0.07;
    context.fillRect(left, top, width, height);
    context.globalAlpha = 0.5;
    context.lineWidth = 1;
    context.strokeRect(left, top, width, height);
    context.globalAlpha = 1;
  }

  /** The arrowhead stays clear of the handle however short the arrow is. */
  private paintArrow(handle: Handle, toY: number): void {
    const { context } = this;
    const [x, y] = centreOf(handle, this.scale);
    const direction = toY > handle.y ? -1 : 1;
    const lengthPx = Math.abs(centreOf({ x: handle.x, y: toY }, this.scale)[1] - y);
    const tipPx = y + direction * Math.max(lengthPx, HANDLE_RADIUS_PX + 2 + ARROWHEAD_PX);
    const basePx = tipPx - direction * ARROWHEAD_PX;
    context.fillRect(x - 0.75, y, 1.5, basePx - y);
    context.beginPath();
    context.moveTo(x, tipPx);
    context.lineTo(x - 4.5, basePx);
    context.lineTo(x + 4.5, basePx);
    context.fill();
  }

  private fillCircle([x, y]: Point, radiusPx: number, color: string): void {
    const { context } = this;
    context.fillStyle = color;
    context.beginPath();
    context.arc(x, y, radiusPx, 0, 2 * Math.PI);
    context.fill();
  }

  private strokeRing([x, y]: Point, radiusPx: number, dashesPx: number[]): void {
    const { context } = this;
    context.strokeStyle = this.layer.color('var(--text)');
    context.lineWidth = 2;
    context.setLineDash(dashesPx);
    context.beginPath();
    context.arc(x, y, radiusPx, 0, 2 * Math.PI);
    context.stroke();
    context.setLineDash([]);
  }
}
