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
export abstract class Layer {
  private readonly colors = new Map<string, string>();
  private drawnInputs: readonly unknown[] = [];

  constructor(
    protected readonly canvas: HTMLCanvasElement,
    private readonly maxPixelRatio = 4,
  ) {
    canvas.addEventListener('contextrestored', () => (this.drawnInputs = []));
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

  /** Whether the size or any input differs from the last call's. */
  protected hasChanged(size: CanvasSize, inputs: readonly unknown[]): boolean {
    const before = this.drawnInputs;
    const now = (this.drawnInputs = [size.widthPx, size.heightPx, size.pixelRatio, ...inputs]);
    return now.length !== before.length || now.some((input, i) => input !== before[i]);
  }

  /** The width and height to give the canvas. */
  protected devicePixels({ widthPx, heightPx, pixelRatio }: CanvasSize): [number, number] {
    const largestRatio = Math.sqrt(MAX_PIXELS / (widthPx * heightPx));
    const ratio = Math.min(pixelRatio, this.maxPixelRatio, largestRatio);
    return [Math.round(widthPx * ratio), Math.round(heightPx * ratio)];
  }
}
