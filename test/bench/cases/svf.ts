import type { BenchCase } from './case.ts';

const FAUST_SVF = {
  name: 'Faust fi.svf.lp, smoothed',
  faust:
    'lp = fi.svf.lp(hslider("f", 1000, 20, 20000, 1) : si.smoo, hslider("q", 2, 0.5, 16, 0.1)); process = lp, lp;',
};
const drivenAndSwept = { drive: 12, q: 8, lfoDepth: 2 };

export const cases: BenchCase[] = [
  {
    name: 'svf',
    id: 'svf',
    values: {},
    peers: [
      { ...FAUST_SVF, target: 0.7 },
      { name: 'BiquadFilterNode, still', native: 'stillBiquad' },
    ],
    lanes: ['sweep', 'q', 'mix', 'output'],
  },
  {
    name: 'svf, swept',
    id: 'svf',
    values: { lfoDepth: 2 },
    peers: [{ name: 'BiquadFilterNode, swept', native: 'sweptBiquad', target: 0.5 }],
  },
  {
    name: 'svf, driven and swept',
    id: 'svf',
    values: drivenAndSwept,
    peers: [{ ...FAUST_SVF, target: 1 }],
    lanes: ['sweep', 'q', 'drive', 'mix'],
  },
  {
    name: 'svf, driven and swept at 2×',
    id: 'svf',
    values: { ...drivenAndSwept, oversampling: 1 },
    peers: [{ name: 'Our TS808', ours: 'ts808', target: 1 }],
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
    peers: [{ ...FAUST_SVF, target: 1 }],
  },
];
