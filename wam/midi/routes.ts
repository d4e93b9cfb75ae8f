/** The lookup tables with which the audio thread applies MIDI. The main thread computes them in advance. */
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import type { Parameter } from '../../shared-dsp/src/declaration/parameter.ts';
import type { Controller } from '../public-types.ts';
import { MIDI_VALUE_COUNT } from './controllers.ts';

export interface ControllerRoute extends Required<Controller> {
  /** The parameter's index in its table. */
  readonly index: number;
  /** True for a switch or a list of choices. */
  readonly isDiscrete: boolean;
  /** The parameter's value at each of the controller's 128 positions. The values never decrease. */
  readonly values: Float64Array;
}

/** A user preset, as a program change loads it. */
export interface Program {
  readonly presetKey: string;
  /** By parameter index. NaN leaves the parameter alone. */
  readonly values: Float64Array;
}

export interface ProgramTable {
  readonly channel: number | 'any';
  /** By program number, from 0. */
  readonly programs: readonly Program[];
  /** The indices of the calibration parameters, which programs leave alone once the user has set them. */
  readonly calibrationIndices: readonly number[];
}

export function controllerRoutes(
  { parameters }: EffectDefinition,
  midi: Readonly<Record<string, Controller>>,
): ControllerRoute[] {
  return Object.entries(midi).map(([id, { channel, controller, kind = 'absolute' }]) => ({
    channel,
    controller,
    kind,
    index: Object.keys(parameters).indexOf(id),
    isDiscrete: parameters[id].type !== 'float',
    values: valuesByPosition(parameters[id]),
  }));
}

/** A controller has the same taper as the panel's knob, and its position 64 is exactly the middle. */
function valuesByPosition({ fromPosition }: Parameter): Float64Array {
  return Float64Array.from({ length: MIDI_VALUE_COUNT }, (_, step) =>
    fromPosition(step <= 64 ? step / 128 : 0.5 + (step - 64) / 126),
  );
}
