import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { parameters } from './parameters.ts';
import { presets } from './presets.ts';

export const definition: EffectDefinition<typeof parameters> = {
  id: 'ts808',
  name: 'TS808',
  tagline: 'Overdrive circuit',
  description: 'An overdrive that solves the circuit of the TS808 pedal, part by part.',
  keywords: ['overdrive', 'distortion', 'guitar', 'pedal', 'virtual analog'],
  category: 'Distortion',
  accentColor: '#5fd38d',
  demoSource: 'guitar',
  openingPreset: 'Stock pedal',
  openingValues: { speaker: 1 },
  picturedPreset: 'Asymmetric crunch',
  lockedAtFirst: ['input', 'oversampling'],
  levelControl: 'level',
  parameters,
  presets,
};
