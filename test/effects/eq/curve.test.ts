import { expect } from 'chai';
import fc from 'fast-check';
import { RATES } from '../../contract/subject.ts';
import { find, mountPanel } from '../../support/dom.ts';
import { offlineHost, render, stateOf } from '../../support/host.ts';
import { askKernel } from '../../support/kernel.ts';
import { magnitudeAt, toDb } from '../../support/measure.ts';
import { impulse } from '../../support/signals.ts';
import { anyBand, analogValues, bandValues, measureResponse, MODELS } from './support.ts';

/** The curves on a real panel, without the spectra. */
async function drawnCurves(values, sampleRate = 48000) {
  const plugin = await (await offlineHost(128, sampleRate)).create('eq', stateOf(values));
  const panel = await mountPanel(plugin);
  const { curves } = find(panel, '.picture');
  panel.remove();
  plugin.audioNode.destroy();
  return curves.filter(({ name }) => name !== 'In' && name !== 'Out');
}

describe("eq's curve", () => {
  for (const [model, valuesOf] of MODELS)
    it(`is within 0.01 dB of the kernel for any ${model} band at any rate`, async () => {
      await fc.assert(
        fc.asyncProperty(anyBand, fc.constantFrom(...RATES), async (band, sampleRate) => {
          // The bands that ring longest take too long to measure here.
          fc.pre(Math.max(band.q, 1 / band.q) / band.hz < 2000 / sampleRate);
          const measured = await measureResponse({ ...valuesOf(band), output: -2 }, sampleRate);
          const ask = await askKernel('eq', valuesOf(band), sampleRate);
          const drawn = (hz: number) => ask('band1Response', hz) - 2;
          for (const hz of [25, 300, 3000, 0.99 * band.hz, 0.45 * sampleRate]) {
            if (hz > sampleRate / 2 || Math.max(drawn(hz), measured(hz)) < -40) continue;
            expect(drawn(hz), `${hz} Hz`).to.be.closeTo(measured(hz), 0.01);
          }
        }),
        { seed: 3, numRuns: 150 },
      );
    });

  for (const sampleRate of [22050, 48000]) {
    it(`is drawn within 0.05 dB of what the plugin does at ${sampleRate} Hz`, async () => {
      const values = {
        ...bandValues(
          { type: 'Low cut', hz: 60, q: 1.5 },
          { type: 'Low shelf', hz: 200, gainDb: 8 },
          { type: 'Notch', hz: 500, q: 3 },
          { type: 'Resonator', hz: 1200, gainDb: -5, q: 2 },
          { hz: 3011, gainDb: 20, q: 40 },
          { hz: 9000, gainDb: -9, q: 0.3 },
          { type: 'High cut', hz: 14000, q: 0.7 },
          { hz: 100, gainDb: 24 },
        ),
        band8On: 0,
        output: 3,
      };
      const { left } = await render('eq', { input: impulse(8192), values, sampleRate });
      const measured = (hz) => toDb(magnitudeAt(left, hz, sampleRate));
      const curves = await drawnCurves(values, sampleRate);
      const points = curves.at(-1).data.map(([hz, db]) => ({ hz, db }));
      expect(curves.filter(({ fillTo }) => fillTo === 0)).to.have.length(7);
      expect(points[0].hz).to.equal(20);
      expect(points.at(-1).hz / Math.min(20000, sampleRate / 2)).to.be.within(0.97, 1.001);
      for (const { hz, db } of points)
        expect(Math.max(db, -30), `${hz} Hz`).to.be.closeTo(Math.max(measured(hz), -30), 0.05);
      // The narrow bell is under three pixels wide, and must not lose its tip.
      expect(Math.max(...points.map(({ db }) => db))).to.be.closeTo(measured(3011), 0.05);
    });
  }

  it('gives each band a colour, and each channel in use a sum and a look of its own', async () => {
    const curves = await drawnCurves(
      analogValues(
        { hz: 1000, gainDb: 2 },
        { hz: 1000, gainDb: 4, channel: 'Side' },
        { hz: 1000, gainDb: -8, channel: 'Left' },
      ),
    );
    const sums = curves.filter(({ name }) => name);
    const centreDb = ({ data }) => Number(data.find(([hz]) => hz === 1000)[1].toFixed(2));
    expect(Object.fromEntries(sums.map((sum) => [sum.name, centreDb(sum)]))).to.deep.equal({
      Mid: 2,
      Side: 6,
      Left: -6,
      Right: 2,
    });
    expect(new Set(curves.map(({ color }) => color)).size).to.equal(3 + 4);
  });

  it('shows where the selected dynamic band can reach, beyond the range of Gain too', async () => {
    const [reach] = await drawnCurves(analogValues({ hz: 1000, gainDb: -20, rangeDb: -10 }));
    expect(reach.look).to.equal('dashed');
    expect(Math.min(...reach.data.map(([, db]) => db))).to.be.closeTo(-30, 0.01);
  });
});
