import type { Axis } from './axis.ts';

export type Point = readonly [x: number, y: number];

export interface Curve {
  /** Points, or a function of x that is sampled once per pixel. */
  readonly data: readonly Point[] | ((x: number) => number);
  readonly look?: 'line' | 'faint' | 'dashed' | 'area';
  /** Any CSS colour; the accent if left out. */
  readonly color?: string;
  /** Shades between the curve and this y. An area is shaded down to the foot of the plot. */
  readonly fillTo?: number;
  /** Its own vertical scale, as a spectrum behind a response has. */
  readonly yAxis?: Axis;
  /** It changes with the signal, many times a second. It lies behind those that do not. */
  readonly isLive?: boolean;
  /** Its entry in the legend. */
  readonly name?: string;
}

/** A curve in a plot's pixels. */
export interface Outline {
  readonly corners: readonly Point[];
  readonly shadeToPx: number | undefined;
}
