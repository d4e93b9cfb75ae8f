import type { Preset } from '../../shared-dsp/src/declaration/definition.ts';
import { MODE, MODEL, type parameters, TAPE_TYPE } from './parameters.ts';

type CodecPresets = readonly Preset<typeof parameters>[];

const group = (name: string, members: CodecPresets): CodecPresets =>
  members.map((preset) => ({ ...preset, group: name }));

export const presets: CodecPresets = [
  ...group('Restore', [
    { name: 'Restore a cassette', values: { ultrasonicFilter: 1 } },
    {
      name: 'Restore a worn tape',
      values: { ultrasonicFilter: 1, repair: 7, trimFrequency: 9000 },
    },
    {
      name: 'Chrome read as ferric',
      values: { ultrasonicFilter: 1, tapeType: TAPE_TYPE.read70As120 },
    },
    {
      name: 'Ferric read as chrome',
      values: { ultrasonicFilter: 1, tapeType: TAPE_TYPE.read120As70 },
    },
  ]),
  ...group('Decode and encode', [
    { name: 'Decode a cassette', values: {} },
    { name: 'Decode a faded tape', values: { trimLeft: 3, trimRight: 3, trimFrequency: 7000 } },
    { name: 'Encode for cassette', values: { mode: MODE.encode } },
  ]),
  ...group('Tone', [
    { name: 'Air', values: { mode: MODE.encode, reference: 0, output: -1.5 } },
    {
      name: 'Presence',
      values: { mode: MODE.encode, model: MODEL.shelf, reference: 0, output: -6 },
    },
    { name: 'Soften the tails', values: { reference: -3 } },
  ]),
  ...group('Tape', [
    {
      name: 'Borrowed deck',
      values: {
        mode: MODE.tape,
        azimuth: 140,
        tapeType: TAPE_TYPE.read70As120,
        hiss: -48,
        output: 1,
      },
    },
    { name: 'Fresh tape', values: { mode: MODE.tape } },
    { name: 'Tape, no reduction', values: { mode: MODE.tape, reduction: 0 } },
    {
      name: 'Worn mixtape',
      values: {
        mode: MODE.tape,
        reference: -6,
        balance: -1,
        trimLeft: -4,
        trimRight: -6,
        trimFrequency: 3500,
        hiss: -44,
      },
    },
    {
      name: 'Breathing deck',
      values: {
        mode: MODE.tape,
        model: MODEL.shelf,
        reference: -15,
        trimLeft: 4,
        trimRight: 4,
        trimFrequency: 3000,
        hiss: -34,
        output: -2,
      },
    },
  ]),
];
