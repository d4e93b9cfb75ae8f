import { expect } from 'chai';
import fc from 'fast-check';
import { RATES } from '../../contract/subject.ts';
import type { Band } from '../../reference/eq/equalizer.ts';
import { dynamicGainDb } from '../../reference/eq/prototypes.ts';
import { renderMany } from '../../support/host.ts';
import { createProcessor } from '../../support/kernel.ts';
import {
  firstDifference,
  fromDb,
  highPass,
  nullDb,
  peak,
  rms,
  toDb,
} from '../../support/measure.ts';
import { generate, noise, sine } from '../../support/signals.ts';
import { analogValues, bandValues, logSpread, MODELS, runKernel } from './support.ts';

const lastOf = (signal: Float32Array, frames: number) => signal.subarray(signal.length - frames);
const gainDbOf = (output: Float32Array, input: Float32Array, frames: number) =>
  toDb(rms(lastOf(output, frames)) / rms(lastOf(input, frames)));

/** The gain that a band's level adds, after each millisecond of a signal. */
async function readingsOf(input: Float32Array, values): Promise<number[]> {
  const processor = (await createProcessor('eq')).set(values);
  const readings = Array.from({ length: input.length / 48 }, (_, ms) => {
    processor.process(input.subarray(48 * ms, 48 * (ms + 1)));
    return processor.readings.band1DynamicGain;
  });
  processor.destroy();
  return readings;
}

