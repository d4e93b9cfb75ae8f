import { expect } from 'chai';
import { SHELF_FREQUENCIES_HZ, SHELF_GAINS } from '../../fixtures/codec/shelf-gains.ts';
import * as paper from '../../reference/codec/shelf.ts';
import { render } from '../../support/host.ts';
import { fromDb, nullDb } from '../../support/measure.ts';
import { generate, noise, sine } from '../../support/signals.ts';
import { DECODE, ENCODE, REFERENCE, runKernel, SHELF, toneGainsDb } from './support.ts';

const RATE = 44100;
const NEWTON = { method: 'Newton', tolerance: 1e-10 } as const;
/** From a sample to the paper's units, in which the reference tone is at +30 dB. */
const SCALE = fromDb(30) / REFERENCE;

describe('the Shelf model', () => {
  for (const sampleRate of [22050, 44100, 48000, 96000, 192000]) {
    it(`has the gains of the paper's equations within 0.2 dB at ${sampleRate} Hz`, async () => {
      const tones = SHELF_GAINS.flatMap(({ paperLevelDb, gainsDb }) =>
        SHELF_FREQUENCIES_HZ.map((hz, i) => ({
          hz,
          levelDb: paperLevelDb - 30,
          gainDb: gainsDb[i],
        })),
      ).filter(({ hz }) => hz < 0.4 * sampleRate);
      const gains = await toneGainsDb({ mode: ENCODE, model: SHELF }, tones, sampleRate, 0.3);
      tones.forEach(({ hz, levelDb, gainDb }, i) => {
        expect(gains[i], `${hz} Hz at ${levelDb} dB`).to.be.closeTo(gainDb, 0.2);
      });
    });
  }

  // Plain Newton iteration converges on these, so the paper's method can serve as the reference.
  const swell = (signal) => signal.map((sample, i) => sample * Math.min(i / 2000, 1) ** 2);
  const burst = swell(noise(0.1, 3000));
  const signals = {
    "the tone of the paper's Fig. 5": sine(500, REFERENCE * fromDb(-10), 3000, RATE),
    'noise that swells and stops': generate(4000, (i) => (burst[i] ?? 0) + 0.01 * Math.sin(i)),
    'bass loud enough for every piece of the limiter': swell(sine(60, 2, 3000, RATE)),
  };
  for (const [name, input] of Object.entries(signals)) {
    it(`encodes and decodes ${name} as the paper's method does, to −120 dB`, async () => {
      const play = async (mode, signal) =>
        (await render('codec', { input: signal, values: { mode, model: SHELF }, sampleRate: RATE }))
          .left;
      const scaled = (signal, gain) => Float64Array.from(signal, (sample: number) => sample * gain);
      const encoded = paper.encode(scaled(input, SCALE), NEWTON);
      const tape = Float32Array.from(scaled(encoded.output, 0.5 / SCALE));
      // A tape played too quietly, so that decoding is not just the inverse of the encoding.
      const quiet = tape.map((sample) => 0.8 * sample);
      const decoded = paper.decode(scaled(quiet, 2 * SCALE), NEWTON);
      expect([encoded.failures, decoded.failures]).to.deep.equal([0, 0]);
      expect(nullDb(await play(ENCODE, input), tape)).to.be.below(-120);
      expect(nullDb(await play(DECODE, quiet), scaled(decoded.output, 1 / SCALE))).to.be.below(
        -120,
      );
    });
  }

  const iterationsFor = async (input, sampleRate = RATE, reference = -12) => {
    const values = { model: SHELF, reference };
    const { left } = await runKernel({ ...values, mode: ENCODE }, [input], sampleRate);
    const { readings } = await runKernel({ ...values, mode: DECODE }, [left], sampleRate);
    return {
      mean: readings.shelfDecoderIterations / input.length,
      worst: readings.shelfDecoderWorstIterations,
    };
  };

  it("decodes the paper's grid in under two iterations a sample, and never needs ten", async () => {
    let total = 0;
    for (let index = 0; index < 180; index++) {
      const hz = 20 * 1000 ** ((index % 20) / 19);
      const peak = REFERENCE * fromDb(-5 * Math.floor(index / 20));
      const { mean, worst } = await iterationsFor(sine(hz, peak, 0.05 * RATE, RATE));
      expect(worst, `${hz} Hz`).to.be.below(10);
      total += mean;
    }
    expect(total / 180).to.be.within(1, 2);
  });

  it('stays far below its bound of 64 iterations on the loud onsets that defeat plain Newton', async () => {
    let most = 0;
    for (let seed = 0; seed < 600; seed++) {
      const onset = noise(0.25 * 2 ** (seed % 8), 200, seed);
      const { worst } = await iterationsFor(
        onset,
        [8000, 44100, 192000][seed % 3],
        seed % 5 ? -12 : -36,
      );
      // The same noise is also decoded directly, like a tape that was never encoded.
      const { readings } = await runKernel({ mode: DECODE, model: SHELF }, [onset], RATE);
      most = Math.max(most, worst, readings.shelfDecoderWorstIterations);
    }
    expect(most).to.be.within(3, 20);
  });
});
