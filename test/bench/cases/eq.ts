import type { BenchCase } from './case.ts';

const sixBells = [100, 300, 800, 2000, 5000, 10000].map((hz, index) => ({
  band: index + 1,
  hz,
  gainDb: index % 2 ? -4 : 4,
}));

const dattorro: BenchCase = {
  name: 'eq, six bells',
  id: 'eq',
  values: Object.fromEntries([
    ...sixBells.flatMap(({ band, hz, gainDb }) => [
      [`band${band}On`, 1],
      [`band${band}Type`, 0],
      [`band${band}Frequency`, hz],
      [`band${band}Gain`, gainDb],
      [`band${band}Q`, 2],
    ]),
    ['band7On', 0],
    ['band8On', 0],
  ]),
  peer: {
    name: 'Faust 6 × fi.peak_eq_cq',
    faust: `bells = ${sixBells
      .map(
        ({ band, hz, gainDb }) =>
          `fi.peak_eq_cq(hslider("g${band}", ${gainDb}, -24, 24, 0.1), hslider("f${band}", ${hz}, 20, 20000, 1), hslider("q${band}", 2, 0.1, 40, 0.1))`,
      )
      .join(' : ')}; process = bells, bells;`,
  },
  target: 0.6,
};

export const cases: BenchCase[] = [
  dattorro,
  {
    ...dattorro,
    name: 'eq, six Analog bells',
    values: { ...dattorro.values, model: 1 },
    target: 0.5,
  },
  {
    name: 'eq, six Analog bells, one dynamic and one on the side',
    id: 'eq',
    values: { ...dattorro.values, model: 1, band5Range: -9, band5Threshold: -36, band6Channel: 2 },
  },
];
