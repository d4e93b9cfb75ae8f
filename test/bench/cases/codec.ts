import { type Case, ZITA } from './case.ts';

export const cases: Case[] = [
  {
    name: 'codec, sliding band',
    id: 'codec',
    values: { mode: 1, model: 0 },
    peer: ZITA,
    target: 1,
  },
  { name: 'codec, shelf', id: 'codec', values: { mode: 1, model: 1 } },
];
