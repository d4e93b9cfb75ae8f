/** Limits a canvas to 32 MB, however far the page is zoomed. */
const MAX_PIXELS = 8e6;

/** The size of a canvas in CSS pixels, and how many device pixels show each of them. */
export interface CanvasSize {
  readonly widthPx: number;
  readonly heightPx: number;
  readonly pixelRatio: number;
}

/**
 * A canvas that is drawn in CSS pixels and CSS colours, and only when its inputs have changed.
 * Drawing on a canvas needs neither layout nor painting, each of which visits the host's whole page.
 */
export class CanvasLayer {
  private readonly colors = new Map<string, string>();
  private drawnInputs: readonly unknown[] = [];

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly maxPixelRatio = 4,
  ) {
    canvas.addEventListener('contextrestored', () => (this.drawnInputs = []));
  }

  /** Clears the canvas and calls `paint`, unless the size and every input are the same as last time. */
  draw(
    { widthPx, heightPx, pixelRatio }: CanvasSize,
    inputs: readonly unknown[],
    paint: (context: CanvasRenderingContext2D) => void,
  ): void {
    const { canvas, drawnInputs } = this;
    const all = [widthPx, heightPx, pixelRatio, ...inputs];
    if (all.length === drawnInputs.length && all.every((input, i) => input === drawnInputs[i]))
      return;
    this.drawnInputs = all;
    const largestRatio = Math.sqrt(MAX_PIXELS / (widthPx * heightPx));
    const ratio = Math.min(pixelRatio, this.maxPixelRatio, largestRatio);
    const [width, height] = [Math.round(widthPx * ratio), Math.round(heightPx * ratio)];
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    context.clearRect(0, 0, width, height);
    context.save();
    context.scale(width / widthPx, height / heightPx);
    paint(context);
    context.restore();
  }

  /** Resolves the CSS variables in a colour, which a canvas cannot do. Each is looked up once. */
  color(css: string): string {
    if (!css.includes('var(')) return css;
    let resolved = this.colors.get(css);
    if (!resolved) {
      this.canvas.style.color = css;
      resolved = getComputedStyle(this.canvas).color;
      this.colors.set(css, resolved);
    }
    return resolved;
  }
}

/** The panel's typeface, as a canvas's `font`. */
export const canvasFont = (sizePx: number, weight = 400): string =>
  `${weight} ${sizePx}px system-ui, sans-serif`;
