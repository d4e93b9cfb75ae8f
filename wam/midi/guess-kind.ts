import type { ValueRange } from '../../shared-dsp/src/declaration/range.ts';
import type { ControllerKind } from '../public-types.ts';
import { encoderSteps, MAX_ENCODER_STEPS } from './controllers.ts';

/** One control change message from the controller that is being learned. */
export interface ControllerMove {
  readonly value: number;
  readonly timeSeconds: number;
}

/** A momentary switch is released within this time. A latching switch is silent until its next press. */
export const MAX_PRESS_SECONDS = 1;
const ENCODER_KINDS = ['relative-1-127', 'relative-65-63', 'relative-1-65'] as const;

/**
 * Guesses what kind of controller sent these messages. A guess takes effect at once, so too little
 * evidence gives `pickup`, which leaves the parameter where it is.
 *
 * @param hasPaused Whether `MAX_PRESS_SECONDS` have passed with no message. A latching switch and one
 * click of an encoder send a single message, while a momentary switch or a knob soon sends more.
 */
export function guessKind(
  moves: readonly ControllerMove[],
  parameterType: ValueRange['type'],
  hasPaused: boolean,
): ControllerKind {
  const values = moves.map(({ value }) => value);
  const isOnOrOff = values.every((value) => value === 0 || value === 127);
  if (isOnOrOff && parameterType !== 'float') return footswitchKind(moves, hasPaused);
  const mayBeEncoder = values.length > 1 || (hasPaused && !isOnOrOff);
  const encoder = mayBeEncoder
    ? ENCODER_KINDS.find((kind) => fitsEncoder(kind, values))
    : undefined;
  return encoder ?? (parameterType === 'boolean' ? 'absolute' : 'pickup');
}

function footswitchKind(moves: readonly ControllerMove[], hasPaused: boolean): ControllerKind {
  const [first] = moves;
  const opposite = moves.find(({ value }) => value !== first.value);
  // A first 0 comes from a latching switch that was on. Repeats of 127 come from one with no release.
  const isLatching = first.value === 0 || (hasPaused && moves.length === 1);
  if (!opposite) return isLatching ? 'absolute' : 'toggle';
  return opposite.timeSeconds - first.timeSeconds <= MAX_PRESS_SECONDS ? 'toggle' : 'absolute';
}

/** An encoder repeats a few values near its zero. A knob sends a message only when its value changes. */
function fitsEncoder(kind: ControllerKind, values: readonly number[]): boolean {
  const sizes = values.map((value) => Math.abs(encoderSteps(kind, value)));
  if (sizes.some((size) => size === 0 || size > MAX_ENCODER_STEPS)) return false;
  return sizes.every((size) => size === 1) || values.some((value, i) => value === values[i - 1]);
}
