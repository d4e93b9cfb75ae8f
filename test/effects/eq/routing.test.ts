import { expect } from 'chai';
import { type Band, CHANNELS, equalize, SLOPES_DB } from '../../reference/eq/equalizer.ts';
import { prototypeDb } from '../../reference/eq/prototypes.ts';
import { automation, renderMany } from '../../support/host.ts';
import { firstDifference, highPass, nullDb, peak, toDb } from '../../support/measure.ts';
import { noise, sine } from '../../support/signals.ts';
import { bandValues, measureResponse, MODELS, runKernel } from './support.ts';

describe("eq's slopes", () => {
  it("are Butterworth's under the bilinear transform in the Dattorro model, with Q at the corner", async () => {
    const warped = (hz: number) => Math.tan((Math.PI * hz) / 48000);
    for (const type of ['Low cut', 'High cut'] as const) {
      for (const slopeDb of SLOPES_DB) {
        for (const q of [Math.SQRT1_2, 3]) {
          const band = { type, hz: 3000, q, slopeDb };
          const gainDbAt = await measureResponse(bandValues(band));
          expect(gainDbAt(3000)).to.be.closeTo(toDb(slopeDb === 6 ? Math.SQRT1_2 : q), 0.002);
          for (const hz of [1500, 2500, 3500, 6000]) {
            const expected = prototypeDb({ ...band, hz: warped(3000) }, warped(hz));
            expect(gainDbAt(hz), JSON.stringify(band)).to.be.closeTo(expected, 0.01);
          }
        }
      }
    }
  });
});

describe("eq's channels", () => {
  const input = [noise(0.2, 4800, 1), noise(0.2, 4800, 2)];
  const [left, right] = input;
  const bell = { hz: 900, gainDb: 12, q: 0.7 };

  /** Encodes, filters the one channel, and decodes. */
  function expected([l, r]: ArrayLike<number>[], band: Band): ArrayLike<number>[] {
    const on = (name: string, signal: ArrayLike<number>) =>
      band.channel === name || band.channel === 'Stereo' ? equalize(signal, [band], 48000) : signal;
    if (band.channel !== 'Mid' && band.channel !== 'Side') return [on('Left', l), on('Right', r)];
    const mid = on(
      'Mid',
      Float64Array.from(l, (x, i) => (x + r[i]) / 2),
    );
    const side = on(
      'Side',
      Float64Array.from(l, (x, i) => (x - r[i]) / 2),
    );
    return [1, -1].map((sign) => Float64Array.from(mid, (x, i) => x + sign * side[i]));
  }

  it('filter only their own part, for any two in series', async () => {
    const pairs = CHANNELS.flatMap((first) =>
      CHANNELS.map((second): Band[] => [
        { ...bell, channel: first },
        { type: 'Low cut', hz: 2000, channel: second },
      ]),
    );
    const outputs = await renderMany(
      'eq',
      input,
      pairs.map((bands) => ({ values: bandValues(...bands) })),
    );
    pairs.forEach((bands, index) =>
      bands.reduce(expected, input).forEach((side, channel) => {
        expect(nullDb(outputs[index][channel], side), JSON.stringify(bands)).to.be.below(-120);
      }),
    );
  });

  it('leave every bit of the other side, and of a mono signal under a Side band', async () => {
    const take = (channel) => ({ values: bandValues({ ...bell, channel }) });
    const [onLeft, onRight] = await renderMany('eq', input, [take('Left'), take('Right')]);
    const [onSide] = await renderMany('eq', left, [take('Side')]);
    const pairs = [
      [onLeft[1], right],
      [onRight[0], left],
      [onSide[0], left],
      [onSide[1], left],
    ];
    expect(pairs.map(([a, b]) => firstDifference(a, b))).to.deep.equal([-1, -1, -1, -1]);
  });

  it('change from any to any with no click, under a boost of 24 dB', async () => {
    const tones = [sine(110, 0.01, 9600), sine(130, 0.01, 9600)];
    const takes = CHANNELS.flatMap((channel) =>
      CHANNELS.map((_, to) => ({
        values: bandValues({ hz: 120, gainDb: 24, channel }),
        events: [automation('band1Channel', to, 0.1003)],
      })),
    );
    for (const side of (await renderMany('eq', tones, takes)).flat())
      expect(toDb(peak(highPass(side, 6000).subarray(2400)) / 0.01)).to.be.below(-70);
  });
});

