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

export const MODELS = ['Dattorro', 'Analog'] as const;
export const SLOPES = ['6 dB', '12 dB', '18 dB', '24 dB', '36 dB', '48 dB'] as const;
export type Slope = (typeof SLOPES)[number];
export const CHANNELS = ['Stereo', 'Mid', 'Side', 'Left', 'Right'] as const;
export type BandChannel = (typeof CHANNELS)[number];

export const BAND_NUMBERS = [1, 2, 3, 4, 5, 6, 7, 8] as const;
export type BandNumber = (typeof BAND_NUMBERS)[number];
/** The fields of the first release, which are declared band by band. */
type OriginalField = 'On' | 'Type' | 'Frequency' | 'Gain' | 'Q';
export type BandField = OriginalField | 'Slope' | 'Channel' | 'Range' | 'Threshold';

function band<N extends BandNumber>(
  n: N,
  defaultHz: number,
  defaultOn: boolean,
): Record<`band${N}${OriginalField}`, Parameter> {
  const fields: Record<OriginalField, Parameter> = {
    On: toggle({
      label: `Band ${n} on`,
      description: 'Switches the band on or off. It keeps its settings.',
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
        'A higher Q narrows a band, makes a cut peak at its corner, and steepens an Analog shelf.',
      min: 0.1,
      max: 40,
      defaultValue: 1,
      taper: 'log',
    }),
  };
  const entries = Object.entries(fields).map(([field, spec]) => [`band${n}${field}`, spec]);
  return Object.fromEntries(entries);
}

/** One parameter for each band. */
function perBand<Field extends BandField>(
  field: Field,
  declare: (label: string) => Parameter,
): Record<`band${BandNumber}${Field}`, Parameter> {
  const entries = BAND_NUMBERS.map((n) => [
    `band${n}${field}`,
    declare(`Band ${n} ${field.toLowerCase()}`),
  ]);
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
  model: choice({
    label: 'Model',
    description:
      'Analog keeps its shapes up to 20 kHz, and its cuts mirror its boosts. Dattorro is a 1997 design.',
    choices: MODELS,
    defaultChoice: 'Dattorro',
  }),
  shift: number({
    label: 'Shift',
    description: 'Moves all bands in frequency.',
    min: -4,
    max: 4,
    defaultValue: 0,
    unit: 'oct',
  }),
  ...perBand('Slope', (label) =>
    choice({
      label,
      description: 'How steeply a cut falls, in decibels per octave.',
      choices: SLOPES,
      defaultChoice: '12 dB',
    }),
  ),
  ...perBand('Channel', (label) =>
    choice({
      label,
      description: 'The part of the stereo signal that the band works on.',
      choices: CHANNELS,
      defaultChoice: 'Stereo',
    }),
  ),
  ...perBand('Range', (label) =>
    number({
      label,
      description:
        "How far a bell's or shelf's gain moves when its band is loud. At 0 it is static.",
      min: -24,
      max: 24,
      defaultValue: 0,
      unit: 'dB',
    }),
  ),
  ...perBand('Threshold', (label) =>
    number({
      label,
      description:
        'The gain starts to move at this level, and has moved by the whole Range 18 dB higher.',
      min: -60,
      max: 0,
      defaultValue: -24,
      unit: 'dBFS',
    }),
  ),
  attack: number({
    label: 'Attack',
    description: 'How soon the dynamic bands follow a rising level.',
    min: 0.5,
    max: 100,
    defaultValue: 5,
    unit: 'ms',
    taper: 'log',
  }),
  release: number({
    label: 'Release',
    description: 'How soon the dynamic bands follow a falling level.',
    min: 10,
    max: 1000,
    defaultValue: 120,
    unit: 'ms',
    taper: 'log',
  }),
};
