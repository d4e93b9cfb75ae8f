import { expect } from 'chai';
import fc from 'fast-check';
import { RATES } from '../../contract/subject.ts';
import { equalize, TYPES } from '../../reference/eq/equalizer.ts';
import { automation, render } from '../../support/host.ts';
import { createProcessor } from '../../support/kernel.ts';
import { firstDifference, fromDb, nullDb, peak, toDb } from '../../support/measure.ts';
import { noise } from '../../support/signals.ts';
import { anyBand, bandValues, measureResponse, runKernel } from './support.ts';

describe('eq at rest', () => {
  const input = [noise(0.5, 9600, 1), noise(0.5, 9600, 2)];

  it('passes every bit while it is flat', async () => {
    const flat = bandValues(
      ...TYPES.map((type) => ({ type, hz: 500, gainDb: /Notch|pass|cut/.test(type) ? 12 : 0 })),
    );
    for (const values of [{}, { ...flat, band4On: 0, band6On: 0, band7On: 0, band8On: 0 }]) {
      const events = [automation('band1Frequency', 90, 0.01), automation('band7Q', 9, 0.02)];
      const { left, right } = await render('eq', { input, values, events });
      expect([firstDifference(left, input[0]), firstDifference(right, input[1])]).to.eql([-1, -1]);
    }
  });

  it('passes every bit again 31 ms after its last band has gone flat', async () => {
    const values = bandValues({ hz: 30, gainDb: 24, q: 40 }, { type: 'High cut', hz: 500 });
    const events = [automation('band1Gain', 0, 0.0501), automation('band2On', 0, 0.0501)];
    const { left } = await render('eq', { input, values, events });
    const lastChanged = left.findLastIndex((sample, frame) => sample !== input[0][frame]);
    expect(lastChanged / 48000 - 0.0501).to.be.within(0.029, 0.031);
  });

  it("nulls against the paper's figures with eight types in series, each side by itself", async () => {
    const bands = [
      { type: 'Low cut', hz: 30, q: 0.707 },
      { type: 'Low shelf', hz: 120, gainDb: 6 },
      { type: 'Notch', hz: 240, q: 10 },
      { type: 'Bell', hz: 700, gainDb: -9, q: 2 },
      { type: 'Resonator', hz: 1500, gainDb: -6, q: 3 },
      { type: 'Band pass', hz: 2000, q: 0.2 },
      { type: 'High shelf', hz: 6000, gainDb: 4 },
      { type: 'High cut', hz: 15000, q: 1.2 },
    ] as const;
    const values = { ...bandValues(...bands), output: -3 };
    const { left, right } = await render('eq', { input, values });
    [left, right].forEach((side, index) => {
      const expected = equalize(input[index], [...bands], 48000).map((x) => x * fromDb(-3));
      expect(nullDb(side, expected)).to.be.below(-130);
    });
  });

  it('nulls against the paper for any band at any rate', async () => {
    const short = noise(0.1, 20000);
    await fc.assert(
      fc.asyncProperty(anyBand, fc.constantFrom(...RATES), async (band, sampleRate) => {
        const output = await runKernel(short, bandValues(band), [], sampleRate);
        expect(nullDb(output, equalize(short, [band], sampleRate))).to.be.below(-100);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('gives a cut a gain of Q at its corner, and 12 dB an octave beyond', async () => {
    for (const q of [0.1, 0.707, 40]) {
      const low = await measureResponse(bandValues({ type: 'Low cut', hz: 4000, q }));
      const high = await measureResponse(bandValues({ type: 'High cut', hz: 20, q }));
      for (const gainDb of [low(4000), high(20)]) expect(gainDb).to.be.closeTo(toDb(q), 0.002);
      for (const gainDb of [low(24000), high(0)]) expect(gainDb).to.be.closeTo(0, 0.002);
      expect(low(60) - low(30)).to.be.closeTo(12, 0.3);
      expect(high(1000) - high(2000)).to.be.closeTo(12, 0.3);
    }
  });

  it('holds a frequency beyond Nyquist at 0.49 of the rate', async () => {
    const gainDbAt = await measureResponse(bandValues({ hz: 20000, gainDb: 12, q: 40 }), 8000);
    expect(gainDbAt(3920)).to.be.closeTo(12, 0.002);
    for (const endHz of [0, 4000]) expect(gainDbAt(endHz)).to.be.closeTo(0, 0.002);
  });

  it('brings a side that falls silent to exact zero while the other plays', async () => {
    const processor = await createProcessor('eq');
    processor.set(bandValues({ hz: 200, gainDb: 12, q: 2 }, { type: 'High cut', hz: 5000 }));
    processor.process(input[0], input[1]);
    const [left, right] = processor.process(input[0], new Float32Array(9600));
    processor.destroy();
    expect(peak(right.subarray(0, 128))).to.be.above(0.01);
    expect(peak(right.subarray(-128))).to.equal(0);
    expect(peak(left.subarray(-128))).to.be.above(0.1);
  });
});
