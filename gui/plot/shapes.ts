/** Pictures as plain data, so that another thread can paint them. All lengths are in CSS pixels. */

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

type Geometry =
  /** A line through x, y, x, y and so on. With `closeAtY`, it is the area between that line and that y. */
  | { readonly points: ArrayLike<number>; readonly closeAtY?: number }
  | { readonly centre: readonly [number, number]; readonly radius: number }
  | { readonly box: Box; readonly radius: number }
  /** The point is the middle of the text's baseline. */
  | { readonly text: string; readonly at: readonly [number, number]; readonly font: string };

export type Shape = Geometry & {
  readonly color: string;
  readonly opacity?: number;
  /** Strokes the shape with a line of this width. Without it, the shape is filled. */
  readonly lineWidth?: number;
  readonly dashes?: readonly number[];
};

export interface Picture {
  /** The canvas's size in device pixels. */
  readonly width: number;
  readonly height: number;
  /** Device pixels for each CSS pixel, across and down. */
  readonly scale: readonly [number, number];
  /** From back to front. */
  readonly shapes: readonly Shape[];
}

/** Replaces all that a canvas shows. A worker runs this from its source text, so it may use no import. */
export function paintPicture(
  canvas: HTMLCanvasElement | OffscreenCanvas,
  { width, height, scale, shapes }: Picture,
): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.resetTransform();
  context.clearRect(0, 0, width, height);
  context.scale(scale[0], scale[1]);
  context.lineJoin = 'bevel';
  context.textAlign = 'center';
  for (const shape of shapes) {
    context.fillStyle = context.strokeStyle = shape.color;
    context.globalAlpha = shape.opacity ?? 1;
    context.beginPath();
    if ('text' in shape) {
      context.font = shape.font;
      context.fillText(shape.text, shape.at[0], shape.at[1]);
    } else if ('centre' in shape) {
      context.arc(shape.centre[0], shape.centre[1], shape.radius, 0, 2 * Math.PI);
    } else if ('box' in shape) {
      const { box } = shape;
      context.roundRect(box.left, box.top, box.width, box.height, shape.radius);
    } else {
      const { points, closeAtY } = shape;
      if (closeAtY !== undefined) context.moveTo(points[0], closeAtY);
      for (let i = 0; i < points.length; i += 2) context.lineTo(points[i], points[i + 1]);
      if (closeAtY !== undefined) context.lineTo(points[points.length - 2], closeAtY);
    }
    if (shape.lineWidth === undefined) {
      context.fill();
    } else {
      context.lineWidth = shape.lineWidth;
      context.setLineDash(shape.dashes ?? []);
      context.stroke();
    }
  }
}
