import { expect } from 'chai';
import { CompanderResponse, trebleGainDb } from '../../../plugins/codec/response.ts';
import { askKernel } from '../../support/kernel.ts';
import { magnitudeAt, toDb } from '../../support/measure.ts';
import { generate } from '../../support/signals.ts';
import {
  DECODE,
  ENCODE,
  everyTone,
  runKernel,
  SHELF,
  SLIDING_BAND,
  toneGainsDb,
} from './support.ts';

describe("the codec panel's curves", () => {
  for (const [prefix, model] of [
    ['band', SLIDING_BAND],
    ['shelf', SHELF],
  ] as const) {
    const drawing = async () => new CompanderResponse(await askKernel('codec', { model }));

    it(`give the ${prefix} encoder's gain for steady tones within 0.2 dB`, async () => {
      const tones = everyTone([100, 410, 1010, 3010, 7010, 15010], [-40, -30, -20, -10, 0]);
      const gains = await toneGainsDb({ mode: ENCODE, model }, tones);
      const response = await drawing();
      tones.forEach(({ hz, levelDb }, i) => {
        const drawn = response.toneGainDb(hz, levelDb);
        expect(drawn, `${hz} Hz at ${levelDb} dB`).to.be.closeTo(gains[i], 0.2);
      });
    });

    it(`give, from the ${prefix} readings, the gain of a faint tone beside a loud one`, async () => {
      const wave = (hz, frame) => Math.sin((2 * Math.PI * hz * frame) / 48000);
      for (const [mode, stage, sign] of [
        [ENCODE, 'Encoder', 1],
        [DECODE, 'Decoder', -1],
      ] as const) {
        const input = [0.04, 0.08].map((loud) =>
          generate(24000, (i) => loud * wave(2510, i) + 1e-4 * wave(6000, i)),
        );
        const { left, right, readings } = await runKernel({ mode, model }, input);
        for (const [side, output] of [
          ['Left', left],
          ['Right', right],
        ] as const) {
          const measured = toDb(magnitudeAt(output.subarray(-4800), 6000) / (2400 * 1e-4));
          const drawn = sign * (await drawing()).gainDb(6000, readings[prefix + stage + side]);
          expect(drawn, stage + side).to.be.closeTo(measured, 0.2);
        }
      }
    });
  }

  it("give each side's trim, repair and tape type together within 0.01 dB", async () => {
    const values = { trimLeft: -5, trimRight: 2, repair: 9, tapeType: 2, reduction: 0 };
    const ask = await askKernel('codec', values);
    for (const hz of [500, 3000, 14000]) {
      const [left, right] = await toneGainsDb(values, everyTone([hz, hz], [-20]), 48000, 0.2);
      expect(trebleGainDb(ask, hz, 'left')).to.be.closeTo(left, 0.01);
      expect(trebleGainDb(ask, hz, 'right')).to.be.closeTo(right, 0.01);
    }
  });

  it('give the trim within 0.01 dB, even with its corner held below Nyquist', async () => {
    const tones = everyTone([200, 2000, 6000, 9000], [0]);
    for (const [trimDb, trimFrequency, sampleRate] of [
      [6, 2000, 48000],
      [-4, 12000, 22050],
    ]) {
      const values = { trimLeft: trimDb, trimRight: trimDb, trimFrequency, reduction: 0 };
      const gains = await toneGainsDb(values, tones, sampleRate, 0.2);
      const ask = await askKernel('codec', values, sampleRate);
      tones.forEach(({ hz }, i) => {
        expect(trebleGainDb(ask, hz, 'left')).to.be.closeTo(gains[i], 0.01);
      });
    }
  });
});
