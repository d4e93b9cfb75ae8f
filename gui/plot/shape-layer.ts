import { type CanvasSize, Layer } from './layer.ts';
import { type ShowPicture, takeOverCanvas } from './paint-worker.ts';
import type { Shape } from './shapes.ts';

/** A layer whose shapes are painted in a worker. It suits large pictures that change often. */
export class ShapeLayer extends Layer {
  private output: Promise<ShowPicture> | undefined;

  /** Shows what `makeShapes` returns, unless the size and every input are the same as last time. */
  draw(size: CanvasSize, inputs: readonly unknown[], makeShapes: () => readonly Shape[]): void {
    if (!this.hasChanged(size, inputs)) return;
    const shapes = makeShapes().map((shape) => ({ ...shape, color: this.color(shape.color) }));
    // A canvas that has never been needed keeps its size of 0, and takes no memory.
    if (shapes.length === 0 && !this.output) return;
    const [width, height] = this.devicePixels(size);
    const scale = [width / size.widthPx, height / size.heightPx] as const;
    this.output ??= takeOverCanvas(this.canvas);
    void this.output.then((show) => show({ width, height, scale, shapes }));
  }
}