describe("eq's Shift", () => {
  for (const [model, valuesOf] of MODELS) {
    it(`moves every band by its octaves in the ${model} model`, async () => {
      const input = noise(0.1, 4800);
      const bandsAt = (ratio: number): Band[] => [
        { type: 'Low cut', hz: 160 * ratio, slopeDb: 36 },
        { hz: 700 * ratio, gainDb: -9, q: 3 },
        { type: 'High shelf', hz: 1200 * ratio, gainDb: 6, rangeDb: -9, thresholdDb: -40 },
      ];
      for (const shift of [-3, 0.5, 4]) {
        const shifted = await runKernel(input, { ...valuesOf(...bandsAt(1)), shift });
        const retuned = await runKernel(input, valuesOf(...bandsAt(2 ** shift)));
        expect(nullDb(shifted, retuned), `${shift}`).to.be.below(-100);
      }
    });
  }
});

describe("eq's solo", () => {
  const TONES_HZ = [100, 1000, 10000];
  const others: Band[] = [
    { hz: 100, gainDb: 12 },
    { type: 'High cut', hz: 500 },
  ];

  const soloed = (band: Band) => ({
    values: bandValues(band, ...others),
    prepare: (node) => node.link.audition(1),
  });

  it('plays the part that a band works on, or that a cut removes, and no other band', async () => {
    const heardHz = {
      Bell: 1000,
      Notch: 1000,
      'Low shelf': 100,
      'Low cut': 100,
      'High shelf': 10000,
      'High cut': 10000,
    };
    const types = Object.keys(heardHz) as (keyof typeof heardHz)[];
    for (const hz of TONES_HZ) {
      const takes = types.map((type) => soloed({ type, hz: 1000, gainDb: -9, q: 4 }));
      (await renderMany('eq', sine(hz, 0.1, 9600), takes)).forEach(([output], index) => {
        const type = types[index];
        const gainDb = toDb(peak(output.subarray(4800)) / 0.1);
        if (hz === heardHz[type]) expect(gainDb, type).to.be.closeTo(0, 0.1);
        else if (hz !== 1000) expect(gainDb, `${type}, ${hz} Hz`).to.be.below(-30);
      });
    }
  });

  it("plays only the band's channel", async () => {
    const takes = (['Left', 'Side'] as const).map((channel) => soloed({ hz: 1000, channel }));
    const [onLeft, onSide] = await renderMany('eq', sine(1000, 0.1, 4800), takes);
    expect(peak(onLeft[0])).to.be.closeTo(0.1, 0.005);
    expect([onLeft[1], ...onSide].map(peak)).to.deep.equal([0, 0, 0]);
  });

  it('comes and goes with no click, and leaves the sound as it was', async () => {
    const input = sine(110, 0.01, 24000);
    for (const [model, valuesOf] of MODELS) {
      const values = valuesOf({ hz: 300, gainDb: 18, channel: 'Left' }, ...others);
      const changes = [
        [4877, { audition: 1 }],
        [7001, { audition: 3 }],
        [9999, { audition: 0 }],
      ] as any;
      const output = await runKernel(input, values, changes);
      const plain = await runKernel(input, values);
      expect(toDb(peak(highPass(output, 6000).subarray(2400)) / 0.01), model).to.be.below(-70);
      expect(nullDb(output.subarray(6500, 7000), plain.subarray(6500, 7000))).to.be.above(-3);
      expect(nullDb(output.subarray(20000), plain.subarray(20000))).to.be.below(-100);
    }
  });
});
