import type { BenchCase } from './case.ts';

const peer = { name: 'TS9 Overdrive WAM', url: '/community/wimmics/TS9_Overdrive/index.js' };

export const cases: BenchCase[] = [
  { name: 'ts808', id: 'ts808', values: {}, peer, target: 0.9 },
  { name: 'ts808, Pedal and speaker', id: 'ts808', values: { circuit: 1, speaker: 1 } },
  {
    name: 'ts808, Pedal, asymmetric',
    id: 'ts808',
    values: { circuit: 1, diodes: 1 },
    peer,
    target: 0.9,
  },
];
