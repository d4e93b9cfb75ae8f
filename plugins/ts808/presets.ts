import type { Preset } from '../../shared-dsp/src/declaration/definition.ts';
import type { parameters } from './parameters.ts';

export const presets: readonly Preset<typeof parameters>[] = [
  { name: 'Noon', values: {} },
  { name: 'Edge of breakup', values: { input: -12, drive: 1, tone: 6, level: 6 } },
  { name: 'Texas blues', values: { drive: 3.5, tone: 7.5, level: 1 } },
  { name: 'Crunch rhythm', values: { input: 3, drive: 7, tone: 6, level: -2 } },
  { name: 'Singing lead', values: { input: 6, drive: 10, tone: 4, level: -2 } },
  { name: 'Tight amp boost', values: { drive: 0, tone: 8.5, level: 6 } },
  { name: 'Dark and woolly', values: { input: 3, drive: 8.5, tone: 0.5 } },
  { name: 'Bass grit', values: { input: 3, drive: 8, tone: 8, level: -2, mix: 55 } },
];
