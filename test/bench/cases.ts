const sixBells = [100, 300, 800, 2000, 5000, 10000].map((hz, index) => ({
  band: index + 1,
  hz,
  gainDb: index % 2 ? -4 : 4,
}));

const ZITA = {
  name: 'Faust re.zita_rev1_stereo',
  faust: 'process = re.zita_rev1_stereo(20, 200, 6000, 3, 2, 48000);',
};

export interface Case {
  name: string;
  id: string;
  values: Record<string, number>;
  peer?: { name: string; faust?: string; url?: string };
  /** The most that our node may cost, as a share of the peer's. */
  target?: number;
}

export const CASES: Case[] = [
  {
    name: 'ts808',
    id: 'ts808',
    values: {},
    peer: { name: 'TS9 Overdrive WAM', url: '/community/wimmics/TS9_Overdrive/index.js' },
    target: 0.8,
  },
  {
    name: 'plate',
    id: 'plate',
    values: {},
    peer: {
      name: 'Faust re.dattorro_rev',
      faust: 'process = re.dattorro_rev(0, 0.9995, 0.75, 0.625, 0.5, 0.7, 0.5, 0.0005);',
    },
    target: 0.85,
  },
  { name: 'room', id: 'room', values: {}, peer: ZITA, target: 0.65 },
  {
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
  },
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
  {
    name: 'codec, sliding band',
    id: 'codec',
    values: { mode: 1, model: 0 },
    peer: ZITA,
    target: 1,
  },
  { name: 'codec, shelf', id: 'codec', values: { mode: 1, model: 1 } },
];
