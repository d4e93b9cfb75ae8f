import {
  bypass,
  choice,
  number,
  type Parameter,
  toggle,
} from '../../shared-dsp/src/declaration/parameter.ts';

export const BAND_TYPES = [
  'Bell',
  'Low shelf',
  'High shelf',
  'Notch',
  'Resonator',
  'Band pass',
  'Low cut',
  'High cut',
] as const;
export type BandType = (typeof BAND_TYPES)[number];

export const BAND_NUMBERS = [1, 2, 3, 4, 5, 6, 7, 8] as const;
export type BandNumber = (typeof BAND_NUMBERS)[number];
export type BandField = 'On' | 'Type' | 'Frequency' | 'Gain' | 'Q';

function band<N extends BandNumber>(
  n: N,
  defaultHz: number,
  defaultOn: boolean,
): Record<`band${N}${BandField}`, Parameter> {
  const fields: Record<BandField, Parameter> = {
    On: toggle({
      label: `Band ${n} on`,
      description: 'Switches the band in.',
      defaultOn,
    }),
    Type: choice({
      label: `Band ${n} type`,
      description: 'The shape of the band.',
      choices: BAND_TYPES,
      defaultChoice: 'Bell',
    }),
    Frequency: number({
      label: `Band ${n} frequency`,
      description: 'The centre of the band, or the corner of a shelf or cut.',
      min: 20,
      max: 20000,
      defaultValue: defaultHz,
      unit: 'Hz',
      taper: 'log',
    }),
    Gain: number({
      label: `Band ${n} gain`,
      description: 'The boost or cut of a bell or shelf. A resonator lowers its skirts by as much.',
      min: -24,
      max: 24,
      defaultValue: 0,
      unit: 'dB',
    }),
    Q: number({
      label: `Band ${n} Q`,
      description:
        'The centre over the width at half the power excursion. For a cut, the gain at its corner.',
      min: 0.1,
      max: 40,
      defaultValue: 1,
      taper: 'log',
    }),
  };
  const entries = Object.entries(fields).map(([field, spec]) => [`band${n}${field}`, spec]);
  return Object.fromEntries(entries);
}

export const parameters = {
  // Six flat bells are ready to be dragged, and two bands are spare.
  ...band(1, 60, true),
  ...band(2, 150, true),
  ...band(3, 400, true),
  ...band(4, 1000, true),
  ...band(5, 2500, true),
  ...band(6, 6000, true),
  ...band(7, 10000, false),
  ...band(8, 15000, false),
  output: number({
    label: 'Output',
    description: 'The level after the bands.',
    min: -24,
    max: 24,
    defaultValue: 0,
    unit: 'dB',
  }),
  bypass,
};
