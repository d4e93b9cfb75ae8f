/** MIDI controllers that have been learned, for both threads. */
import type { Parameter } from '../shared-dsp/src/declaration/parameter.ts';

export interface Controller {
  /** 1 to 16. */
  readonly channel: number;
  readonly controller: number;
}

/** A controller as the audio thread follows it. */
export interface ControllerRoute extends Controller {
  /** The parameter's, in its table. */
  readonly index: number;
  /** What each of the controller's 128 positions sets. */
  readonly values: Float64Array;
}

const CONTROL_CHANGE = 0xb0;
/** From here on they are channel modes, such as the "all notes off" that a DAW sends when it stops. */
const FIRST_MODE_MESSAGE = 120;

const isWithin = (value: unknown, min: number, max: number): value is number =>
  Number.isInteger(value) && (value as number) >= min && (value as number) <= max;

export function isController(candidate: Partial<Controller> | null | undefined): boolean {
  return (
    isWithin(candidate?.channel, 1, 16) &&
    isWithin(candidate?.controller, 0, FIRST_MODE_MESSAGE - 1)
  );
}

export const sameController = (a: Controller, b: Controller): boolean =>
  a.channel === b.channel && a.controller === b.controller;

/** Undefined unless a `wam-midi` event's data is a controller's move. */
export function readControlChange(data: unknown): (Controller & { value: number }) | undefined {
  const { bytes } = data as { bytes?: ArrayLike<number> };
  if (!isWithin(bytes?.[0], CONTROL_CHANGE, CONTROL_CHANGE + 15)) return undefined;
  const change = { channel: bytes[0] - CONTROL_CHANGE + 1, controller: bytes[1], value: bytes[2] };
  return isController(change) && isWithin(change.value, 0, 127) ? change : undefined;
}

/** A controller travels as the knob does, and 64 is exactly its middle. */
export function controllerValues({ fromPosition }: Parameter): Float64Array {
  return Float64Array.from({ length: 128 }, (_, step) =>
    fromPosition(step <= 64 ? step / 128 : 0.5 + (step - 64) / 126),
  );
}
