import type { Curve, Outline } from './curve.ts';

/** Finer pixels cannot be seen on a line that moves, and would cost their square. */
const MAX_PIXEL_RATIO = 2;
/** As plot-styles.ts draws the curves that stand still. */
const SHADE_OPACITY = 0.14;
const STROKES = {
  line: { width: 2, opacity: 1, dashes: [] },
  dashed: { width: 1.5, opacity: 1, dashes: [4, 4] },
  faint: { width: 1, opacity: 0.5, dashes: [] },
  area: { width: 1, opacity: 0.5, dashes: [] },
};

/** Draws a plot's live curves on a canvas, which needs neither layout nor painting from the page. */
export class LiveLayer {
  /** A canvas knows no CSS variables. */
  private readonly colors = new Map<string, string>();

  constructor(private readonly canvas: HTMLCanvasElement) {}

  draw(
    curves: readonly Curve[],
    outlineOf: (curve: Curve) => Outline,
    widthPx: number,
    heightPx: number,
  ): void {
    const { canvas } = this;
    const ratio = Math.min(devicePixelRatio, MAX_PIXEL_RATIO);
    const [width, height] = [widthPx, heightPx].map((px) => Math.round(px * ratio));
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.clearRect(0, 0, widthPx, heightPx);
    pen.lineJoin = 'bevel';
    for (const curve of curves) {
      const { corners, shadeToPx } = outlineOf(curve);
      if (corners.length === 0) continue;
      const stroke = STROKES[curve.look ?? 'line'];
      const line = new Path2D();
      for (const [x, y] of corners) line.lineTo(x, y);
      pen.fillStyle = pen.strokeStyle = this.resolve(curve.color ?? 'var(--accent)');
      if (shadeToPx !== undefined) {
        const shade = new Path2D(line);
        shade.lineTo(corners[corners.length - 1][0], shadeToPx);
        shade.lineTo(corners[0][0], shadeToPx);
        pen.globalAlpha = SHADE_OPACITY;
        pen.fill(shade);
      }
      pen.globalAlpha = stroke.opacity;
      pen.lineWidth = stroke.width;
      pen.setLineDash(stroke.dashes);
      pen.stroke(line);
    }
  }

  private resolve(color: string): string {
    if (!this.colors.has(color)) {
      this.canvas.style.color = color;
      this.colors.set(color, getComputedStyle(this.canvas).color);
    }
    return this.colors.get(color) as string;
  }
}
