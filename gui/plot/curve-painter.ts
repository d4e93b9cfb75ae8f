import { clamp } from '../clamp.ts';
import { type Axis, shareOf, valueAt } from './axis.ts';
import type { CanvasLayer } from './canvas-layer.ts';
import { type Curve, CURVE_STYLES, type Point } from './curve.ts';
import { simplify } from './polyline.ts';

const SAMPLE_SPACING_PX = 2;
/** How far a drawn line may stray from its points. */
const TOLERANCE_PX = 0.08;

/** Maps values to the pixels of a plot with these axes and this size, and draws curves there. */
export class CurvePainter {
  private readonly outlines = new WeakMap<Curve, readonly Point[]>();

  constructor(
    readonly xAxis: Axis,
    readonly yAxis: Axis,
    readonly widthPx: number,
    readonly heightPx: number,
  ) {}

  xPx(x: number): number {
    return shareOf(this.xAxis, x) * this.widthPx;
  }

  /** Held within one height of the plot, so that −∞ dB still gives a point. */
  yPx(y: number, axis: Axis = this.yAxis): number {
    return (1 - clamp(shareOf(axis, y) || 0, -1, 2)) * this.heightPx;
  }

  /** The curve's corners in pixels. They are computed once for each curve object. */
  outlineOf(curve: Curve): readonly Point[] {
    let outline = this.outlines.get(curve);
    if (!outline) {
      const { data, yAxis } = curve;
      const points = typeof data === 'function' ? this.sample(data) : data;
      const pixels = points.map((point): Point => [this.xPx(point[0]), this.yPx(point[1], yAxis)]);
      this.outlines.set(curve, (outline = simplify(pixels, TOLERANCE_PX)));
    }
    return outline;
  }

  paint(context: CanvasRenderingContext2D, layer: CanvasLayer, curve: Curve): void {
    const outline = this.outlineOf(curve);
    if (outline.length === 0) return;
    const { look = 'line', color = 'var(--accent)', opacity = 1, yAxis = this.yAxis } = curve;
    const style = CURVE_STYLES[look];
    const line = new Path2D();
    for (const point of outline) line.lineTo(point[0], point[1]);
    context.fillStyle = context.strokeStyle = layer.color(color);
    const fillTo = curve.fillTo ?? (style.shadesToBottom ? yAxis.min : undefined);
    if (fillTo !== undefined) {
      const shade = new Path2D(line);
      shade.lineTo(outline[outline.length - 1][0], this.yPx(fillTo, yAxis));
      shade.lineTo(outline[0][0], this.yPx(fillTo, yAxis));
      context.globalAlpha = opacity * style.shadeOpacity;
      context.fill(shade);
    }
    if (style.widthPx === 0) return;
    context.globalAlpha = opacity * style.lineOpacity;
    context.lineJoin = 'bevel';
    context.lineWidth = style.widthPx;
    context.setLineDash(style.dashesPx);
    context.stroke(line);
  }

  private sample(yAt: (x: number) => number): Point[] {
    const steps = Math.ceil(this.widthPx / SAMPLE_SPACING_PX);
    return Array.from({ length: steps + 1 }, (_, step) => {
      const x = valueAt(this.xAxis, step / steps);
      return [x, yAt(x)];
    });
  }
}
