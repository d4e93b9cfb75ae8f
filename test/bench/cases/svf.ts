import type { Case } from './case.ts';

export const cases: Case[] = [
  {
    name: 'svf',
    id: 'svf',
    values: {},
    peer: {
      name: 'Faust fi.svf.lp, smoothed',
      faust:
        'lp = fi.svf.lp(hslider("f", 1000, 20, 20000, 1) : si.smoo, hslider("q", 2, 0.5, 16, 0.1)); process = lp, lp;',
    },
    target: 0.7,
  },
];
