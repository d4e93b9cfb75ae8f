import { expect } from 'chai';
import fc from 'fast-check';
import { circuit } from '../../reference/ts808/circuit.ts';
import { resample } from '../../reference/ts808/sinc.ts';
import { render } from '../../support/host.ts';
import { fixtures } from './cases.ts';
import { audibleNullDb, dialsFor, levelErrorDb, note, pedal } from './measure.ts';

const everyCase = await fixtures();
/** White noise is the one case that the default oversampling cannot bring to −60 dB. */
const hiss = everyCase.find(({ name }) => name === 'hiss');
const cases = everyCase.filter((one) => one !== hiss);

describe('ts808 against ngspice', () => {
  for (const { name, input, output, ...pots } of cases) {
    it(`is within −60 dB and 0.1 dB of level on ${name}, at the latency it reports`, async () => {
      const { left, latencyFrames } = await render('ts808', {
        input,
        values: dialsFor(pots),
        frames: input.length + 17,
      });
      expect(latencyFrames).to.equal(17);
      expect(audibleNullDb(left.subarray(17), output)).to.be.below(-60);
      expect(levelErrorDb(left.subarray(17), output)).to.be.closeTo(0, 0.1);
    });
  }

  it('is within −70 dB at 16× and −45 dB at 4×, at the same latency', async () => {
    for (const { name, input, output, ...pots } of cases) {
      const nullAt = async (oversampling) =>
        audibleNullDb(await pedal(input, { ...dialsFor(pots), oversampling }), output);
      expect(await nullAt('16×'), name).to.be.below(-70);
      expect(await nullAt('4×'), name).to.be.below(-45);
    }
  });

  it('is within −58 dB on white noise, and −70 dB at 16×', async () => {
    const nullAt = async (oversampling) =>
      audibleNullDb(await pedal(hiss.input, { ...dialsFor(hiss), oversampling }), hiss.output);
    expect(await nullAt('8×')).to.be.below(-58);
    expect(await nullAt('16×')).to.be.below(-70);
  });

  for (const sampleRate of [44100, 88200, 96000, 192000]) {
    it(`sounds the same at ${sampleRate} Hz, within −60 dB`, async () => {
      for (const { name, input, output, ...pots } of cases) {
        const there = await pedal(resample(input, 48000, sampleRate), dialsFor(pots), sampleRate);
        // The tail is cut off at the end, and a resampler rings there.
        const expected = output.subarray(0, -64);
        expect(audibleNullDb(resample(there, sampleRate, 48000), expected), name).to.be.below(-60);
      }
    });
  }
});

describe('ts808 against the circuit equations', () => {
  const between = (min, max) =>
    fc.integer({ min: 0, max: 1000 }).map((n) => min + ((max - min) * n) / 1000);

  it('is within −60 dB for any note, level, drive and tone', async () => {
    const property = fc.asyncProperty(
      between(80, 1300),
      between(-80, -5),
      between(0, 1),
      between(0, 1),
      async (hz, db, drive, tone) => {
        const input = note(hz, 10 ** (db / 20));
        const expected = circuit(input, { drive, tone }).subarray(0, -64);
        expect(audibleNullDb(await pedal(input, dialsFor({ drive, tone })), expected)).to.be.below(
          -60,
        );
      },
    );
    await fc.assert(property, { seed: 808, numRuns: 25 });
  });

  for (const sampleRate of [8000, 22050]) {
    it(`keeps the level within 0.1 dB at ${sampleRate} Hz`, async () => {
      const input = note(300, 0.1, sampleRate);
      for (const pots of [
        { drive: 0, tone: 0 },
        { drive: 1, tone: 1 },
      ]) {
        const actual = await pedal(input, dialsFor(pots), sampleRate);
        expect(levelErrorDb(actual, circuit(input, pots, sampleRate))).to.be.closeTo(0, 0.1);
      }
    });
  }
});
