import { type BenchCase, CONVOLVER, ZITA } from './case.ts';

export const cases: BenchCase[] = [
  {
    name: 'room',
    id: 'room',
    values: {},
    peers: [{ ...ZITA, target: 0.65 }, CONVOLVER],
    lanes: ['decayTime', 'decayHFRatio', 'mix', 'width'],
  },
  {
    name: 'room, every control in use',
    id: 'room',
    values: { size: 400, bassRatio: 1.5, crossfeed: 100, lowCut: 80, duck: 6 },
    peers: [{ ...ZITA, target: 0.8 }],
    lanes: ['decayTime', 'decayHFRatio', 'mix', 'width'],
  },
];
