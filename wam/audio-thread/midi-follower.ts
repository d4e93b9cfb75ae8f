import type { LiveValues } from '../live-values.ts';
import {
  channelOf,
  CONTROL_CHANGE,
  encoderSteps,
  MAX_ENCODER_STEPS,
  messageType,
  MIDI_VALUE_COUNT,
  PRESSED_FROM,
  PROGRAM_CHANGE,
} from '../midi/controllers.ts';
import type { ControllerRoute, ProgramTable } from '../midi/routes.ts';

const LAST_POSITION = MIDI_VALUE_COUNT - 1;
const UNKNOWN = -1;
/** An encoder whose kind is set wrongly seems to turn by this much or more. Ignoring it avoids a leap. */
const MISREAD_STEPS = 64 - MAX_ENCODER_STEPS;
/** An encoder that comes this close to its starting position, in steps, is back there. */
const ROUNDING_ERROR_STEPS = 1e-6;

/** A route, and what is known of its controller. */
class RouteState {
  /** The controller's previous message. */
  lastMidiValue = UNKNOWN;
  /** The value that the controller last set. If the parameter differs, something else has moved it. */
  lastSetValue = NaN;
  /** The value from which an encoder started turning, so that turning back restores it exactly. */
  startValue = NaN;
  startPosition = NaN;
  position = NaN;

  constructor(readonly route: ControllerRoute) {}
}

/**
 * Applies learned controllers and program changes to the values. It creates no objects while it follows
 * messages. Fractions stay in arrays and fields, because passing one to a function can box it.
 */
export class MidiFollower {
  programTable: ProgramTable | undefined;
  /** Whether MIDI has changed the state since the last `takeChanges`. */
  hasChanges = false;
  private states: RouteState[] = [];
  private readonly isChanged: Uint8Array;
  /** Holds the value that is about to be set. */
  private readonly next = new Float64Array(1);

  /** @param apply Gives the kernel the new value of the parameter at this index. */
  constructor(
    private readonly live: LiveValues,
    private readonly apply: (index: number) => void,
  ) {
    this.isChanged = new Uint8Array(live.values.length);
  }

  /** An unchanged route keeps its state, so a knob that has picked up its value stays in control. */
  setRoutes(routes: readonly ControllerRoute[]): void {
    const fields = ['index', 'channel', 'controller', 'kind'] as const;
    this.states = routes.map(
      (route) =>
        this.states.find((old) => fields.every((field) => old.route[field] === route[field])) ??
        new RouteState(route),
    );
  }

  /** The ids of the parameters that MIDI has changed since the last call. */
  takeChanges(ids: readonly string[]): string[] {
    const changed = ids.filter((_, index) => this.isChanged[index]);
    this.isChanged.fill(0);
    this.hasChanges = false;
    return changed;
  }

  follow(bytes: ArrayLike<number>): void {
    const type = messageType(bytes);
    if (type === PROGRAM_CHANGE) this.loadProgram(channelOf(bytes), bytes[1]);
    if (type !== CONTROL_CHANGE) return;
    for (let i = 0; i < this.states.length; i++) {
      const state = this.states[i];
      const { channel, controller } = state.route;
      if (channel === channelOf(bytes) && controller === bytes[1]) this.move(state, bytes[2]);
    }
  }

  private move(state: RouteState, midiValue: number): void {
    const hasValue = this.findNextValue(state, midiValue);
    state.lastMidiValue = midiValue;
    if (!hasValue) return;
    const { index } = state.route;
    state.lastSetValue = this.next[0];
    if (this.storeNext(index)) this.live.isUserSet[index] = 1;
    this.apply(index);
  }

  /** Puts the parameter's new value in `next`. False if the message leaves the parameter alone. */
  private findNextValue(state: RouteState, midiValue: number): boolean {
    const { kind, values } = state.route;
    if (kind === 'toggle') return this.toggle(state, midiValue);
    if (kind !== 'absolute' && kind !== 'pickup')
      return this.turn(state, encoderSteps(kind, midiValue));
    this.next[0] = values[midiValue];
    return kind === 'absolute' || this.hasPickedUp(state, midiValue);
  }

