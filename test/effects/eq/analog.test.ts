import { expect } from 'chai';
import fc from 'fast-check';
import { RATES } from '../../contract/subject.ts';
import { type Band, SLOPES_DB, TYPES } from '../../reference/eq/equalizer.ts';
import { prototypeDb } from '../../reference/eq/prototypes.ts';
import { render } from '../../support/host.ts';
import { askKernel } from '../../support/kernel.ts';
import { magnitudeAt, nullDb, toDb } from '../../support/measure.ts';
import { impulse, noise } from '../../support/signals.ts';
import { analogValues, anyBand, logSpread, measureResponse, runKernel } from './support.ts';

const FULL_RATES = [44100, 48000, 88200, 96000, 192000];

/** The largest error from 20 Hz to 20 kHz, or to 0.4535 of the rate, where the prototype is above −24 dB. */
function errorDb(band: Band, gainDbAt: (hz: number) => number, sampleRate: number) {
  const topHz = Math.min(20000, (sampleRate * 20000) / 44100);
  const frequencies = [
    ...Array.from({ length: 12 }, (_, step) => 20 * 2 ** (step * 0.75)),
    ...Array.from({ length: 16 }, (_, step) => topHz * (1 - step / 20)),
    ...[-1, -0.4, -0.15, 0, 0.15, 0.4, 1].map((widths) => band.hz * Math.exp(widths / band.q!)),
  ].filter((hz) => hz >= 20 && hz <= topHz && prototypeDb(band, hz) > -24);
  return Math.max(0, ...frequencies.map((hz) => Math.abs(gainDbAt(hz) - prototypeDb(band, hz))));
}

/** Half of the bands lie in the top octave, where the prototypes are hardest to match. */
const bandsOf = (types: Band['type'][], lowestQ: number, highestQ: number, topHz = 20000) =>
  fc.record({
    type: fc.constantFrom(...types),
    hz: fc.oneof(logSpread(20, topHz), logSpread(topHz / 2, topHz)),
    gainDb: fc.oneof(fc.constantFrom(-24, 24), fc.integer({ min: -24, max: 24 })),
    q: logSpread(lowestQ, highestQ),
    slopeDb: fc.constantFrom(...SLOPES_DB),
  });

const SHELVES: Band['type'][] = ['Low shelf', 'High shelf'];
const LIMITS = [
  ['bells with a Q of 0.3 to 10', bandsOf(['Bell'], 0.3, 10), 0.2],
  ['shelves with a Q of 0.5 to 1.5', bandsOf(SHELVES, 0.5, 1.5), 0.2],
  ['cuts of any slope and Q', bandsOf(['Low cut', 'High cut'], 0.1, 40), 0.4],
  ['bells of any Q', bandsOf(['Bell'], 0.1, 40), 0.4],
  ['the other peaks', bandsOf(['Notch', 'Resonator', 'Band pass'], 0.1, 40), 0.6],
  ['shelves with a Q up to 10', bandsOf(SHELVES, 0.1, 10), 1],
] as const;

describe("eq's Analog model", () => {
  for (const [name, bands, limitDb] of LIMITS) {
    it(`plays ${name} within ${limitDb} dB of their prototypes`, async () => {
      await fc.assert(
        fc.asyncProperty(bands, fc.constantFrom(...FULL_RATES), async (band, sampleRate) => {
          // The bands that ring longest are left to the next test.
          fc.pre(Math.max(band.q, 1 / band.q) / band.hz < 300 / sampleRate);
          const measured = await measureResponse(analogValues(band), sampleRate);
          expect(errorDb(band, measured, sampleRate)).to.be.below(limitDb);
        }),
        { seed: 4, numRuns: 60 },
      );
    });

    it(`has coefficients within the same limit at every rate, for ${name}`, async () => {
      await fc.assert(
        fc.asyncProperty(bands, fc.constantFrom(...RATES), async (band, sampleRate) => {
          fc.pre(band.hz <= 0.4536 * sampleRate);
          const ask = await askKernel('eq', analogValues(band), sampleRate);
          expect(errorDb(band, (hz) => ask('band1Response', hz), sampleRate)).to.be.below(limitDb);
        }),
        { seed: 5, numRuns: 500 },
      );
    });
  }

  it('leaves 1 kHz alone under a wide bell at 16 kHz, with no latency', async () => {
    const band = { hz: 16000, gainDb: 6, q: 0.7 };
    const options = { input: impulse(512), values: analogValues(band), sampleRate: 44100 };
    const { left, latencyFrames } = await render('eq', options);
    const gainDbAt = (hz: number) => toDb(magnitudeAt(left, hz, 44100));
    expect(latencyFrames).to.equal(0);
    expect(left[0]).to.be.above(1);
    expect(gainDbAt(1000)).to.be.below(0.1);
    expect(errorDb(band, gainDbAt, 44100)).to.be.below(0.05);
  });

  it('undoes any boost with an equal cut, to −70 dB', async () => {
    const input = noise(0.01, 8000);
    const bands = bandsOf(['Bell', ...SHELVES], 0.1, 40);
    await fc.assert(
      fc.asyncProperty(bands, fc.constantFrom(...RATES), async (band, sampleRate) => {
        const values = analogValues(band, { ...band, gainDb: -band.gainDb });
        expect(nullDb(await runKernel(input, values, [], sampleRate), input)).to.be.below(-70);
      }),
      { seed: 6, numRuns: 300 },
    );
  });

  it('puts a notch exactly on its frequency', async () => {
    for (const hz of [1000, 15625, 19000]) {
      const gainDbAt = await measureResponse(analogValues({ type: 'Notch', hz, q: 20 }), 44100);
      expect(gainDbAt(hz), `${hz} Hz`).to.be.below(-70);
    }
  });

  it('passes every bit while it is flat', async () => {
    const input = noise(0.5, 1000);
    const flat = TYPES.slice(0, 3).map((type) => ({ type, hz: 15000, q: 3 }));
    expect(await runKernel(input, analogValues(...flat))).to.deep.equal(input);
  });

  it('rings out from any band, however far beyond Nyquist Shift takes it', async () => {
    const input = impulse(16000);
    await fc.assert(
      fc.asyncProperty(anyBand, async (band) => {
        fc.pre(band.hz > 300);
        const output = await runKernel(input, { ...analogValues(band), shift: 4 }, [], 8000);
        expect(output.every(Number.isFinite)).to.be.true;
        expect(Math.abs(output.at(-1)!)).to.be.below(1e-6);
      }),
      { seed: 7, numRuns: 100 },
    );
  });
});