describe("eq's dynamic bands", () => {
  const anyLaw = {
    gainDb: fc.integer({ min: -24, max: 24 }),
    rangeDb: fc.oneof(fc.constantFrom(-24, 24), fc.integer({ min: -24, max: 24 })),
    thresholdDb: fc.integer({ min: -60, max: -20 }),
  };
  const anyUse = fc.record({
    model: fc.constantFrom(...MODELS.map(([, valuesOf]) => valuesOf)),
    overDb: fc.integer({ min: -3, max: 20 }),
    attack: logSpread(0.5, 30),
    release: logSpread(10, 1000),
    sampleRate: fc.constantFrom(...RATES),
  });

  /** The output over that of a static band with the gain that the law asks for, in dB. */
  async function lawErrorDb(band: Band, toneHz: number, { model, overDb, sampleRate, ...times }) {
    const levelDb = band.thresholdDb! + overDb;
    const input = sine(toneHz, fromDb(levelDb), 0.6 * sampleRate, sampleRate);
    const values = { ...model(band), ...times, output: -24 };
    const output = await runKernel(input, values, [], sampleRate);
    const expectedDb = band.gainDb! + dynamicGainDb(band, levelDb) - 24;
    // A whole number of cycles, since the filter shifts their phase.
    const frames = Math.round((Math.ceil(toneHz / 10) * sampleRate) / toneHz);
    return Math.abs(gainDbOf(output, input, frames) - expectedDb);
  }

  it('follow the law within 0.3 dB on a tone at the centre of a bell', async () => {
    const bells = fc.record({ ...anyLaw, hz: logSpread(30, 18000), q: logSpread(0.3, 10) });
    await fc.assert(
      fc.asyncProperty(bells, anyUse, async (band, use) => {
        // A narrow boost in the bass would not have rung up in the time.
        const poleQ = band.q * fromDb(Math.max(band.gainDb + Math.max(band.rangeDb, 0), 0) / 2);
        fc.pre(band.hz < 0.42 * use.sampleRate && poleQ / band.hz < 0.1);
        expect(await lawErrorDb(band, band.hz, use)).to.be.below(0.3);
      }),
      { seed: 8, numRuns: 120 },
    );
  });

  it('follow it within 0.3 dB on a tone well inside a shelf', async () => {
    const shelves = fc.constantFrom(
      [{ type: 'Low shelf', hz: 2500, q: 0.707 }, 40] as const,
      [{ type: 'High shelf', hz: 100, q: 0.707 }, 3700] as const,
    );
    await fc.assert(
      fc.asyncProperty(shelves, fc.record(anyLaw), anyUse, async ([shelf, toneHz], law, use) => {
        // A first-order shelf that cuts so deeply is not yet level there.
        fc.pre(use.model === analogValues || law.gainDb + Math.min(law.rangeDb, 0) > -18);
        expect(await lawErrorDb({ ...shelf, ...law }, toneHz, use)).to.be.below(0.3);
      }),
      { seed: 9, numRuns: 60 },
    );
  });

  it('take the whole shape of a static band with the same gain', async () => {
    const hiss = noise(0.01, 24000);
    const input = sine(9000, 0.3, 24000).map((x, i) => x + hiss[i]);
    for (const [model, valuesOf] of MODELS) {
      for (const type of ['Bell', 'High shelf'] as const) {
        const band = { type, hz: 8000, gainDb: 4 };
        const moving = await runKernel(
          input,
          valuesOf({ ...band, rangeDb: -16, thresholdDb: -50 }),
        );
        const still = await runKernel(input, valuesOf({ ...band, gainDb: -12 }));
        expect(nullDb(lastOf(moving, 4800), lastOf(still, 4800)), model).to.be.below(-55);
      }
    }
  });

  it("move both sides together, by the louder one's level in the band's own channel", async () => {
    const input = [sine(1000, fromDb(-15), 14400), sine(1000, fromDb(-50), 14400)];
    const gainsDb = async (channel) => {
      const values = analogValues({ hz: 1000, rangeDb: -12, channel });
      const [output] = await renderMany('eq', input, [{ values }]);
      return output.map((side, index) => gainDbOf(side, input[index], 4800));
    };
    for (const gainDb of await gainsDb('Stereo')) expect(gainDb).to.be.closeTo(-6, 0.1);
    expect(await gainsDb('Right')).to.deep.equal([0, 0]);
  });

  it('pass every bit below the threshold, and ignore other frequencies and other bands', async () => {
    const quiet = sine(7000, fromDb(-30), 9600);
    const input = sine(100, 0.5, 9600).map((x, i) => (x * i) / 9600 + quiet[i]);
    const band = { hz: 7000, q: 2, rangeDb: -12 };
    expect(firstDifference(await runKernel(input, analogValues(band)), input)).to.equal(-1);
    const boost = { hz: 7000, gainDb: 18 };
    const both = await runKernel(input, analogValues(boost, band));
    expect(firstDifference(both, await runKernel(input, analogValues(boost)))).to.equal(-1);
  });

  it('go 63 % of the way in the attack and release times, also through digital silence', async () => {
    const input = sine(5000, 0.5, 96000).fill(0, 48000);
    for (const [attack, release] of [
      [5, 120],
      [60, 30],
    ]) {
      const band = { hz: 5000, rangeDb: -10, thresholdDb: -30 };
      const readings = await readingsOf(input, { ...bandValues(band), attack, release });
      expect(readings.findIndex((db) => db < -6.32) + 1 - attack).to.be.within(0, 3);
      expect(readings[999]).to.be.closeTo(-10, 0.02);
      // The detector takes 8 ms to fall by the 24 dB to the threshold.
      expect(readings.slice(1000).findIndex((db) => db > -3.68) + 1 - release).to.be.within(0, 8);
      expect(readings.at(-1)).to.equal(0);
    }
  });

  it('move with no zipper, even while the frequency is swept', async () => {
    const swell = (frame: number) => fromDb(-25 + 15 * Math.sin((2 * Math.PI * 6 * frame) / 48000));
    const input = generate(24000, (i) => swell(i) * Math.sin((2 * Math.PI * 440 * i) / 48000));
    const changes = Array.from({ length: 49 }, (_, step): any => [
      480 * step + 77,
      { band1Frequency: 440 * 2 ** Math.sin(step / 4) },
    ]);
    for (const [model, valuesOf] of MODELS) {
      for (const rangeDb of [-24, 12]) {
        const values = valuesOf({ hz: 440, rangeDb, thresholdDb: -34 });
        const output = await runKernel(input, values, changes);
        const trebleDb = toDb(peak(highPass(output, 6000).subarray(2400)) / peak(input));
        expect(trebleDb, `${model}, ${rangeDb} dB`).to.be.below(-70);
      }
    }
  });

  it('are static again once Range is 0, and for every type but bells and shelves', async () => {
    const input = sine(1000, 0.5, 9600);
    const band = { hz: 1000, rangeDb: -12 };
    const output = await runKernel(input, analogValues(band), [[4800, { band1Range: 0 }]]);
    const lastChanged = output.findLastIndex((sample, frame) => sample !== input[frame]);
    expect(lastChanged - 4800).to.be.within(1300, 1500);
    const resonator = { type: 'Resonator', hz: 700, gainDb: -6 } as const;
    expect(await runKernel(input, analogValues({ ...resonator, rangeDb: -12 }))).to.deep.equal(
      await runKernel(input, analogValues(resonator)),
    );
  });
});
