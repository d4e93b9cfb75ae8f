import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { parameters } from './parameters.ts';
import { presets } from './presets.ts';

export const definition: EffectDefinition<typeof parameters> = {
  id: 'plate',
  name: 'Plate',
  tagline: 'Studio plate reverb',
  description: "Dattorro's plate reverb, with a decay knob in true seconds, size and freeze.",
  keywords: ['reverb', 'plate', 'freeze', 'dattorro'],
  category: 'Reverb',
  accentColor: '#6cb8ff',
  demoSource: 'drums',
  picturedPreset: 'Medium steel',
  openingPreset: 'Medium steel',
  parameters,
  presets,
};
