import { bypass, choice, number } from '../../shared-dsp/src/declaration/parameter.ts';

const dial = { min: 0, max: 10, defaultValue: 5, decimals: 1 };

export const parameters = {
  input: number({
    label: 'Input',
    description: 'The gain before the circuit. At 0 dB, full scale is 3.88 V.',
    min: -24,
    max: 24,
    defaultValue: 0,
    unit: 'dB',
  }),
  drive: number({
    label: 'Drive',
    description: 'The gain that pushes mids and treble into the diodes.',
    ...dial,
  }),
  tone: number({ label: 'Tone', description: 'From dark at 0 to bright at 10.', ...dial }),
  level: number({
    label: 'Level',
    description: 'The gain after the circuit. 0 dB is the pedal with its level pot at maximum.',
    min: -40,
    max: 20,
    defaultValue: 0,
    unit: 'dB',
  }),
  mix: number({
    label: 'Mix',
    description: 'A linear blend of the input, delayed by the latency, and the pedal.',
    min: 0,
    max: 100,
    defaultValue: 100,
    unit: '%',
  }),
  oversampling: choice({
    label: 'Oversampling',
    description:
      'The rate of the clipping stage, as a multiple of 44.1 or 48 kHz. More aliases less and costs more.',
    choices: ['4×', '8×', '16×'],
    defaultChoice: '8×',
  }),
  bypass,
};
