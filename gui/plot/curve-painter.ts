import { clamp } from '../clamp.ts';
import { type Axis, shareOf, valueAt } from './axis.ts';
import { type Curve, CURVE_STYLES, type Point } from './curve.ts';
import { simplify } from './polyline.ts';
import type { Shape } from './shapes.ts';

const SAMPLE_SPACING_PX = 2;
/** How far a drawn line may stray from its points. */
const TOLERANCE_PX = 0.08;

/** Maps values to the pixels of a plot with these axes and this size, and turns curves into shapes there. */
export class CurvePainter {
  private readonly outlines = new WeakMap<Curve, readonly Point[]>();
  private readonly shapes = new WeakMap<Curve, readonly Shape[]>();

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

  /** The curve's shading, if it has any, and then its line. */
  shapesOf(curve: Curve): readonly Shape[] {
    let shapes = this.shapes.get(curve);
    if (!shapes) this.shapes.set(curve, (shapes = this.makeShapes(curve)));
    return shapes;
  }

  private makeShapes(curve: Curve): Shape[] {
    const outline = this.outlineOf(curve);
    if (outline.length === 0) return [];
    const { look = 'line', color = 'var(--accent)', opacity = 1, yAxis = this.yAxis } = curve;
    const { widthPx: lineWidth, dashesPx: dashes, ...style } = CURVE_STYLES[look];
    const points = new Float32Array(2 * outline.length);
    for (let i = 0; i < outline.length; i++) {
      points[2 * i] = outline[i][0];
      points[2 * i + 1] = outline[i][1];
    }
    const shapes: Shape[] = [];
    const fillTo = curve.fillTo ?? (style.shadesToBottom ? yAxis.min : undefined);
    if (fillTo !== undefined) {
      const closeAtY = this.yPx(fillTo, yAxis);
      shapes.push({ points, closeAtY, color, opacity: opacity * style.shadeOpacity });
    }
    if (lineWidth > 0)
      shapes.push({ points, lineWidth, dashes, color, opacity: opacity * style.lineOpacity });
    return shapes;
  }

  private sample(yAt: (x: number) => number): Point[] {
    const steps = Math.ceil(this.widthPx / SAMPLE_SPACING_PX);
    return Array.from({ length: steps + 1 }, (_, step) => {
      const x = valueAt(this.xAxis, step / steps);
      return [x, yAt(x)];
    });
  }
}
