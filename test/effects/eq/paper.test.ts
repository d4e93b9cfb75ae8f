import { expect } from 'chai';
import { betaOf, halfPowerEdges } from '../../reference/eq/allpass-filters.ts';
import type { Band } from '../../reference/eq/equalizer.ts';
import { RATES } from '../../contract/subject.ts';
import { render } from '../../support/host.ts';
import { fromDb, magnitudeAt, toDb } from '../../support/measure.ts';
import { impulse } from '../../support/signals.ts';
import { bandValues, measureResponse } from './support.ts';

const hzOf = (radians: number, sampleRate = 48000) => (radians * sampleRate) / (2 * Math.PI);
const radiansOf = (hz: number, sampleRate = 48000) => (2 * Math.PI * hz) / sampleRate;
const edgesHz = (hz: number, q: number, sampleRate = 48000) =>
  halfPowerEdges(radiansOf(hz, sampleRate), q).map((edge) => hzOf(edge, sampleRate));
/** Eqs. 2, 3 and 19: half way in power between two levels. */
const halfPowerDb = (oneDb: number, otherDb: number) =>
  10 * Math.log10((fromDb(oneDb) ** 2 + fromDb(otherDb) ** 2) / 2);

/** Where a response that is monotonic between two frequencies passes a level. */
function crossingHz(gainDbAt, levelDb: number, lowHz: number, highHz: number) {
  const rises = gainDbAt(highHz) > gainDbAt(lowHz);
  for (let step = 0; step < 40; step++) {
    const hz = (lowHz + highHz) / 2;
    if (gainDbAt(hz) < levelDb === rises) lowHz = hz;
    else highHz = hz;
  }
  return lowHz;
}

