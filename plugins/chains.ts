import type { EffectDefinition } from '../shared-dsp/src/declaration/definition.ts';
import type { DEFINITIONS } from './definitions.ts';

/** An effect, its preset, and any values that differ from the preset's. */
export type ChainLink = readonly [
  id: keyof typeof DEFINITIONS,
  preset: string,
  values?: Record<string, number>,
];

export interface StartingChain {
  readonly name: string;
  readonly source: EffectDefinition['demoSource'];
  readonly links: readonly ChainLink[];
}

/** Whole chains that the rack offers. It opens on the first. */
export const CHAINS: readonly StartingChain[] = [
  {
    name: 'Blues lead',
    source: 'guitar',
    links: [
      ['ts808', 'Blues lead'],
      ['plate', 'Steel plate', { mix: 18 }],
    ],
  },
  {
    name: 'Funk guitar',
    source: 'guitar',
    links: [
      ['svf', 'Dirty wah'],
      ['ts808', 'Stock pedal'],
    ],
  },
  {
    name: 'Drum room',
    source: 'drums',
    links: [
      ['eq', 'Punchy drums', { output: -2 }],
      ['room', 'Drum room', { mix: 30 }],
    ],
  },
  {
    name: 'Moving pad',
    source: 'pad',
    links: [
      ['svf', 'Stereo sweep'],
      ['plate', 'Vocal plate', { mix: 35 }],
    ],
  },
  {
    name: 'Old mixtape',
    source: 'drums',
    links: [
      ['svf', 'Warm low pass'],
      ['codec', 'Worn mixtape'],
    ],
  },
];
