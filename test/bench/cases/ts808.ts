import type { BenchCase, Peer } from './case.ts';

const TS9: Peer = {
  name: 'TS9 Overdrive WAM',
  url: '/community/wimmics/TS9_Overdrive/index.js',
  target: 0.9,
};

export const cases: BenchCase[] = [
  {
    name: 'ts808',
    id: 'ts808',
    values: {},
    peers: [TS9, { name: 'WaveShaperNode at 4×', native: 'waveShaper', target: 0.9 }],
    lanes: ['drive', 'tone', 'level', 'mix'],
  },
  { name: 'ts808, Pedal and speaker', id: 'ts808', values: { circuit: 1, speaker: 1 } },
  {
    name: 'ts808, Pedal, asymmetric',
    id: 'ts808',
    values: { circuit: 1, diodes: 1 },
    peers: [TS9],
  },
];