describe("eq against section 2 of Dattorro's paper", () => {
  it('puts the half-power edges of a bell where Eq. 13 does', async () => {
    const values = { band1Frequency: 880, band1Gain: 12, band1Q: 2 };
    const { left, latencyFrames } = await render('eq', { input: impulse(4096), values });
    expect(latencyFrames).to.equal(0);
    expect(toDb(magnitudeAt(left, 880))).to.be.closeTo(12, 0.001);
    for (const hz of edgesHz(880, 2)) expect(toDb(magnitudeAt(left, hz))).to.be.closeTo(9.26, 0.01);
  });

  for (const sampleRate of RATES) {
    it(`has centre gain and edges within 0.001 dB at ${sampleRate} Hz`, async () => {
      for (const hz of [20, 30, 200, 1000, 3500, 10000, 20000]) {
        for (const q of [0.1, 1, 5, 40]) {
          if (hz > 0.49 * sampleRate || radiansOf(hz, sampleRate) / q > 0.95 * Math.PI) continue;
          for (const gainDb of [-24, 24]) {
            const gainDbAt = await measureResponse(bandValues({ hz, gainDb, q }), sampleRate);
            const errorsDb = [
              gainDbAt(hz) - gainDb,
              ...edgesHz(hz, q, sampleRate).map((edge) => gainDbAt(edge) - halfPowerDb(0, gainDb)),
            ];
            const errorDb = Math.max(...errorsDb.map(Math.abs));
            expect(errorDb, `${gainDb} dB at ${hz} Hz, Q ${q}`).to.be.below(0.001);
          }
        }
      }
    });
  }

  describe('at the setting of its figures, a centre of 1 radian and a Q of 2', () => {
    const hz = hzOf(1);
    const measure = (band: Partial<Band>) => measureResponse(bandValues({ hz, q: 2, ...band }));
    const thirdDb = toDb(1 / 3);
    const cases: [string, Partial<Band>, centreDb: number, skirtDb: number][] = [
      ['the notch of Fig. 5', { type: 'Notch' }, -Infinity, 0],
      ['the perfect resonator of Fig. 6', { type: 'Band pass' }, 0, -Infinity],
      ['the cut of Eq. 11 for k = 0.5', { gainDb: thirdDb }, thirdDb, 0],
      ['the resonator of Eq. 12 for k = 1.5', { type: 'Resonator', gainDb: thirdDb }, 0, thirdDb],
      ['that resonator from a positive gain', { type: 'Resonator', gainDb: -thirdDb }, 0, thirdDb],
      ['the boost of Eq. 17 for k = 3', { gainDb: -thirdDb }, -thirdDb, 0],
    ];

    for (const [name, band, centreDb, skirtDb] of cases) {
      it(`gives ${name}, with edges at 0.769836 and 1.269836`, async () => {
        const gainDbAt = await measure(band);
        expect(fromDb(gainDbAt(hz))).to.be.closeTo(fromDb(centreDb), 1e-5);
        for (const end of [0, 24000])
          expect(fromDb(gainDbAt(end))).to.be.closeTo(fromDb(skirtDb), 1e-5);
        const edgeDb = halfPowerDb(centreDb, skirtDb);
        expect(radiansOf(crossingHz(gainDbAt, edgeDb, 0, hz))).to.be.closeTo(0.7698360872, 1e-6);
        expect(radiansOf(crossingHz(gainDbAt, edgeDb, hz, 24000))).to.be.closeTo(1.269836087, 1e-6);
      });
    }

    it('holds the all-pass of Eq. 6, whose first sample is β = 0.593191', async () => {
      const values = bandValues({ type: 'Notch', hz, q: 2 });
      const { left } = await render('eq', { input: impulse(128), values });
      expect(betaOf(1, 2)).to.be.closeTo(0.5931914375, 1e-10);
      // By Eq. 9, A = 2 · notch − 1.
      expect(2 * left[0] - 1).to.be.closeTo(0.5931914375, 1e-6);
    });

    it('makes the resonator the flip of the cut in power', async () => {
      const cut = await measure({ gainDb: thirdDb });
      const resonator = await measure({ type: 'Resonator', gainDb: thirdDb });
      for (let at = 500; at < 24000; at += 1500)
        expect(fromDb(cut(at)) ** 2 + fromDb(resonator(at)) ** 2).to.be.closeTo(10 / 9, 1e-5);
    });

    it('peaks at the centre, and not at the pole angle of section 2.5', async () => {
      const gainDbAt = await measure({ type: 'Band pass' });
      const beta = betaOf(1, 2);
      const poleAngle = Math.acos((Math.cos(1) * (1 + beta)) / (2 * Math.sqrt(beta)));
      expect(gainDbAt(hz)).to.be.closeTo(0, 1e-5);
      for (const radians of [0.995, 1.005]) expect(gainDbAt(hzOf(radians))).to.be.below(-0.001);
      expect(gainDbAt(hzOf(poleAngle))).to.be.below(-0.03);
    });
  });

  it('gives a shelf its gain at one end, none at the other and half the power at its corner', async () => {
    for (const [hz, gainDb] of [
      [20, 24],
      [1000, -9],
      [20000, 6],
    ]) {
      for (const [type, shelvedHz, flatHz] of [
        ['Low shelf', 0, 24000],
        ['High shelf', 24000, 0],
      ] as const) {
        const gainDbAt = await measureResponse(bandValues({ type, hz, gainDb }));
        expect(gainDbAt(shelvedHz), type).to.be.closeTo(gainDb, 0.002);
        expect(gainDbAt(flatHz), type).to.be.closeTo(0, 0.002);
        expect(gainDbAt(hz), type).to.be.closeTo(halfPowerDb(0, gainDb), 0.002);
      }
    }
  });

  it('holds a band that Eq. 14 would make unstable at a width of 0.95π', async () => {
    expect(betaOf(radiansOf(12000, 44100), 0.5)).to.be.closeTo(-1.325, 0.001);
    const gainDbAt = await measureResponse(bandValues({ hz: 12000, gainDb: 12, q: 0.5 }), 44100);
    const edgeHz = (from, to) => crossingHz(gainDbAt, halfPowerDb(0, 12), from, to);
    expect(gainDbAt(12000)).to.be.closeTo(12, 0.002);
    expect(edgeHz(12000, 22050) - edgeHz(0, 12000)).to.be.closeTo(0.95 * 22050, 0.1);
  });
});
