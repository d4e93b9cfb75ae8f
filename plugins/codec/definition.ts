import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { parameters } from './parameters.ts';
import { presets } from './presets.ts';

export const definition: EffectDefinition<typeof parameters> = {
  id: 'codec',
  name: 'Codec',
  tagline: 'Cassette noise reduction',
  description:
    'Encodes and decodes cassette noise reduction, modelled on Dolby B, or plays a hissing tape through both.',
  keywords: ['noise reduction', 'cassette', 'tape', 'compander', 'restoration', 'lo-fi'],
  category: 'Utility',
  accentColor: '#4fd6d0',
  demoSource: 'guitar',
  openingPreset: 'Restore a cassette',
  lockedAtFirst: ['azimuth', 'reference', 'balance'],
  parameters,
  presets,
};
