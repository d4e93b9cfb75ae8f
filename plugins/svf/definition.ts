import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { parameters } from './parameters.ts';
import { presets } from './presets.ts';

export const definition: EffectDefinition<typeof parameters> = {
  id: 'svf',
  name: 'Filter',
  tagline: 'Resonant filter and auto-wah',
  description:
    'A resonant state-variable filter with drive, four responses and two slopes, swept by a tempo-synced stereo LFO and an envelope follower.',
  keywords: [
    'filter',
    'state-variable',
    'low pass',
    'resonance',
    'drive',
    'auto-wah',
    'lfo',
    'chamberlin',
  ],
  category: 'Equalizer & Filter',
  accentColor: '#ff8fb1',
  demoSource: 'pad',
  picturedPreset: 'Stereo sweep',
  openingPreset: 'Stereo sweep',
  openingValues: { oversampling: 1 },
  levelControl: 'output',
  parameters,
  presets,
};
