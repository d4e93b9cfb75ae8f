import { type CanvasSize, Layer } from './layer.ts';

/** A layer that is drawn through a 2D context on the main thread. It suits small or seldom-changing pictures. */
export class CanvasLayer extends Layer {
  /** Clears the canvas and calls `paint`, unless the size and every input are the same as last time. */
  draw(
    size: CanvasSize,
    inputs: readonly unknown[],
    paint: (context: CanvasRenderingContext2D) => void,
  ): void {
    if (!this.hasChanged(size, inputs)) return;
    const { canvas } = this;
    const [width, height] = this.devicePixels(size);
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    context.clearRect(0, 0, width, height);
    context.save();
    context.scale(width / size.widthPx, height / size.heightPx);
    paint(context);
    context.restore();
  }
}

/** The panel's typeface, as a canvas's `font`. */
export const canvasFont = (sizePx: number, weight = 400): string =>
  `${weight} ${sizePx}px system-ui, sans-serif`;