  /** A knob picks up the value when it comes within one step of it, or passes it. */
  private hasPickedUp(state: RouteState, position: number): boolean {
    const { route, lastMidiValue } = state;
    const value = this.live.values[route.index];
    if (value === state.lastSetValue) return true;
    // A jump between 1 and 127 comes from an encoder mistaken for a knob, so it does not count as passing.
    const isEncoder =
      Math.min(lastMidiValue, position) === 1 && Math.max(lastMidiValue, position) === 127;
    const previous = lastMidiValue === UNKNOWN || isEncoder ? position : lastMidiValue;
    const low = Math.max(Math.min(position - 1, previous), 0);
    const high = Math.min(Math.max(position + 1, previous), LAST_POSITION);
    return route.values[low] <= value && value <= route.values[high];
  }

  /** Moves to the next choice, or to the other end of a number's range. */
  private toggle({ route, lastMidiValue }: RouteState, midiValue: number): boolean {
    // Some switches send no release, so the same high value again is a new press. A different high
    // value is only a change of pressure.
    const isHeld = lastMidiValue >= PRESSED_FROM && lastMidiValue !== midiValue;
    if (midiValue < PRESSED_FROM || isHeld) return false;
    const { values, isDiscrete } = route;
    const value = this.live.values[route.index];
    if (isDiscrete) this.next[0] = value < values[LAST_POSITION] ? value + 1 : values[0];
    else this.next[0] = values[value < values[PRESSED_FROM] ? LAST_POSITION : 0];
    return true;
  }

  /** One step of an encoder moves a number by one of a knob's 127 steps, and a list by one choice. */
  private turn(state: RouteState, steps: number): boolean {
    if (steps === 0 || Math.abs(steps) >= MISREAD_STEPS) return false;
    const { values, isDiscrete, index } = state.route;
    const value = this.live.values[index];
    if (isDiscrete) {
      const choice = value + Math.sign(steps);
      this.next[0] = Math.min(Math.max(choice, values[0]), values[LAST_POSITION]);
      return true;
    }
    if (value !== state.lastSetValue) this.startTurning(state);
    const position = Math.min(Math.max(state.position + steps, 0), LAST_POSITION);
    const below = Math.floor(position) | 0;
    const above = Math.min(below + 1, LAST_POSITION);
    state.position = position;
    this.next[0] =
      Math.abs(position - state.startPosition) < ROUNDING_ERROR_STEPS
        ? state.startValue
        : values[below] + (position - below) * (values[above] - values[below]);
    return true;
  }

  /** Finds the position of the parameter's current value, which usually lies between two steps. */
  private startTurning(state: RouteState): void {
    const { values, index } = state.route;
    const value = this.live.values[index];
    let below = 0;
    while (below < LAST_POSITION - 1 && values[below + 1] <= value) below++;
    state.startValue = value;
    state.startPosition = below + (value - values[below]) / (values[below + 1] - values[below]);
    state.position = state.startPosition;
  }

  private loadProgram(channel: number, number: number): void {
    const { programTable: table, live } = this;
    if (table === undefined || number >= table.programs.length) return;
    if (table.channel !== 'any' && table.channel !== channel) return;
    const { values, presetKey } = table.programs[number];
    for (let index = 0; index < values.length; index++) {
      const isCalibrated = live.isUserSet[index] === 1 && table.calibrationIndices.includes(index);
      if (Number.isNaN(values[index]) || isCalibrated) continue;
      live.isUserSet[index] = 0;
      this.next[0] = values[index];
      if (this.storeNext(index)) this.apply(index);
    }
    if (live.presetKey !== presetKey) this.hasChanges = true;
    live.presetKey = presetKey;
  }

  /** Stores `next` as a parameter's value. False if the parameter had that value already. */
  private storeNext(index: number): boolean {
    if (this.live.values[index] === this.next[0]) return false;
    this.live.values[index] = this.next[0];
    this.isChanged[index] = 1;
    this.hasChanges = true;
    return true;
  }
}
