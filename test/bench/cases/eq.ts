import { SIX_BELLS } from '../native-peers.ts';
import type { BenchCase } from './case.ts';

const faustBell = ({ band, hz, gainDb }) =>
  `fi.peak_eq_cq(hslider("g${band}", ${gainDb}, -24, 24, 0.1), hslider("f${band}", ${hz}, 20, 20000, 1), hslider("q${band}", 2, 0.1, 40, 0.1))`;

const FAUST_BELLS = {
  name: 'Faust 6 × fi.peak_eq_cq',
  faust: `bells = ${SIX_BELLS.map(faustBell).join(' : ')}; process = bells, bells;`,
};

const values = Object.fromEntries([
  ...SIX_BELLS.flatMap(({ band, hz, gainDb }) => [
    [`band${band}On`, 1],
    [`band${band}Type`, 0],
    [`band${band}Frequency`, hz],
    [`band${band}Gain`, gainDb],
    [`band${band}Q`, 2],
  ]),
  ['band7On', 0],
  ['band8On', 0],
]);

/** Each lane is on a band of its own, which costs the most. */
const lanes: BenchCase['lanes'] = ['band2Gain', 'band3Frequency', 'band4Gain', 'band5Frequency'];

export const cases: BenchCase[] = [
  {
    name: 'eq, six bells',
    id: 'eq',
    values,
    peers: [
      { ...FAUST_BELLS, target: 0.6 },
      { name: 'Six BiquadFilterNodes', native: 'sixBiquads', target: 0.9 },
    ],
    lanes,
  },
  {
    name: 'eq, six Analog bells',
    id: 'eq',
    values: { ...values, model: 1 },
    peers: [{ ...FAUST_BELLS, target: 0.5 }],
    lanes,
  },
  {
    name: 'eq, six Analog bells, one dynamic and one on the side',
    id: 'eq',
    values: { ...values, model: 1, band5Range: -9, band5Threshold: -36, band6Channel: 2 },
  },
];
