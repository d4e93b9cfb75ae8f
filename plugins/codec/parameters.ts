import {
  bypass,
  choice,
  number,
  type Parameter,
  toggle,
  type ValuesOf,
} from '../../shared-dsp/src/declaration/parameter.ts';
import { RANGES } from '../../shared-dsp/src/tape/ranges.ts';

export const MODE = { encode: 0, decode: 1, tape: 2 } as const;
export const MODEL = { slidingBand: 0, shelf: 1 } as const;
export const TAPE_TYPE = { matched: 0, read70As120: 1, read120As70: 2 } as const;

const trim = (side: string): Parameter =>
  number({
    label: `Trim ${side}`,
    description: `A treble shelf on the ${side} side before the decoder, to restore what the tape has lost.`,
    min: -6,
    max: 6,
    defaultValue: 0,
    unit: 'dB',
  });

export const parameters = {
  mode: choice({
    label: 'Mode',
    description: 'Encode for recording, Decode for playback, or Tape: encode, add hiss and decode.',
    choices: ['Encode', 'Decode', 'Tape'],
    defaultChoice: 'Decode',
  }),
  model: choice({
    label: 'Model',
    description:
      'Sliding band behaves as a cassette deck does. Shelf is a research system that cannot decode real tapes.',
    choices: ['Sliding band', 'Shelf'],
    defaultChoice: 'Sliding band',
  }),
  reference: number({
    label: 'Reference',
    description: 'The peak level of the 400 Hz calibration tone, which sets where the codec works.',
    ...RANGES.reference,
    defaultValue: -12,
    unit: 'dBFS',
  }),
  balance: number({
    label: 'Balance',
    description:
      'Raises the right side by half of this before the decoder, and lowers the left as much.',
    ...RANGES.balance,
    defaultValue: 0,
    unit: 'dB',
  }),
  trimLeft: trim('left'),
  trimRight: trim('right'),
  trimFrequency: number({
    label: 'Trim frequency',
    description: 'Where the treble shelves reach half of their gain.',
    min: 2000,
    max: 12000,
    defaultValue: 6000,
    unit: 'Hz',
    taper: 'log',
  }),
  hiss: number({
    label: 'Hiss',
    description: 'The noise of the tape in Tape mode, relative to the reference tone.',
    min: -80,
    max: -30,
    defaultValue: -55,
    unit: 'dB',
  }),
  reduction: toggle({
    label: 'Noise reduction',
    description: 'Off takes out the encoder and decoder, and leaves the same tape for comparison.',
    defaultOn: true,
  }),
  output: number({
    label: 'Output',
    description: 'The level after everything else.',
    min: -24,
    max: 24,
    defaultValue: 0,
    unit: 'dB',
  }),
  bypass,
  azimuth: number({
    label: 'Azimuth',
    description: 'How late the right side came off the tape. The other side is delayed to match.',
    ...RANGES.azimuth,
    defaultValue: 0,
    unit: 'µs',
    decimals: 1,
  }),
  repair: number({
    label: 'Treble repair',
    description: 'More treble shelf for both sides before the decoder, added to the trims.',
    min: 0,
    max: 12,
    defaultValue: 0,
    unit: 'dB',
  }),
  tapeType: choice({
    label: 'Tape type',
    description:
      'Undoes playback with the wrong time constant: 120 µs is for ferric tape, 70 µs for chrome and metal.',
    choices: ['Matched', '70 µs read as 120', '120 µs read as 70'],
    defaultChoice: 'Matched',
  }),
  ultrasonicFilter: toggle({
    label: 'Ultrasonic filter',
    description: 'Removes sound above 22 kHz, such as bias, which would mislead the decoder.',
  }),
};

export type CodecValues = Readonly<ValuesOf<typeof parameters>>;
