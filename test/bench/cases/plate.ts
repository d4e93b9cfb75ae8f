import { type BenchCase, CONVOLVER } from './case.ts';

const DATTORRO = {
  name: 'Faust re.dattorro_rev',
  faust: 'process = re.dattorro_rev(0, 0.9995, 0.75, 0.625, 0.5, 0.7, 0.5, 0.0005);',
};

export const cases: BenchCase[] = [
  {
    name: 'plate',
    id: 'plate',
    values: {},
    peers: [{ ...DATTORRO, target: 0.85 }, CONVOLVER],
    lanes: ['decay', 'damping', 'mix', 'width'],
  },
  {
    name: 'plate, with onset, stereo input, bass and ducking',
    id: 'plate',
    values: { onset: 100, stereoInput: 100, bassRatio: 1.5, duck: 6 },
    peers: [{ ...DATTORRO, target: 1 }],
    lanes: ['decay', 'damping', 'mix', 'width'],
  },
];
