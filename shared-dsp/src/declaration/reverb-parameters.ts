/** The parameters that every reverb has. */
import { number, type Parameter, toggle } from './parameter.ts';

export function reverbMix(defaultValue: number): Parameter {
  return number({
    label: 'Mix',
    description: 'Fades the reverb in up to 50 %, where both are at unity, then fades the dry out.',
    min: 0,
    max: 100,
    defaultValue,
    unit: '%',
    keptByPresets: true,
  });
}

export const width: Parameter = number({
  label: 'Width',
  description: 'Scales the difference between the sides of the reverb; 0 is mono.',
  min: 0,
  max: 150,
  defaultValue: 100,
  unit: '%',
});

export const freeze: Parameter = toggle({
  label: 'Freeze',
  description: 'Closes the input and holds the tail.',
});
