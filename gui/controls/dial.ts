import { scaleOf } from '../dom-tree.ts';

/** A dial is drawn in a square of this many units, with the origin at its centre. */
const UNITS = 100;
const SWEEP_RADIANS = 1.5 * Math.PI;
const RING_RADIUS = 46;
const POINTER_RADII = [15, 27];
/** A higher resolution makes no visible difference to a moving line. */
const MAX_PIXEL_RATIO = 3;

function pointAt(position: number, radius: number): string {
  const radians = (position - 0.5) * SWEEP_RADIANS;
  return `${(radius * Math.sin(radians)).toFixed(2)} ${(-radius * Math.cos(radians)).toFixed(2)}`;
}

/** The SVG path of the ring between two positions, each from 0 to 1. */
export function ringPath(one: number, other: number): string {
  const [from, to] = [Math.min(one, other), Math.max(one, other)];
  const isLarge = Number((to - from) * SWEEP_RADIANS > Math.PI);
  return `M${pointAt(from, RING_RADIUS)}A${RING_RADIUS} ${RING_RADIUS} 0 ${isLarge} 1 ${pointAt(to, RING_RADIUS)}`;
}

export function pointerPath(position: number): string {
  return `M${POINTER_RADII.map((radius) => pointAt(position, radius)).join('L')}`;
}

/**
 * Stands in for a knob's SVG strokes and its readout while the value moves. A change to SVG or text
 * makes the browser lay out and paint the host's page, and a change to a canvas does not.
 * The sizes and colours are read once, from the elements that the canvas replaces.
 */
export class DialCanvas {
  private readonly context: CanvasRenderingContext2D;
  private readonly strokes: readonly { color: string; width: number }[];
  private readonly pixelRatio: number;
  private readonly diameter: number;
  private readonly centre: readonly [x: number, y: number];
  private readonly textOrigin: readonly [x: number, y: number];

  constructor(
    private readonly canvas: HTMLCanvasElement,
    dial: HTMLElement,
    strokes: readonly Element[],
    readout: HTMLElement,
  ) {
    const pinchZoom = visualViewport?.scale ?? 1;
    this.pixelRatio = Math.min(devicePixelRatio * pinchZoom * scaleOf(canvas), MAX_PIXEL_RATIO);
    canvas.width = Math.round(canvas.offsetWidth * this.pixelRatio);
    canvas.height = Math.round(canvas.offsetHeight * this.pixelRatio);
    this.diameter = dial.offsetWidth;
    const radius = this.diameter / 2;
    this.centre = [dial.offsetLeft - canvas.offsetLeft + radius, dial.offsetTop + radius];
    this.strokes = strokes
      .map((path) => getComputedStyle(path))
      .map(({ stroke, strokeWidth }) => ({ color: stroke, width: parseFloat(strokeWidth) }));

    const { color, fontWeight, fontSize, fontFamily, justifyContent } = getComputedStyle(readout);
    const isCentred = justifyContent === 'center';
    const context = (this.context = canvas.getContext('2d') as CanvasRenderingContext2D);
    context.font = `${fontWeight} ${fontSize} ${fontFamily}`;
    context.fillStyle = readout.offsetParent ? color : 'transparent';
    context.textAlign = isCentred ? 'center' : 'left';
    context.lineCap = 'round';
    const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } =
      context.measureText('0');
    this.textOrigin = [
      readout.offsetLeft - canvas.offsetLeft + (isCentred ? readout.offsetWidth / 2 : 0),
      readout.offsetTop + Math.floor((readout.offsetHeight + ascent - descent) / 2),
    ];
  }

  /** `paths` are in the order of the strokes. */
  draw(paths: readonly string[], text: string): void {
    const { context, canvas, pixelRatio, diameter } = this;
    // A knob on a hidden page has no size.
    if (diameter === 0) return;
    context.resetTransform();
    context.clearRect(0, 0, canvas.width, canvas.height);
    context.scale(pixelRatio, pixelRatio);
    context.fillText(text, ...this.textOrigin);
    context.transform(diameter / UNITS, 0, 0, diameter / UNITS, ...this.centre);
    this.strokes.forEach(({ color, width }, index) => {
      context.strokeStyle = color;
      context.lineWidth = width;
      context.stroke(new Path2D(paths[index]));
    });
  }
}
