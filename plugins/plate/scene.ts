/** The plate's picture: a steel sheet on springs. It grows with Size, and its ripples reach further with Decay. */
import type { SceneContent } from '../../gui/plot/scene.ts';
import type { ValuesOf } from '../../shared-dsp/src/declaration/parameter.ts';
import { parameters } from './parameters.ts';

type Context = CanvasRenderingContext2D;
type Point = readonly [x: number, y: number];
type Rectangle = readonly [left: number, top: number, width: number, height: number];

/** The picture follows a control in this many steps, so that a small move does not repaint it. */
const STEPS = 32;
/** From the canvas's edge to the middle of the frame's tube. */
const FRAME_INSET_PX = 5;
const SPRING_TURNS = 10;
const RIPPLE_STOPS = 150;
/** The driver's place, as shares of the sheet's width and height. */
const DRIVER: Point = [0.42, 0.56];
const STEEL: readonly [number, string][] = [
  [0, '#66799a'],
  [0.22, '#a9bdd4'],
  [0.42, '#566a85'],
  [0.7, '#314158'],
  [0.87, '#5b708b'],
  [1, '#2c394b'],
];

export function plateScene(values: Readonly<ValuesOf<typeof parameters>>): SceneContent {
  const [size, decay, width] = (['size', 'decay', 'width'] as const).map(
    (id) => Math.round(STEPS * parameters[id].toPosition(values[id])) / STEPS,
  );
  const reach = values.freeze ? Infinity : 0.14 * 25 ** decay;
  return {
    label: 'A steel plate on springs',
    back: { inputs: [size], paint: (context, ...canvas) => paintSheet(context, canvas, size) },
    front: {
      inputs: [size, reach, width],
      paint(context, ...canvas): void {
        const sheet = sheetIn(canvas, size);
        paintRipples(context, sheet, reach);
        paintTransducers(context, sheet, width);
      },
    },
  };
}

function sheetIn([widthPx, heightPx]: Point, size: number): Rectangle {
  const [width, height] = [widthPx, heightPx].map((px) => (px - 40) * (0.58 + 0.42 * size));
  return [(widthPx - width) / 2, (heightPx - height) / 2, width, height];
}

function paintSheet(context: Context, canvas: Point, size: number): void {
  const sheet = sheetIn(canvas, size);
  const [left, top, width, height] = sheet;
  const [frameRight, frameBottom] = canvas.map((px) => px - FRAME_INSET_PX);
  context.beginPath();
  context.roundRect(
    FRAME_INSET_PX,
    FRAME_INSET_PX,
    frameRight - FRAME_INSET_PX,
    frameBottom - FRAME_INSET_PX,
    8,
  );
  context.fillStyle = '#0b0e14';
  context.fill();
  stroke(context, '#323b4a', 8);
  stroke(context, '#5a677c', 2.5);

  const steel = context.createLinearGradient(left, top, left + width, top + height);
  for (const stop of STEEL) steel.addColorStop(...stop);
  context.fillStyle = steel;
  context.fillRect(...sheet);
  for (let y = 0; y < height - 1; y++) {
    // The sine of a square is irregular enough for the marks of a brush.
    const mark = Math.sin(y * y);
    context.fillStyle = `rgb(${mark > 0 ? '255 255 255' : '0 0 0'} / ${0.06 * mark ** 2})`;
    context.fillRect(left, top + y, width, 1);
  }
  context.beginPath();
  context.rect(...sheet);
  stroke(context, '#d5e6fa66', 1);

  context.beginPath();
  for (const [x, frameX] of [
    [left + 8, FRAME_INSET_PX],
    [left + width - 8, frameRight],
  ]) {
    for (const [y, frameY] of [
      [top + 8, FRAME_INSET_PX],
      [top + height - 8, frameBottom],
    ]) {
      traceSpring(context, [frameX, y], [x, y]);
      traceSpring(context, [x, frameY], [x, y]);
    }
  }
  stroke(context, '#b4c2d6', 1);
}

function traceSpring(context: Context, [fromX, fromY]: Point, [toX, toY]: Point): void {
  const [dx, dy] = [toX - fromX, toY - fromY];
  context.moveTo(fromX, fromY);
  for (let turn = 0; turn <= SPRING_TURNS; turn++) {
    const along = 0.18 + (0.5 * turn) / SPRING_TURNS;
    const across = turn % SPRING_TURNS === 0 ? 0 : (3 * (-1) ** turn) / Math.hypot(dx, dy);
    context.lineTo(fromX + along * dx - across * dy, fromY + along * dy + across * dx);
  }
  context.lineTo(toX, toY);
}

/** @param reach The distance over which the ripples fall by a factor of e, as a share of the farthest corner's. */
function paintRipples(context: Context, sheet: Rectangle, reach: number): void {
  const [left, top, width, height] = sheet;
  const [x, y] = [left + DRIVER[0] * width, top + DRIVER[1] * height];
  const ripples = context.createRadialGradient(
    x,
    y,
    0,
    x,
    y,
    Math.hypot(left + width - x, y - top),
  );
  for (let stop = 0; stop <= RIPPLE_STOPS; stop++) {
    const distance = stop / RIPPLE_STOPS;
    const wave = Math.exp(-distance / reach) * Math.sin(76 * distance ** 0.8);
    const color = wave > 0 ? `214 238 255 / ${0.8 * wave}` : `4 20 52 / ${-0.6 * wave}`;
    ripples.addColorStop(distance, `rgb(${color})`);
  }
  context.fillStyle = ripples;
  context.fillRect(...sheet);
}

/** The driver, and two pickups that move apart with Width. */
function paintTransducers(
  context: Context,
  [left, top, width, height]: Rectangle,
  spread: number,
): void {
  const radiusPx = width / 40;
  const paintAt = (xShare: number, yShare: number, px: number): void => {
    context.beginPath();
    context.arc(left + xShare * width, top + yShare * height, px, 0, 2 * Math.PI);
    context.fill();
    stroke(context, '#dcefff', 1.5);
  };
  context.fillStyle = '#0d1118';
  paintAt(...DRIVER, radiusPx);
  for (const side of [-1, 1]) paintAt(0.5 + 0.44 * side * spread, 0.24, 0.55 * radiusPx);
}

function stroke(context: Context, color: string, widthPx: number): void {
  context.strokeStyle = color;
  context.lineWidth = widthPx;
  context.stroke();
}
