/** The settings that the project starts users on. The build turns them into whole plugin states. */
import type { EffectDefinition } from '../shared-dsp/src/declaration/definition.ts';
import type { ValuesOf } from '../shared-dsp/src/declaration/parameter.ts';
import type { DEFINITIONS } from './definitions.ts';

type EffectId = keyof typeof DEFINITIONS;

/** Where one effect starts: on its defaults, then a factory preset, then any other values. */
export interface EffectStart<Values = Record<string, number>> {
  readonly preset?: string;
  readonly values?: Partial<Values>;
  readonly panelSize?: 'compact' | 'normal' | 'large';
}

type StartOf<Id extends EffectId> = EffectStart<ValuesOf<(typeof DEFINITIONS)[Id]['parameters']>>;
type ChainLink = { [Id in EffectId]: StartOf<Id> & { readonly effect: Id } }[EffectId];

export interface StartingChain {
  readonly name: string;
  /** One sentence, for a pedalboard's list of presets. */
  readonly description: string;
  /** The built-in material that the rack plays through it. */
  readonly source: EffectDefinition['demoSource'];
  readonly links: readonly ChainLink[];
}

const SPEAKER = { speaker: 1 } as const;
/** The filter's 2× oversampling, which keeps its drive from aliasing. */
const OVERSAMPLED = { oversampling: 1 } as const;

/** Where a new instance from each studio entry point starts. */
export const STUDIO_STARTS: { readonly [Id in EffectId]: StartOf<Id> } = {
  // The speaker stays off, because a host has amplifiers to put after the pedal.
  ts808: { preset: 'Stock pedal', panelSize: 'compact' },
  plate: { preset: 'Medium steel' },
  room: { preset: 'Measured church' },
  eq: { preset: 'Analog flat' },
  svf: { values: OVERSAMPLED },
  codec: { preset: 'Restore a cassette' },
};

/** The chains that the rack and the studio library offer. The rack opens on the first. */
export const CHAINS: readonly StartingChain[] = [
  {
    name: 'Blues lead',
    description: 'An overdriven guitar through a speaker, with a little plate reverb.',
    source: 'guitar',
    links: [
      { effect: 'ts808', preset: 'Blues lead', values: SPEAKER },
      { effect: 'plate', preset: 'Medium steel', values: { mix: 18 } },
    ],
  },
  {
    name: 'Funk guitar',
    description: 'An auto-wah into the stock overdrive and a speaker.',
    source: 'guitar',
    links: [
      { effect: 'svf', preset: 'Dirty wah', values: OVERSAMPLED },
      { effect: 'ts808', preset: 'Stock pedal', values: SPEAKER },
    ],
  },
  {
    name: 'Drum room',
    description: 'A punchy EQ for drums, in a short room.',
    source: 'drums',
    links: [
      { effect: 'eq', preset: 'Punchy drums', values: { output: -2 } },
      { effect: 'room', preset: 'Measured auditorium', values: { mix: 30 } },
    ],
  },
  {
    name: 'Moving pad',
    description: 'A filter that sweeps across the stereo field, into a plate reverb.',
    source: 'pad',
    links: [
      { effect: 'svf', preset: 'Stereo sweep', values: OVERSAMPLED },
      { effect: 'plate', preset: 'Long steel', values: { mix: 35 } },
    ],
  },
  {
    name: 'Old mixtape',
    description: 'A warm low pass into a worn, hissing cassette.',
    source: 'drums',
    links: [
      { effect: 'svf', preset: 'Warm low pass', values: OVERSAMPLED },
      { effect: 'codec', preset: 'Worn mixtape' },
    ],
  },
];
