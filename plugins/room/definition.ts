import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { parameters } from './parameters.ts';
import { presets } from './presets.ts';

export const definition: EffectDefinition<typeof parameters> = {
  id: 'room',
  name: 'Room',
  tagline: 'Absorbent all-pass reverb',
  description:
    "Dahl and Jot's absorbent all-pass reverberator, with the I3DL2 controls and their 30 environments.",
  keywords: ['reverb', 'room', 'hall', 'ambience', 'I3DL2'],
  category: 'Reverb',
  accentColor: '#b79cff',
  demoSource: 'drums',
  picturedPreset: 'Concert hall',
  parameters,
  presets,
};
