import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { parameters } from './parameters.ts';
import { presets } from './presets.ts';

export const definition: EffectDefinition<typeof parameters> = {
  id: 'eq',
  name: 'EQ',
  tagline: 'Eight parametric bands',
  description:
    "An eight-band parametric equalizer on Dattorro's all-pass filters, with no latency, played from its graph over a live spectrum.",
  keywords: ['equalizer', 'eq', 'parametric', 'filter', 'shelf', 'notch'],
  category: 'Equalizer & Filter',
  accentColor: '#ffc35c',
  demoSource: 'drums',
  levelControl: 'output',
  parameters,
  presets,
  picturedPreset: 'Kick punch',
};
