import { expect } from 'chai';
import fc from 'fast-check';
import { chamberlinLowPass, tuningFor } from '../../reference/svf/equations.ts';
import { filter } from '../../reference/svf/filter.ts';
import { render } from '../../support/host.ts';
import { askKernel } from '../../support/kernel.ts';
import {
  energy,
  firstDifference,
  fromDb,
  magnitudeAt,
  nullDb,
  peak,
  toDb,
} from '../../support/measure.ts';
import { impulse, noise } from '../../support/signals.ts';
import {
  BAND_PASS,
  CHAMBERLIN,
  DEFAULTS,
  HIGH_PASS,
  impulseResponse,
  LOW_PASS,
  NOTCH,
  RATE,
  TYPES,
  WIDE_RANGE,
} from './support.ts';

const logRange = (min, max) =>
  fc.integer({ min: 0, max: 100 }).map((n) => min * (max / min) ** (n / 100));

describe('svf response', () => {
  it('nulls against Eq. 28 to −95 dB as Chamberlin', async () => {
    const input = noise(0.2, 24000);
    for (const [cutoff, q, sampleRate] of [
      [1000, 2, 44100],
      [7350, 1, 44100],
      [100, 0.5, 48000],
      [11000, 16, 48000],
      [20, 16, 192000],
    ]) {
      const { left } = await render('svf', {
        input,
        sampleRate,
        values: { model: CHAMBERLIN, cutoff, q },
      });
      const expected = chamberlinLowPass(
        input,
        tuningFor((2 * Math.PI * cutoff) / sampleRate),
        1 / q,
      );
      expect(nullDb(left, expected), `${cutoff} Hz`).to.be.below(-95);
    }
  });

  it('nulls against the reference to −95 dB in every model, slope and response, on both sides', async () => {
    const input = [noise(0.2, 4800, 1), noise(0.2, 4800, 2)];
    for (const type of TYPES) {
      const values = { ...type, cutoff: 2500, q: 5 };
      const { left, right } = await render('svf', { input, values });
      [left, right].forEach((side, index) => {
        const expected = filter(input[index], values, () => 2500, RATE);
        expect(nullDb(side, expected), JSON.stringify(type)).to.be.below(-95);
      });
    }
  });

  for (const sampleRate of [44100, 48000, 96000, 192000]) {
    it(`has a gain of Q at cutoff within 0.005 dB, from 20 Hz to 20 kHz at ${sampleRate} Hz`, async () => {
      for (const cutoff of [20, 200, 2000, 12000, 20000]) {
        for (const q of [0.5, 2, 16]) {
          for (const slope of [0, 1]) {
            const response = await impulseResponse({ cutoff, q, slope }, sampleRate);
            const errorDb = toDb(magnitudeAt(response, cutoff, sampleRate) / q);
            expect(errorDb, `${cutoff} Hz, Q ${q}, slope ${slope}`).to.be.closeTo(0, 0.005);
          }
        }
      }
    });
  }

  it('has a gain of Q at cutoff in the other responses, and a null 90 dB deep in the notch', async () => {
    for (const type of TYPES) {
      const gain = magnitudeAt(await impulseResponse({ ...type, q: 4 }), 1000);
      if (type.response === NOTCH) expect(toDb(gain)).to.be.below(-90);
      else expect(toDb(gain / 4), JSON.stringify(type)).to.be.closeTo(0, 0.005);
    }
  });

  it('falls by 12 or 24 dB an octave, and by half that on each side of the band pass', async () => {
    for (const { response, cutoff, near, far, dbPerSection } of [
      { response: LOW_PASS, cutoff: 50, near: 500, far: 1000, dbPerSection: 12 },
      { response: HIGH_PASS, cutoff: 2000, near: 200, far: 100, dbPerSection: 12 },
      { response: BAND_PASS, cutoff: 2000, near: 200, far: 100, dbPerSection: 6 },
    ]) {
      for (const slope of [0, 1]) {
        const measured = await impulseResponse({ response, cutoff, slope, q: 0.7 });
        const fallDb = toDb(magnitudeAt(measured, near) / magnitudeAt(measured, far));
        expect(fallDb).to.be.closeTo((slope + 1) * dbPerSection, 0.3);
      }
    }
  });

  it('holds the Chamberlin tuning where the gain at Nyquist reaches 1, and so stays stable', async () => {
    for (const sampleRate of [8000, 44100]) {
      for (const q of [0.5, 0.707, 1, 2, 16]) {
        const values = { model: CHAMBERLIN, cutoff: 20000, q };
        const response = await impulseResponse(values, sampleRate);
        expect(magnitudeAt(response, sampleRate / 2, sampleRate)).to.be.closeTo(1, 1e-4);
        expect(energy(response.subarray(-100))).to.be.below(1e-12);
      }
    }
  });

  it('gives the held Chamberlin cutoff as a sixth of the rate at a Q of 1', async () => {
    const heldHz = async (model) =>
      (await askKernel('svf', { model, q: 1 }, 44100))('heldCutoffHz', 20000);
    expect(await heldHz(CHAMBERLIN)).to.be.closeTo(7350, 1e-6);
    expect(await heldHz(WIDE_RANGE)).to.equal(20000);
  });

  it('sets the level into the filter with Input, and leaves the dry signal alone', async () => {
    const input = noise(0.2, 2400);
    const wet = filter(input, DEFAULTS, () => 1000, RATE);
    const { left } = await render('svf', { input, values: { input: -9, mix: 30 } });
    const expected = wet.map((sample, i) => 0.7 * input[i] + 0.3 * fromDb(-9) * sample);
    expect(nullDb(left, expected)).to.be.below(-110);
    const dry = await render('svf', { input, values: { input: 12, mix: 0 } });
    expect(firstDifference(dry.left, input)).to.equal(-1);
  });

  it('lets one side fall to exact zero while the other plays', async () => {
    const input = [noise(0.2, 9600), impulse(9600)];
    const { right } = await render('svf', { input, values: { slope: 1 } });
    expect(peak(right.subarray(0, 100))).to.be.above(0.01);
    expect(peak(right.subarray(4800))).to.equal(0);
  });

  it('is drawn within 0.01 dB of what is measured, down to −50 dB', async () => {
    const settings = fc.record({
      type: fc.constantFrom(...TYPES),
      cutoff: logRange(50, 20000),
      q: logRange(0.5, 16),
      input: fc.integer({ min: -24, max: 0 }),
      mix: fc.constantFrom(100, 50, 20),
    });
    const rates = fc.constantFrom(8000, 44100, 96000);
    const property = fc.asyncProperty(settings, rates, async ({ type, ...rest }, sampleRate) => {
      const values = { ...type, ...rest };
      const measured = await impulseResponse(values, sampleRate);
      const ask = await askKernel('svf', values, sampleRate);
      for (let hz = 20; hz < sampleRate / 2; hz *= 1.6) {
        const gain = magnitudeAt(measured, hz, sampleRate);
        const drawnGain = ask('gain', hz, values.cutoff);
        const tolerance = (fromDb(0.01) - 1) * Math.max(gain, fromDb(-50));
        expect(drawnGain, `${hz} Hz`).to.be.closeTo(gain, tolerance);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });
});
