import type { BenchCase } from './case.ts';

const peer = {
  name: 'Faust re.dattorro_rev',
  faust: 'process = re.dattorro_rev(0, 0.9995, 0.75, 0.625, 0.5, 0.7, 0.5, 0.0005);',
};

export const cases: BenchCase[] = [
  { name: 'plate', id: 'plate', values: {}, peer, target: 0.85 },
  {
    name: 'plate, with onset, stereo input, bass and ducking',
    id: 'plate',
    values: { onset: 100, stereoInput: 100, bassRatio: 1.5, duck: 6 },
    peer,
    target: 1,
  },
];
