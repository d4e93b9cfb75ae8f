import { expect } from 'chai';
import { guitar } from '../../../apps/rack/sources/synthesis.ts';
import { definition } from '../../../plugins/ts808/definition.ts';
import { loudness } from '../../reference/loudness.ts';
import { render, renderMany } from '../../support/host.ts';
import { askKernel } from '../../support/kernel.ts';
import { firstDifference, magnitudeAt, peak, rms, toDb } from '../../support/measure.ts';
import { impulse, noise } from '../../support/signals.ts';
import { CABINET_MEDIAN } from './cabinet-median.ts';

/** Mix at 0 takes the pedal out, which leaves the speaker alone. */
const ALONE = { speaker: 1, mix: 0 };

describe('the ts808’s speaker', () => {
  for (const sampleRate of [44100, 48000, 96000, 192000]) {
    describe(`at ${sampleRate} Hz`, () => {
      let on, off;
      const gainDb = (hz: number) => toDb(magnitudeAt(on.left, hz, sampleRate));
      before(async () => {
        const input = impulse(sampleRate / 4);
        on = await render('ts808', { input, values: ALONE, sampleRate });
        off = await render('ts808', { input, values: { mix: 0 }, sampleRate });
      });

      it('follows the median cabinet within 1.5 dB rms', () => {
        const errors = CABINET_MEDIAN.map(([hz, db]) => gainDb(hz) - db);
        const mean = errors.reduce((sum, error) => sum + error) / errors.length;
        expect(rms(errors.map((error) => error - mean))).to.be.below(1.5);
      });

      it('falls by more than 6 dB in each third of an octave from 8 kHz up', () => {
        for (const hz of [8000, 10000, 12700, 16000])
          expect(gainDb(hz * 2 ** (1 / 3)), `${hz} Hz`).to.be.below(gainDb(hz) - 6);
      });

      it('adds no latency', () => {
        expect(on.latencyFrames).to.equal(off.latencyFrames);
        expect(on.left.findIndex((sample) => sample !== 0)).to.equal(off.latencyFrames);
      });

      it('is drawn within 0.05 dB of its impulse response', async () => {
        const query = await askKernel('ts808', ALONE, sampleRate);
        for (const [hz] of CABINET_MEDIAN)
          expect(toDb(query('speakerGain', hz)), `${hz} Hz`).to.be.closeTo(gainDb(hz), 0.05);
      });
    });
  }

  it('changes the built-in guitar’s loudness by under 1.5 LU, clean and in every preset', async () => {
    const settings = [{ name: 'Clean', values: { mix: 0 } }, ...definition.presets];
    const setups = settings.flatMap(({ values }) =>
      [0, 1].map((speaker) => ({ values: { ...values, speaker } })),
    );
    const levels = (await renderMany('ts808', guitar(), setups)).map(([left]) => loudness([left]));
    settings.forEach(({ name }, i) =>
      expect(levels[2 * i + 1], name).to.be.closeTo(levels[2 * i], 1.5),
    );
  });

  it('keeps the sides apart, and its ringing ends in exact zeros', async () => {
    const sides = [noise(0.3, 2048, 1), noise(0.3, 2048, 2)];
    const options = { values: ALONE, frames: 3 * 48000 };
    const both = await render('ts808', { ...options, input: sides });
    const swapped = await render('ts808', { ...options, input: sides.toReversed() });
    expect(firstDifference(both.left, both.right)).to.be.above(0);
    expect(firstDifference(both.left, swapped.right)).to.equal(-1);
    expect(peak(both.right.subarray(2048 + 480))).to.be.above(1e-4);
    expect(peak(both.right.subarray(-4800))).to.equal(0);
  });
});
