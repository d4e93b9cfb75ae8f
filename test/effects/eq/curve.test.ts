import { expect } from 'chai';
import fc from 'fast-check';
import { RATES } from '../../contract/subject.ts';
import { findAll, mountPanel, until } from '../../support/dom.ts';
import { offlineHost, render, stateOf } from '../../support/host.ts';
import { askKernel } from '../../support/kernel.ts';
import { magnitudeAt, toDb } from '../../support/measure.ts';
import { impulse } from '../../support/signals.ts';
import { anyBand, bandValues, measureResponse } from './support.ts';

/** The corners of the summed curve on a real panel, read back through axes of 20 Hz to 20 kHz and ±30 dB. */
async function drawnCurve(values, sampleRate) {
  const plugin = await (await offlineHost(128, sampleRate)).create('eq', stateOf(values));
  const panel = await mountPanel(plugin);
  const path = await until(() => findAll(panel, '.line .stroke')[0]);
  const { width, height } = path.ownerSVGElement.getBoundingClientRect();
  const corners = path.getAttribute('d').slice(1).split('L');
  const bandCurveCount = findAll(panel, '.faint .stroke').length;
  panel.remove();
  plugin.audioNode.destroy();
  const points = corners
    .map((corner) => corner.split(' ').map(Number))
    .map(([x, y]) => ({ hz: 20 * 1000 ** (x / width), db: 30 - (60 * y) / height }));
  return { points, bandCurveCount };
}

describe("eq's curve", () => {
  it('is within 0.01 dB of the kernel for any band at any rate', async () => {
    await fc.assert(
      fc.asyncProperty(anyBand, fc.constantFrom(...RATES), async (band, sampleRate) => {
        // The bands that ring longest take too long to measure here.
        fc.pre(Math.max(band.q, 1 / band.q) / band.hz < 2000 / sampleRate);
        const measured = await measureResponse({ ...bandValues(band), output: -2 }, sampleRate);
        const ask = await askKernel('eq', bandValues(band), sampleRate);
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
      const { points, bandCurveCount } = await drawnCurve(values, sampleRate);
      expect(bandCurveCount).to.equal(7);
      expect(points[0].hz).to.equal(20);
      expect(points.at(-1).hz / Math.min(20000, sampleRate / 2)).to.be.within(0.97, 1.001);
      for (const { hz, db } of points) {
        // A corner is rounded to a tenth of a pixel, which counts on a steep slope.
        const nearby = [0.9995, 1, 1.0005].map((ratio) => Math.max(measured(ratio * hz), -30));
        const [lowest, highest] = [Math.min(...nearby), Math.max(...nearby)];
        expect(Math.max(db, -30), `${hz} Hz`).to.be.within(lowest - 0.05, highest + 0.05);
      }
      // The narrow bell is under three pixels wide, and must not lose its tip.
      expect(Math.max(...points.map(({ db }) => db))).to.be.closeTo(measured(3011), 0.05);
    });
  }
});
