import type { Preset } from '../../shared-dsp/src/declaration/definition.ts';
import type { parameters } from './parameters.ts';

type Ts808Preset = Preset<typeof parameters>;

const PEDAL = 1;
const [ASYMMETRIC, LED, NONE] = [1, 2, 3];

/** Level makes each as loud as the built-in guitar itself, and the boost 6 LU louder. */
const onThePedal: Ts808Preset[] = [
  { name: 'Stock pedal', values: { level: -5.5 } },
  { name: 'Blues lead', values: { drive: 2.5, tone: 7.5, level: -6.5 } },
  { name: 'Smooth sustain', values: { drive: 9.5, tone: 3, level: -5 } },
  { name: 'Fat rhythm', values: { drive: 6.5, tone: 6.5, bass: 100, level: -7.5 } },
  {
    name: 'Asymmetric crunch',
    values: { diodes: ASYMMETRIC, drive: 7, tone: 6, bass: 68, level: -9.5 },
  },
  { name: 'Open LEDs', values: { diodes: LED, drive: 1, tone: 6, level: -11.5 } },
  { name: 'LED stack', values: { diodes: LED, drive: 9, tone: 8, bass: 150, level: -16.5 } },
  { name: 'Op-amp fuzz', values: { diodes: NONE, drive: 9, tone: 2.5, bass: 220, level: -22.5 } },
  {
    name: 'Bass driver',
    values: { diodes: ASYMMETRIC, drive: 6, tone: 8, bass: 220, mix: 60, level: -10.5 },
  },
  { name: 'Mid boost', values: { drive: 0, tone: 7, level: 0.5 } },
];

const onTheCore: Ts808Preset[] = [
  { name: 'Noon', values: {} },
  { name: 'Edge of breakup', values: { input: -12, drive: 1, tone: 6, level: 6 } },
  { name: 'Texas blues', values: { drive: 3.5, tone: 7.5, level: 1 } },
  { name: 'Crunch rhythm', values: { input: 3, drive: 7, tone: 6, level: -2 } },
  { name: 'Singing lead', values: { input: 6, drive: 10, tone: 4, level: -2 } },
  { name: 'Tight amp boost', values: { drive: 0, tone: 8.5, level: 6 } },
  { name: 'Dark and woolly', values: { input: 3, drive: 8.5, tone: 0.5 } },
  { name: 'Bass grit', values: { input: 3, drive: 8, tone: 8, level: -2, mix: 55 } },
];

export const presets: readonly Ts808Preset[] = [
  ...onThePedal.map(({ name, values }) => ({
    name,
    group: 'Pedal',
    values: { circuit: PEDAL, ...values },
  })),
  ...onTheCore.map((preset) => ({ ...preset, group: 'Core' })),
];
