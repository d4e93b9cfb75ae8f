import type { Case } from './case.ts';

export const cases: Case[] = [
  {
    name: 'ts808',
    id: 'ts808',
    values: {},
    peer: { name: 'TS9 Overdrive WAM', url: '/community/wimmics/TS9_Overdrive/index.js' },
    target: 0.8,
  },
];
