import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { parameters } from './parameters.ts';
import { presets } from './presets.ts';

export const definition: EffectDefinition<typeof parameters> = {
  id: 'eq',
  name: 'EQ',
  tagline: 'Eight parametric bands',
  description:
    'An eight-band equalizer with analog curves, dynamic and mid/side bands and no latency, played from its graph over a live spectrum.',
  keywords: [
    'equalizer',
    'eq',
    'parametric',
    'filter',
    'shelf',
    'notch',
    'dynamic',
    'de-esser',
    'mid/side',
  ],
  category: 'Equalizer & Filter',
  accentColor: '#ffc35c',
  demoSource: 'drums',
  levelControl: 'output',
  parameters,
  presets,
  picturedPreset: 'Punchy drums',
};
