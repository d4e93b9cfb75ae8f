import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { parameters } from './parameters.ts';
import { presets } from './presets.ts';

export const definition: EffectDefinition<typeof parameters> = {
  id: 'room',
  name: 'Room',
  tagline: 'Rooms and halls',
  description:
    "Dahl and Jot's absorbent all-pass reverberator, with studio rooms and halls, and the 30 I3DL2 environments.",
  keywords: ['reverb', 'room', 'hall', 'ambience', 'I3DL2'],
  category: 'Reverb',
  accentColor: '#b79cff',
  demoSource: 'drums',
  picturedPreset: 'Measured hall',
  openingPreset: 'Measured church',
  parameters,
  presets,
};
