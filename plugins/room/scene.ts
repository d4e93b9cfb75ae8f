/** The room's picture: a vaulted hall. It deepens with Size, and the light comes further down it with Decay. */
import type { SceneContent } from '../../gui/plot/scene.ts';
import type { ValuesOf } from '../../shared-dsp/src/declaration/parameter.ts';
import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';
import { parameters } from './parameters.ts';

type Context = CanvasRenderingContext2D;
type Size = readonly [widthPx: number, heightPx: number];

/** The picture follows a control in this many steps, so that a small move does not repaint it. */
const STEPS = 32;
/** The depth of one bay, as a share of the distance from the eye to the nearest arch. */
const BAY_DEPTH = 0.3;
/** The eye's level, as a share of the way from the top to the foot of the nearest arch. */
const HORIZON = 0.64;
const DARK_RGB = '13 10 24';

const stepOf = (id: keyof typeof parameters, value: number): number =>
  Math.round(STEPS * parameters[id].toPosition(value)) / STEPS;

/** The figures that an engineer may want, for the tooltip of Size. */
export function sizeNote(ask: KernelQuery, wantedSize: number): string {
  const size = ask('size');
  const modes = `The network has ${ask('modesPerHz').toFixed(2)} modes/Hz.`;
  const isHeld = size < wantedSize - 0.5;
  return isHeld
    ? `Held at ${parameters.size.format(size)}, as the decay is short and Diffusion is low. ${modes}`
    : modes;
}

export function roomScene(
  ask: KernelQuery,
  values: Readonly<ValuesOf<typeof parameters>>,
): SceneContent {
  const size = stepOf('size', ask('size'));
  const decay = values.freeze ? 1 : stepOf('decayTime', values.decayTime);
  return {
    label: 'A vaulted hall',
    back: { inputs: [size], paint: (context, ...canvas) => paintHall(context, canvas, size) },
    front: { inputs: [decay], paint: (context, ...canvas) => paintLight(context, canvas, decay) },
  };
}

/** The foot of the nearest arch, which leaves the floor in front of it to the knobs. */
const archFootPx = (heightPx: number): number => heightPx - Math.min(0.43 * heightPx, 145);

/** One-point perspective, fully lit. */
function paintHall(context: Context, [widthPx, heightPx]: Size, size: number): void {
  const bays = Math.round(3 + 9 * size);
  const halfWidth = 0.47 * widthPx;
  const horizonPx = HORIZON * archFootPx(heightPx);
  const vault = horizonPx * (0.62 + 0.33 * size);
  const floor = archFootPx(heightPx) - horizonPx;
  const scaleAt = (bay: number): number => 1 / (1 + BAY_DEPTH * bay);
  context.fillStyle = '#171129';
  context.fillRect(0, 0, widthPx, heightPx);
  context.translate(widthPx / 2, horizonPx);

  for (let bay = 0; bay <= bays; bay++) {
    const scale = scaleAt(bay);
    const [x, y] = [halfWidth * scale, floor * scale];
    context.beginPath();
    context.moveTo(-x, y);
    context.ellipse(0, 0, x, vault * scale, 0, Math.PI, 0);
    context.lineTo(x, y);
    context.fillStyle = `rgb(150 108 255 / ${1.5 / (bays + 3)})`;
    context.fill();
    context.strokeStyle = '#d9c9ff';
    context.lineWidth = (scale * widthPx) / 130;
    context.stroke();
  }

  // The floor's tiles go on in front of the nearest arch, under the knobs.
  const [nearest, farthest] = [3, scaleAt(bays)];
  context.beginPath();
  for (let tile = -4; tile <= 4; tile++) {
    context.moveTo((tile / 4) * halfWidth * nearest, floor * nearest);
    context.lineTo((tile / 4) * halfWidth * farthest, floor * farthest);
  }
  for (let bay = 0; bay <= bays; bay++) {
    context.moveTo(-halfWidth * scaleAt(bay), floor * scaleAt(bay));
    context.lineTo(halfWidth * scaleAt(bay), floor * scaleAt(bay));
  }
  const tiles = context.createLinearGradient(0, 0, 0, 2 * floor);
  tiles.addColorStop(0, '#d9c9ff99');
  tiles.addColorStop(0.5, '#b79cff30');
  tiles.addColorStop(1, '#b79cff00');
  context.strokeStyle = tiles;
  context.lineWidth = 1;
  context.stroke();
}

/** A glow around the source, and darkness beyond the distance that its sound carries. */
function paintLight(context: Context, [widthPx, heightPx]: Size, decay: number): void {
  const [x, y] = [widthPx / 2, HORIZON * archFootPx(heightPx)];
  const light = context.createRadialGradient(x, y, 0, x, y, Math.hypot(x, y) * 0.5 * 4 ** decay);
  light.addColorStop(0, '#fff');
  light.addColorStop(0.03, '#f1eaffd0');
  light.addColorStop(0.09, '#c9b4ff60');
  light.addColorStop(0.22, '#7a58d000');
  light.addColorStop(0.55, `rgb(${DARK_RGB} / 0.45)`);
  light.addColorStop(1, `rgb(${DARK_RGB} / 0.85)`);
  context.fillStyle = light;
  context.fillRect(0, 0, widthPx, heightPx);
}
