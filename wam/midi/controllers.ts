/** MIDI messages and learned controllers, for both threads. Nothing here allocates. */
import type { Controller, ControllerKind } from '../public-types.ts';

/** The high four bits of a status byte. The low four are the channel. */
export const CONTROL_CHANGE = 0xb0;
export const PROGRAM_CHANGE = 0xc0;
/** A data byte has this many values. */
export const MIDI_VALUE_COUNT = 128;
/** A switch counts as pressed from this value up. */
export const PRESSED_FROM = 64;
/** Controllers from 120 up are channel modes, such as the "all notes off" that a DAW sends on stop. */
const LAST_CONTROLLER = 119;
/** Bank select (0, 32), RPN and NRPN numbers (98 to 101) and their data (6, 38, 96, 97). */
const PARTS_OF_OTHER_MESSAGES = [0, 32, 98, 99, 100, 101, 6, 38, 96, 97];

/** The most steps that an encoder is expected to put in one message while it is turned fast. */
export const MAX_ENCODER_STEPS = 15;

export const CONTROLLER_KINDS: readonly ControllerKind[] = [
  'pickup',
  'absolute',
  'toggle',
  'relative-1-127',
  'relative-65-63',
  'relative-1-65',
];

const isIntegerIn = (value: unknown, min: number, max: number): value is number =>
  Number.isInteger(value) && (value as number) >= min && (value as number) <= max;

export const isChannel = (value: unknown): boolean => isIntegerIn(value, 1, 16);

export function isController(candidate: Partial<Controller> | null | undefined): boolean {
  return (
    isChannel(candidate?.channel) &&
    isIntegerIn(candidate?.controller, 0, LAST_CONTROLLER) &&
    (candidate.kind === undefined || CONTROLLER_KINDS.includes(candidate.kind))
  );
}

/** False for the controller numbers that never stand for a knob or switch of their own. */
export const isLearnable = (controller: number): boolean =>
  controller <= LAST_CONTROLLER && !PARTS_OF_OTHER_MESSAGES.includes(controller);

/** `CONTROL_CHANGE` or `PROGRAM_CHANGE` if the bytes are a valid message of that type, and 0 otherwise. */
export function messageType(bytes: ArrayLike<number> | undefined): number {
  if (!isIntegerIn(bytes?.[0], 0x80, 0xef) || !isIntegerIn(bytes[1], 0, 127)) return 0;
  const type = bytes[0] & 0xf0;
  if (type === CONTROL_CHANGE) return isIntegerIn(bytes[2], 0, 127) ? type : 0;
  return type === PROGRAM_CHANGE ? type : 0;
}

/** The channel of a message, from 1 to 16. */
export const channelOf = (bytes: ArrayLike<number>): number => (bytes[0] & 0x0f) + 1;

/** How many steps an endless encoder has turned, up or down. An encoder sends more when turned fast. */
export function encoderSteps(kind: ControllerKind, midiValue: number): number {
  if (kind === 'relative-65-63') return midiValue - 64;
  if (midiValue < 64) return midiValue;
  return kind === 'relative-1-65' ? 64 - midiValue : midiValue - 128;
}
