import { canvasFont, type CanvasLayer } from './canvas-layer.ts';
import { type Curve, CURVE_STYLES } from './curve.ts';

export const LEGEND_HEIGHT_PX = 22;
const MIDDLE_PX = 12;
const MARGIN_PX = 8;
const SWATCH_PX = 12;

/** Names the curves along the top right. The first ones are left out when there is no room for all. */
export function paintLegend(
  context: CanvasRenderingContext2D,
  layer: CanvasLayer,
  curves: readonly Curve[],
  leftLimitPx: number,
  widthPx: number,
): void {
  context.font = canvasFont(10);
  context.textBaseline = 'middle';
  context.lineWidth = 2;
  let rightPx = widthPx - MARGIN_PX;
  for (const { name = '', look = 'line', color = 'var(--accent)' } of [...curves].reverse()) {
    const textLeftPx = rightPx - context.measureText(name).width;
    const leftPx = Math.round(textLeftPx - 4 - SWATCH_PX);
    if (leftPx < leftLimitPx) return;
    context.fillStyle = layer.color('var(--muted)');
    context.fillText(name, textLeftPx, MIDDLE_PX);
    context.fillStyle = layer.color(color);
    const { widthPx: lineWidthPx, dashesPx } = CURVE_STYLES[look];
    const [heightPx, dashPx] = [lineWidthPx === 0 ? 8 : 2, dashesPx.length > 0 ? 2 : SWATCH_PX];
    for (let x = 0; x < SWATCH_PX; x += 2 * dashPx)
      context.fillRect(leftPx + x, MIDDLE_PX - heightPx / 2, dashPx, heightPx);
    rightPx = leftPx - 10;
  }
}
