import { bypass, number } from '../../shared-dsp/src/declaration/parameter.ts';
import {
  bassFrequency,
  bassRatio,
  duck,
  duckRelease,
  freeze,
  lowCut,
  offAt,
  reverbMix,
  width,
} from '../../shared-dsp/src/declaration/reverb-parameters.ts';

const coefficient = { min: 0, max: 0.9, decimals: 3 };
const share = { min: 0, max: 100, defaultValue: 0, unit: '%' } as const;
const lowPass = { min: 500, max: 20000, unit: 'Hz', taper: 'log' } as const;

export const parameters = {
  mix: reverbMix(25),
  predelay: number({
    label: 'Predelay',
    description: 'The gap before the sound enters the plate.',
    min: 0,
    max: 500,
    defaultValue: 0,
    unit: 'ms',
    taper: 'log',
  }),
  decay: number({
    label: 'Decay',
    description: 'The time that the tail takes to fall by 60 dB, at any size, before damping.',
    min: 0.5,
    max: 60,
    defaultValue: 2,
    unit: 's',
    taper: 'log',
  }),
  size: number({
    label: 'Size',
    description: "Spaces the echoes out, and keeps the decay time; 100 % is the paper's.",
    min: 25,
    max: 200,
    defaultValue: 100,
    unit: '%',
    taper: 'log',
  }),
  bandwidth: offAt(
    'max',
    number({
      label: 'Bandwidth',
      description: 'Darkens the reverb with a low-pass on its input; off at its maximum, 20 kHz.',
      ...lowPass,
      defaultValue: 20000,
    }),
  ),
  damping: offAt(
    'max',
    number({
      label: 'Damping',
      description:
        'A low-pass in the tank, which shortens the treble tail; off at its maximum, 20 kHz.',
      ...lowPass,
      defaultValue: 10000,
    }),
  ),
  lowCut,
  inputDiffusion1: number({
    label: 'Input diffusion 1',
    description: 'How much the two short input all-passes smear an attack.',
    ...coefficient,
    defaultValue: 0.75,
  }),
  inputDiffusion2: number({
    label: 'Input diffusion 2',
    description: 'How much the two long input all-passes smear an attack.',
    ...coefficient,
    defaultValue: 0.625,
  }),
  decayDiffusion: number({
    label: 'Decay diffusion',
    description: 'How quickly the echoes in the tank thicken.',
    ...coefficient,
    defaultValue: 0.7,
  }),
  modRate: number({
    label: 'Modulation rate',
    description: "How fast two of the tank's delays vary.",
    min: 0.05,
    max: 5,
    defaultValue: 1,
    unit: 'Hz',
    taper: 'log',
  }),
  modDepth: number({
    label: 'Modulation depth',
    description: 'How far those delays vary, which breaks up ringing; 100 % is ±0.54 ms.',
    min: 0,
    max: 100,
    defaultValue: 50,
    unit: '%',
  }),
  width,
  freeze,
  bypass,
  bassRatio,
  bassFrequency,
  duck,
  duckRelease,
  onset: number({
    label: 'Onset',
    description: "From the paper's slow, grainy bloom to a steel plate's dense start.",
    ...share,
  }),
  stereoInput: number({
    label: 'Stereo input',
    description: "From the paper's mono sum to a start that keeps the source's place.",
    ...share,
  }),
};
