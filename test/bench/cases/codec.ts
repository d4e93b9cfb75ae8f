import { type BenchCase, ZITA } from './case.ts';

export const cases: BenchCase[] = [
  {
    name: 'codec, sliding band',
    id: 'codec',
    values: { mode: 1, model: 0 },
    peers: [{ ...ZITA, target: 1 }],
    lanes: ['reference', 'trimLeft', 'trimRight', 'output'],
  },
  {
    name: 'codec, azimuth and repair',
    id: 'codec',
    values: { mode: 1, model: 0, azimuth: 57, repair: 4 },
    peers: [{ ...ZITA, target: 1 }],
  },
  {
    name: 'codec, every repair',
    id: 'codec',
    values: {
      mode: 1,
      model: 0,
      azimuth: 57,
      repair: 4,
      balance: 1,
      tapeType: 1,
      ultrasonicFilter: 1,
    },
  },
  { name: 'codec, shelf', id: 'codec', values: { mode: 1, model: 1 } },
];
