import { bypass, choice, number, toggle } from '../../shared-dsp/src/declaration/parameter.ts';
import { constrain } from '../../shared-dsp/src/declaration/range.ts';
import { parseBassCorner } from './bass.ts';

const dial = { min: 0, max: 10, defaultValue: 5, decimals: 1 };

const capacitor = number({
  label: 'Bass',
  description:
    'Lets more bass into the diodes. The full gain starts at 720 Hz with the stock 47 nF capacitor, and at 154 Hz with 220 nF.',
  min: 47,
  max: 220,
  defaultValue: 47,
  unit: 'nF',
  decimals: 0,
});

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
  circuit: choice({
    label: 'Circuit',
    description:
      'Pedal adds the two buffers and the real drive pot’s taper to Core, the clipping and tone stages.',
    choices: ['Core', 'Pedal'],
    defaultChoice: 'Core',
  }),
  diodes: choice({
    label: 'Diodes',
    description:
      'What clips. Each choice is louder and more open than the last, and Asymmetric adds even harmonics.',
    choices: ['Silicon', 'Asymmetric', 'LED', 'None'],
    defaultChoice: 'Silicon',
  }),
  bass: {
    ...capacitor,
    parse: (text: string): number | undefined => {
      const nanofarads = capacitor.parse(text) ?? parseBassCorner(text);
      return nanofarads === undefined ? undefined : constrain(capacitor, nanofarads);
    },
  },
  speaker: toggle({
    label: 'Speaker',
    description:
      'Adds the tone of a miked guitar cabinet, after Mix. Switch it off in front of an amplifier.',
    keptByPresets: true,
  }),
};
