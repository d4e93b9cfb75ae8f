import { bypass, choice, number } from '../../shared-dsp/src/declaration/parameter.ts';

export const RESPONSES = ['Low pass', 'Band pass', 'High pass', 'Notch'] as const;
export const SLOPES = ['12 dB', '24 dB'] as const;
export const MODELS = ['Wide range', 'Chamberlin'] as const;
export const SHAPES = ['Sine', 'Triangle', 'Saw up', 'Saw down', 'Square', 'Random'] as const;
/** From slow to fast, so that automating the choice speeds the LFO up step by step. */
export const SYNC_LENGTHS = [
  'Off',
  '16 bars',
  '8 bars',
  '4 bars',
  '2 bars',
  '1 bar',
  '1/2 dotted',
  '1/2',
  '1/4 dotted',
  '1/2 triplet',
  '1/4',
  '1/8 dotted',
  '1/4 triplet',
  '1/8',
  '1/16 dotted',
  '1/8 triplet',
  '1/16',
  '1/16 triplet',
  '1/32',
] as const;

export const parameters = {
  input: number({
    label: 'Input',
    description: 'The level into the filter and the envelope follower. Lower it if the peak clips.',
    min: -24,
    max: 12,
    defaultValue: 0,
    unit: 'dB',
  }),
  response: choice({
    label: 'Response',
    description: 'Which side of the cutoff passes.',
    choices: RESPONSES,
    defaultChoice: 'Low pass',
  }),
  cutoff: number({
    label: 'Cutoff',
    description: 'The frequency of the resonance, before Sweep, the LFO and the envelope move it.',
    min: 20,
    max: 20000,
    defaultValue: 1000,
    unit: 'Hz',
    taper: 'log',
  }),
  q: number({
    label: 'Q',
    description: 'The gain at the cutoff, at either slope. A higher Q narrows the notch.',
    min: 0.5,
    max: 16,
    defaultValue: 2,
    taper: 'log',
  }),
  slope: choice({
    label: 'Slope',
    description: 'The fall per octave: one section, or two in cascade.',
    choices: SLOPES,
    defaultChoice: '12 dB',
  }),
  model: choice({
    label: 'Model',
    description:
      'Wide range tunes to 20 kHz. Chamberlin is the all-pole original, which stops short of a quarter of the sample rate.',
    choices: MODELS,
    defaultChoice: 'Wide range',
  }),
  lfoRate: number({
    label: 'LFO rate',
    description: 'The speed of the LFO while sync is off.',
    min: 0.01,
    max: 20,
    defaultValue: 1,
    unit: 'Hz',
    taper: 'log',
  }),
  lfoDepth: number({
    label: 'LFO depth',
    description: 'How far the LFO swings the cutoff each way.',
    min: 0,
    max: 4,
    defaultValue: 0,
    unit: 'oct',
  }),
  lfoSync: choice({
    label: 'LFO sync',
    description: "The length of one LFO cycle, locked to the host's tempo and position.",
    choices: SYNC_LENGTHS,
    defaultChoice: 'Off',
  }),
  envDepth: number({
    label: 'Envelope depth',
    description:
      'How far a full-scale signal moves the cutoff. Every 12 dB less moves it half as far.',
    min: -4,
    max: 4,
    defaultValue: 0,
    unit: 'oct',
  }),
  envAttack: number({
    label: 'Envelope attack',
    description: 'The time constant with which the envelope rises.',
    min: 1,
    max: 200,
    defaultValue: 10,
    unit: 'ms',
    taper: 'log',
  }),
  envRelease: number({
    label: 'Envelope release',
    description: 'The time constant with which the envelope falls.',
    min: 10,
    max: 2000,
    defaultValue: 150,
    unit: 'ms',
    taper: 'log',
  }),
  mix: number({
    label: 'Mix',
    description: 'Crossfades from the untouched input to the filter.',
    min: 0,
    max: 100,
    defaultValue: 100,
    unit: '%',
  }),
  bypass,
  sweep: number({
    label: 'Sweep',
    description:
      "Moves the cutoff in octaves. Automate this, since some hosts' lanes cannot take Cutoff above 128 Hz.",
    min: -5,
    max: 5,
    defaultValue: 0,
    unit: 'oct',
  }),
  drive: number({
    label: 'Drive',
    description:
      'Saturates the input and holds the resonance. Quiet signals keep their gain, and 0 is clean.',
    min: 0,
    max: 24,
    defaultValue: 0,
    unit: 'dB',
  }),
  output: number({
    label: 'Output',
    description: 'The level after Mix. Raise it to make up for Drive.',
    min: -24,
    max: 24,
    defaultValue: 0,
    unit: 'dB',
  }),
  lfoShape: choice({
    label: 'LFO shape',
    description: 'The wave that moves the cutoff. Random holds a new level for each cycle.',
    choices: SHAPES,
    defaultChoice: 'Sine',
  }),
  lfoSpread: number({
    label: 'LFO spread',
    description: "How far the right side's LFO leads the left's.",
    min: 0,
    max: 180,
    defaultValue: 0,
    unit: '°',
  }),
  oversampling: choice({
    label: 'Oversampling',
    description:
      'Runs Drive and the filter at this multiple of 44.1 or 48 kHz, so that bright sounds stay free of aliasing.',
    choices: ['Off', '2×', '4×'],
    defaultChoice: 'Off',
    keptByPresets: true,
  }),
};
