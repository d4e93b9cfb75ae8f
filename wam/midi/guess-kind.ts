import type { ValueRange } from '../../shared-dsp/src/declaration/range.ts';
import type { ControllerKind } from '../public-types.ts';
import { encoderSteps } from './controllers.ts';

/** One control change message from the controller that is being learned. */
export interface ControllerMove {
  readonly value: number;
  readonly timeSeconds: number;
}

/** A foot leaves a momentary switch within this time. A latching switch is silent until its next press. */
const MAX_PRESS_SECONDS = 1;
/** The most steps that an encoder is expected to put in one message while it is turned fast. */
const MAX_ENCODER_STEPS = 15;
const ENCODER_KINDS = ['relative-1-127', 'relative-65-63', 'relative-1-65'] as const;

/**
 * Guesses what kind of controller sent these messages. A guess takes effect at once, so thin evidence
 * gives `pickup`, which leaves the parameter where it is.
 *
 * @param hasPaused Whether the messages have stopped. One click of an encoder sends a single message,
 * while a knob that starts from the same value soon sends more.
 */
export function guessKind(
  moves: readonly ControllerMove[],
  parameterType: ValueRange['type'],
  hasPaused: boolean,
): ControllerKind {
  const values = moves.map(({ value }) => value);
  const isOnOrOff = values.every((value) => value === 0 || value === 127);
  if (isOnOrOff && parameterType !== 'float') return footswitchKind(moves);
  const mayBeEncoder = values.length > 1 || (hasPaused && !isOnOrOff);
  const encoder = mayBeEncoder
    ? ENCODER_KINDS.find((kind) => fitsEncoder(kind, values))
    : undefined;
  return encoder ?? (parameterType === 'boolean' ? 'absolute' : 'pickup');
}

function footswitchKind(moves: readonly ControllerMove[]): ControllerKind {
  const [first] = moves;
  const opposite = moves.find(({ value }) => value !== first.value);
  // A lone 0 comes from a latching switch that was on.
  if (!opposite) return first.value === 0 ? 'absolute' : 'toggle';
  return opposite.timeSeconds - first.timeSeconds <= MAX_PRESS_SECONDS ? 'toggle' : 'absolute';
}

/** An encoder repeats a few values near its zero. A knob sends a message only when its value changes. */
function fitsEncoder(kind: ControllerKind, values: readonly number[]): boolean {
  const sizes = values.map((value) => Math.abs(encoderSteps(kind, value)));
  if (sizes.some((size) => size === 0 || size > MAX_ENCODER_STEPS)) return false;
  return sizes.every((size) => size === 1) || values.some((value, i) => value === values[i - 1]);
}
