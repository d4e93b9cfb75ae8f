import type { BenchCase } from './case.ts';

const peer = {
  name: 'Faust fi.svf.lp, smoothed',
  faust:
    'lp = fi.svf.lp(hslider("f", 1000, 20, 20000, 1) : si.smoo, hslider("q", 2, 0.5, 16, 0.1)); process = lp, lp;',
};
const drivenAndSwept = { drive: 12, q: 8, lfoDepth: 2 };

export const cases: BenchCase[] = [
  { name: 'svf', id: 'svf', values: {}, peer, target: 0.7 },
  { name: 'svf, driven and swept', id: 'svf', values: drivenAndSwept, peer, target: 1 },
  {
    name: 'svf, driven and swept at 2×',
    id: 'svf',
    values: { ...drivenAndSwept, oversampling: 1 },
  },
  {
    name: 'svf, driven and swept at 4×',
    id: 'svf',
    values: { ...drivenAndSwept, oversampling: 2 },
  },
  {
    name: 'svf, driven, 24 dB and spread',
    id: 'svf',
    values: { ...drivenAndSwept, slope: 1, lfoSpread: 90 },
    peer,
    target: 1,
  },
];
