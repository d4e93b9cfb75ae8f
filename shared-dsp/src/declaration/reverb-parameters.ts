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
    startsLocked: true,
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

/** Makes a filter's frequency read "Off" at the end of its range at which the filter is switched off. */
export function offAt(end: 'min' | 'max', filter: Parameter): Parameter {
  return {
    ...filter,
    format: (hz) => (hz === filter[end] ? 'Off' : filter.format(hz)),
    parse: (text) => (text.trim().toLowerCase() === 'off' ? filter[end] : filter.parse(text)),
  };
}

export const lowCut: Parameter = offAt(
  'min',
  number({
    label: 'Low cut',
    description: 'Thins the reverb with a high-pass on its input; off at its minimum, 20 Hz.',
    min: 20,
    max: 1000,
    defaultValue: 20,
    unit: 'Hz',
    taper: 'log',
  }),
);

export const bassRatio: Parameter = number({
  label: 'Bass ratio',
  description: 'The decay time well below the bass crossover, as a multiple of the decay.',
  min: 0.25,
  max: 4,
  defaultValue: 1,
  taper: 'log',
  decimals: 2,
});

export const bassFrequency: Parameter = number({
  label: 'Bass crossover frequency',
  description: "The crossover between the bass's decay time and the rest's.",
  min: 50,
  max: 1000,
  defaultValue: 250,
  unit: 'Hz',
  taper: 'log',
});

export const duck: Parameter = number({
  label: 'Duck',
  description: 'Lowers the reverb while the input sounds: from −45 dBFS rms, in full from −25.',
  min: 0,
  max: 24,
  defaultValue: 0,
  unit: 'dB',
});

export const duckRelease: Parameter = number({
  label: 'Duck release',
  description: 'The time in which a ducked reverb comes about two thirds of the way back.',
  min: 20,
  max: 1000,
  defaultValue: 200,
  unit: 'ms',
  taper: 'log',
});
