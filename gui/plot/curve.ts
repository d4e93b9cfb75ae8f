import type { Axis } from './axis.ts';

export type Point = readonly [x: number, y: number];

/**
 * - `line`: a bold line, for the main curve.
 * - `dashed`: a dashed line, for a second curve or a limit.
 * - `thin`: a hairline at full strength.
 * - `faint`: a hairline at half strength.
 * - `shaded`: a hairline over strong shading, for use with `fillTo`.
 * - `area`: a faint hairline, shaded down to the bottom of the plot.
 * - `solid`: a filled shape with no outline, down to `fillTo` or else to the bottom of the plot.
 */
export type CurveLook = 'line' | 'dashed' | 'thin' | 'faint' | 'shaded' | 'area' | 'solid';

/** Treat a curve as immutable: a plot draws it again only when it is given a new object. */
export interface Curve {
  /** Points in the units of the axes, or a function of x that is sampled every two pixels. */
  readonly data: readonly Point[] | ((x: number) => number);
  /** `line` if left out. */
  readonly look?: CurveLook;
  /** Any CSS colour; the accent colour if left out. */
  readonly color?: string;
  /** From 0 to 1. It multiplies the opacity that the look gives the line and its shading. */
  readonly opacity?: number;
  /** Shades between the curve and this y. */
  readonly fillTo?: number;
  /** A vertical scale of the curve's own, such as the level scale of a spectrum behind a response. */
  readonly yAxis?: Axis;
  /**
   * Set it on a curve that follows the signal. Live curves share a canvas behind the other curves,
   * so that those need not be drawn again 30 times a second.
   */
  readonly isLive?: boolean;
  /** The curve's entry in the legend. */
  readonly name?: string;
}

interface CurveStyle {
  /** 0 for no line. */
  readonly widthPx: number;
  readonly lineOpacity: number;
  readonly dashesPx: number[];
  readonly shadeOpacity: number;
  readonly shadesToBottom?: boolean;
}

export const CURVE_STYLES: Readonly<Record<CurveLook, CurveStyle>> = {
  line: { widthPx: 2, lineOpacity: 1, dashesPx: [], shadeOpacity: 0.14 },
  dashed: { widthPx: 1.5, lineOpacity: 1, dashesPx: [4, 4], shadeOpacity: 0.14 },
  thin: { widthPx: 1, lineOpacity: 1, dashesPx: [], shadeOpacity: 0.14 },
  faint: { widthPx: 1, lineOpacity: 0.5, dashesPx: [], shadeOpacity: 0.14 },
  shaded: { widthPx: 1, lineOpacity: 0.9, dashesPx: [], shadeOpacity: 0.3 },
  area: { widthPx: 1, lineOpacity: 0.5, dashesPx: [], shadeOpacity: 0.14, shadesToBottom: true },
  solid: { widthPx: 0, lineOpacity: 0, dashesPx: [], shadeOpacity: 0.4, shadesToBottom: true },
};
