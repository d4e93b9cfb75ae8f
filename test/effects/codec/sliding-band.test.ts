import { expect } from 'chai';
import { DATASHEET_POINTS, INDEPENDENT_POINTS } from '../../fixtures/codec/datasheet.ts';
import * as analog from '../../reference/codec/sliding-band.ts';
import { render } from '../../support/host.ts';
import { fromDb, nullDb, peak, rms, toDb } from '../../support/measure.ts';
import { generate, sine } from '../../support/signals.ts';
import { ENCODE, everyTone, REFERENCE, toneGainsDb } from './support.ts';

const ANALOG_RATE = 768000;
const values = { mode: ENCODE };

describe('the Sliding band model', () => {
  for (const sampleRate of [44100, 48000, 96000, 192000]) {
    it(`is within 0.5 dB of the datasheet's seven points at ${sampleRate} Hz`, async () => {
      const gains = await toneGainsDb(values, DATASHEET_POINTS, sampleRate);
      DATASHEET_POINTS.forEach(({ hz, levelDb, gainDb }, i) => {
        expect(gains[i], `${hz} Hz at ${levelDb} dB`).to.be.closeTo(gainDb, 0.5);
      });
    });
  }

  for (const sampleRate of [44100, 96000]) {
    it(`is within 0.3 dB rms and 0.8 dB at worst of a datasheet that it was not fitted to, at ${sampleRate} Hz`, async () => {
      const gains = await toneGainsDb(values, INDEPENDENT_POINTS, sampleRate);
      const errorsDb = INDEPENDENT_POINTS.map(({ gainDb }, i) => gains[i] - gainDb);
      expect(rms(errorsDb)).to.be.below(0.3);
      expect(peak(errorsDb)).to.be.below(0.8);
    });
  }

  it('boosts a quiet 500 Hz tone by about 3 dB, as a deck does', async () => {
    const [gain] = await toneGainsDb(values, [{ hz: 500, levelDb: -40 }]);
    expect(gain).to.be.closeTo(3, 0.5);
  });

  it('stays within 0.3 dB of its continuous-time equations up to 15 kHz', async () => {
    const tones = everyTone([710, 3010, 9010, 15010], [-35, -25, -10]);
    const expected = tones.map(({ hz, levelDb }) => {
      const toneAt = (seconds) => fromDb(levelDb) * Math.sin(2 * Math.PI * hz * seconds);
      const encoded = analog.encode(toneAt, 0.4 * ANALOG_RATE, ANALOG_RATE);
      return toDb(Math.SQRT2 * rms(encoded.subarray(-0.1 * ANALOG_RATE))) - levelDb;
    });
    for (const sampleRate of [44100, 96000]) {
      const gains = await toneGainsDb(values, tones, sampleRate, 0.4);
      tones.forEach(({ hz, levelDb }, i) => {
        expect(gains[i], `${hz} Hz at ${levelDb} dB`).to.be.closeTo(expected[i], 0.3);
      });
    }
  });

  it('follows those equations through the attack and release of a burst', async () => {
    const burstAt = (seconds) =>
      (seconds >= 0.02 && seconds < 0.07 ? 0.5 : 0.02) * Math.sin(2 * Math.PI * 2000 * seconds);
    const fine = analog.encode(burstAt, 0.4 * ANALOG_RATE, ANALOG_RATE);
    const errorsDb = async (sampleRate) => {
      const expected = fine.filter((_, step) => step % (ANALOG_RATE / sampleRate) === 0);
      const input = generate(expected.length, (frame) => burstAt(frame / sampleRate));
      const { left } = await render('codec', {
        input,
        values: { ...values, reference: 0 },
        sampleRate,
      });
      const stepped = analog.encode(burstAt, expected.length, sampleRate);
      return { plugin: nullDb(left, expected), stepped: nullDb(stepped, expected) };
    };
    expect((await errorsDb(192000)).plugin).to.be.below(-40);
    // At 48 kHz the error is compared with that of the same equations, stepped at that rate.
    const { plugin, stepped } = await errorsDb(48000);
    expect(plugin).to.be.below(stepped);
  });

  it('limits the side path to 0.6 of the reference level', async () => {
    const input = sine(5000, 2 * REFERENCE, 960);
    const { left } = await render('codec', { input, values });
    expect(peak(left.map((sample, i) => sample - input[i])) / REFERENCE).to.be.closeTo(0.6, 1e-5);
  });

  it('overshoots by 4.1 dB on a step from −40 dB to the reference level, for under 1 ms', async () => {
    const [stepSeconds, seconds] = [0.02, 0.03];
    for (const hz of [1000, 5000]) {
      const stepAt = (time) =>
        (time < stepSeconds ? fromDb(-40) : 1) * Math.sin(2 * Math.PI * hz * time);
      const input = generate(seconds * 48000, (frame) => REFERENCE * stepAt(frame / 48000));
      const { left } = await render('codec', { input, values });
      const overshootDb = toDb(peak(left) / REFERENCE);
      const equationsDb = toDb(peak(analog.encode(stepAt, seconds * ANALOG_RATE, ANALOG_RATE)));
      expect(overshootDb, `${hz} Hz`).to.be.closeTo(equationsDb, 0.05).and.closeTo(4.1, 0.05);
      const lastFrame = left.findLastIndex((sample) => Math.abs(sample) > REFERENCE * fromDb(1));
      expect(lastFrame / 48000 - stepSeconds, `${hz} Hz`).to.be.within(0, 0.001);
    }
  });

  it('slides within 2 ms for a large step, and takes over 20 ms for a small one', async () => {
    const settlingMs = async (levelDb) => {
      const input = sine(4000, REFERENCE * fromDb(levelDb), 24000);
      const { left } = await render('codec', { input, values });
      const cycles = Array.from({ length: 2000 }, (_, i) =>
        toDb(rms(left.subarray(12 * i, 12 * i + 12))),
      );
      return (cycles.findLastIndex((level) => level > cycles.at(-1) + 1) + 1) / 4;
    };
    expect(await settlingMs(0)).to.be.within(0.25, 2);
    expect(await settlingMs(-25)).to.be.within(20, 100);
  });
});
