import { decibelAxis, frequencyAxis, valueAt } from '../../gui/plot/axis.ts';
import type { Curve, Point } from '../../gui/plot/plot.ts';
import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';
import { toDb } from '../../shared-dsp/src/decibels.ts';
import { parameters } from './parameters.ts';

export const GAIN_AXIS = decibelAxis(-36, 36, 12);
const CURVE_HZ = Array.from({ length: 241 }, (_, step) => valueAt(frequencyAxis, step / 240));
const RIGHT_COLOR = '#8fd3ff';

/** The cutoff itself is one of the points. Otherwise a narrow peak or notch would flicker as it moves. */
function responsePoints(ask: KernelQuery, cutoffHz: number): Point[] {
  const frequencies = [...CURVE_HZ, ask('heldCutoffHz', cutoffHz)].sort((a, b) => a - b);
  // Further digits would be the rounding of the kernel's f32 coefficients.
  return frequencies.map((hz) => [hz, Math.round(1000 * toDb(ask('gain', hz, cutoffHz))) / 1000]);
}

/** Automation can replace a curve before it is drawn, so its points wait until they are asked for. */
function responseCurve(ask: KernelQuery, cutoffHz: number, style: Omit<Curve, 'data'>): Curve {
  let points: Point[] | undefined;
  return {
    ...style,
    isLive: true,
    get data(): Point[] {
      return (points ??= responsePoints(ask, cutoffHz));
    },
  };
}

/** The response that the handle belongs to, for drawing behind a moving one. */
export function restingCurve(ask: KernelQuery, cutoffHz: number): Curve {
  return responseCurve(ask, cutoffHz, { look: 'faint' });
}

/** The response now, of both sides or of one, with its cutoff in the legend. */
export function liveCurve(ask: KernelQuery, cutoffHz: number, side?: 'Left' | 'Right'): Curve {
  const heldHz = ask('heldCutoffHz', cutoffHz);
  const held = side ? `${side} held at` : 'Held at';
  return responseCurve(ask, cutoffHz, {
    fillTo: GAIN_AXIS.min,
    name: `${heldHz === cutoffHz ? (side ?? 'Cutoff') : held} ${parameters.cutoff.format(heldHz)}`,
    ...(side === 'Right' && { color: RIGHT_COLOR }),
  });
}
