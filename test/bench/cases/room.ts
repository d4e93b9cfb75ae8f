import { type BenchCase, ZITA } from './case.ts';

const everything = { size: 400, bassRatio: 1.5, crossfeed: 100, lowCut: 80, duck: 6 };

export const cases: BenchCase[] = [
  { name: 'room', id: 'room', values: {}, peer: ZITA, target: 0.65 },
  { name: 'room, every control in use', id: 'room', values: everything, peer: ZITA, target: 0.8 },
];
