import { expect } from 'chai';
import fc from 'fast-check';
import { defaultValues } from '../../../shared-dsp/src/declaration/parameter.ts';
import { parameters } from '../../../plugins/plate/parameters.ts';
import { presets } from '../../../plugins/plate/presets.ts';
import { PAPER_RATE_HZ, paperPlate, TABLE_1 } from '../../reference/plate/plate.ts';
import { paperSettings } from '../../reference/plate/settings.ts';
import { render } from '../../support/host.ts';
import { createProcessor } from '../../support/kernel.ts';
import { energy, nullDb } from '../../support/measure.ts';
import { correlation, decayTime, onsetFrame } from '../../support/reverb.ts';
import { generate, impulse, noise } from '../../support/signals.ts';
import { response } from './support.ts';

const worstNullDb = (actual, expected) =>
  Math.max(nullDb(actual[0], expected[0]), nullDb(actual[1], expected[1]));

describe('the reference plate', () => {
  const [left, right] = paperPlate(impulse(6 * PAPER_RATE_HZ), TABLE_1);

  it('first sounds at the two earliest taps, through five lattices', () => {
    expect([onsetFrame(left), onsetFrame(right)]).to.deep.equal([266, 353]);
    expect(left[266]).to.be.closeTo(-0.092239013671875, 1e-15);
    expect(right[353]).to.be.closeTo(-0.092239013671875, 1e-15);
  });

  it('has energies of 1.59783 and 1.59772, and uncorrelated sides', () => {
    expect(energy(left)).to.be.closeTo(1.59783, 5e-6);
    expect(energy(right)).to.be.closeTo(1.59772, 5e-6);
    expect(correlation(left, right)).to.be.below(0.001);
  });

  it('has a T30 of 1.98, 3.86 and 8.47 s at a decay of 0.5, 0.7 and 0.85', () => {
    for (const [decay, seconds] of [
      [0.5, 1.98],
      [0.7, 3.86],
      [0.85, 8.47],
    ]) {
      const sides = paperPlate(impulse(1.5 * seconds * PAPER_RATE_HZ), { ...TABLE_1, decay });
      expect(decayTime(sides, PAPER_RATE_HZ)).to.be.closeTo(seconds, 0.015);
    }
  });
});

describe('the plate against the paper', () => {
  const table1 = presets.find(({ name }) => name === 'Dattorro, Table 1').values;
  const unfiltered = { ...TABLE_1, bandwidth: 1, damping: 0 };
  const input = impulse(4 * PAPER_RATE_HZ);

  it('nulls under −130 dB at 29761 Hz, with Table 1 and no filters or modulation', async () => {
    const actual = await response({ ...table1, modDepth: 0 }, 4, PAPER_RATE_HZ);
    expect(worstNullDb(actual, paperPlate(input, unfiltered))).to.be.below(-130);
  });

  it('nulls under −110 dB with ±8 samples of quadrature modulation at 1 Hz', async () => {
    const modulated = { ...unfiltered, excursion: 8, cyclesPerSample: 1 / PAPER_RATE_HZ };
    const actual = await response(table1, 4, PAPER_RATE_HZ);
    expect(worstNullDb(actual, paperPlate(input, modulated))).to.be.below(-110);
  });

  it('takes the mean of its two inputs', async () => {
    const sides = [noise(0.3, 9000, 1), noise(0.3, 9000, 2)];
    const values = { ...table1, modDepth: 0, mix: 100 };
    const { left, right } = await render('plate', {
      input: sides,
      values,
      sampleRate: PAPER_RATE_HZ,
    });
    const mean = generate(9000, (frame) => (sides[0][frame] + sides[1][frame]) / 2);
    expect(worstNullDb([left, right], paperPlate(mean, unfiltered))).to.be.below(-130);
  });

  const anywhere = (id: string) =>
    fc.integer({ min: -20, max: 120 }).map((step) => parameters[id].fromPosition(step / 100));
  const settingsOf = (...ids: string[]) =>
    fc.record(Object.fromEntries(ids.map((id) => [id, anywhere(id)])));
  const network = [
    'predelay',
    'decay',
    'size',
    'bandwidth',
    'damping',
    'inputDiffusion1',
    'inputDiffusion2',
    'decayDiffusion',
  ];

  async function nullAt(sampleRate: number, chosen) {
    const values = { ...defaultValues(parameters), mix: 100, modDepth: 0, ...chosen };
    const seconds = values.predelay / 1000 + (0.8 * values.size) / 100;
    const burst = noise(0.3, 500);
    const signal = generate(seconds * sampleRate, (frame) => burst[frame] ?? 0);
    const processor = (await createProcessor('plate', sampleRate)).set(values);
    const actual = processor.process(signal);
    processor.destroy();
    return worstNullDb(actual, paperPlate(signal, paperSettings(values, sampleRate)));
  }

  it('nulls under −100 dB at any rate and setting, by the formulas of its manual', async () => {
    const rates = fc.constantFrom(8000, 22050, 44100, 48000, 96000, 192000);
    const nulls = fc.asyncProperty(rates, settingsOf(...network), async (rate, values) => {
      expect(await nullAt(rate, values)).to.be.below(-100);
    });
    await fc.assert(nulls, { seed: 1997, numRuns: 30 });
  });

  // Where rounding puts a whole-sample step one frame away, the interpolators differ for a moment.
  it('nulls under −50 dB with any modulation', async () => {
    const settings = settingsOf(...network, 'modRate', 'modDepth');
    const nulls = fc.asyncProperty(fc.constantFrom(8000, 48000), settings, async (rate, values) => {
      expect(await nullAt(rate, values)).to.be.below(-50);
    });
    await fc.assert(nulls, { seed: 1997, numRuns: 20 });
  });
});
