import { expect } from 'chai';
import fc from 'fast-check';
import { drums } from '../../../apps/rack/sources/synthesis.ts';
import { drivenFilter } from '../../reference/svf/driven-filter.ts';
import { filter } from '../../reference/svf/filter.ts';
import { automation, render, renderMany } from '../../support/host.ts';
import { firstDifference, fromDb, magnitudeAt, nullDb, peak, toDb } from '../../support/measure.ts';
import { generate, impulse, noise, sine } from '../../support/signals.ts';
import { DEFAULTS, LOW_PASS, NOTCH, RATE, runKernel, TYPES, WIDE_RANGE } from './support.ts';

const takesOf = (types: object[], values: object) =>
  types.map((type) => ({ values: { ...type, ...values } }));

describe('svf drive', () => {
  it('holds a sine of 0.5 at the cutoff under full scale, at Q 16 and 12 dB, in every type', async () => {
    const values = { q: 16, drive: 12 };
    const outputs = await renderMany('svf', sine(1000, 0.5, 4800), takesOf(TYPES, values));
    for (const [left] of outputs) expect(peak(left)).to.be.within(0.1, 1);
    for (const type of TYPES) {
      // Chamberlin tunes no higher than 11 kHz at 24 dB.
      const highestHz = type.model === WIDE_RANGE ? 20000 : 11000;
      for (let cutoff = highestHz; cutoff > 20; cutoff /= cutoff > 4000 ? 1.1 : 3) {
        const input = sine(cutoff, 0.5, (40 * RATE) / cutoff + 1000);
        const [left] = await runKernel({ ...type, ...values, cutoff }, input);
        expect(peak(left), `${JSON.stringify(type)} at ${cutoff} Hz`).to.be.below(1);
      }
    }
  });

  it('keeps the drums under full scale at Q 16 and 12 dB, where the clean filter does not', async () => {
    const input = drums().map((side) => side.subarray(0, RATE));
    const loudest = async (drive) => {
      let most = 0;
      for (let cutoff = 50; cutoff < 20000; cutoff *= 2) {
        most = Math.max(most, ...(await runKernel({ cutoff, q: 16, drive }, ...input)).map(peak));
      }
      return most;
    };
    expect(await loudest(0)).to.be.above(2);
    expect(await loudest(12)).to.be.below(1);
  });

  for (const sampleRate of [44100, 48000]) {
    it(`gives 1.7 kHz a third harmonic above −35 dB and aliases under −60 dB at ${sampleRate} Hz`, async () => {
      const lowPasses = TYPES.filter(({ response }) => response === LOW_PASS);
      const takes = [0.707, 2, 16].flatMap((q) =>
        takesOf(lowPasses, { q, cutoff: 20000, drive: 18 }),
      );
      const input = sine(1700, 0.25, 0.1 * sampleRate, sampleRate);
      for (const [left] of await renderMany('svf', input, takes, sampleRate)) {
        // Harmonics and aliases all lie on multiples of 100 Hz, which 10 ms holds whole.
        const level = (hz) => magnitudeAt(left.subarray(-sampleRate / 100), hz, sampleRate);
        let aliases = 0;
        for (let hz = 100; hz < sampleRate / 2; hz += 100) if (hz % 1700) aliases += level(hz) ** 2;
        expect(toDb(level(5100) / level(1700))).to.be.above(-35);
        expect(toDb(Math.sqrt(aliases) / level(1700))).to.be.below(-60);
      }
    });
  }

  it('nulls against the analogue model to −45 dB, in every slope and response', async () => {
    const inputAt = (t) =>
      0.4 * Math.sin(2 * Math.PI * 70 * t) + 0.3 * Math.sin(2 * Math.PI * 190 * t);
    const types = TYPES.filter(({ model }) => model === WIDE_RANGE);
    const values = { cutoff: 200, q: 12, drive: 15 };
    const input = generate(2400, (frame) => inputAt(frame / RATE));
    const outputs = await renderMany('svf', input, takesOf(types, values));
    types.forEach((type, index) => {
      const expected = drivenFilter(inputAt, { ...type, ...values }, input.length, RATE);
      expect(nullDb(outputs[index][0], expected), JSON.stringify(type)).to.be.below(-45);
    });
  });

  it('leaves a signal at −60 dB as the linear filter does, even at 24 dB and Q 16', async () => {
    const input = noise(fromDb(-60), 4800);
    const outputs = await renderMany('svf', input, takesOf(TYPES, { q: 16, drive: 24 }));
    TYPES.forEach((type, index) => {
      const expected = filter(input, { ...type, q: 16 }, () => 1000, RATE);
      expect(nullDb(outputs[index][0], expected), JSON.stringify(type)).to.be.below(-80);
    });
  });

  it('is exactly linear at 0 dB, also when it has come back there', async () => {
    const input = noise(0.5, 0.3 * RATE);
    const take = { values: { q: 4, drive: 24 }, events: [automation('drive', 0, 0.01)] };
    const [[soft]] = await renderMany('svf', input, [{ values: { q: 4 } }]);
    const louder = input.map((sample) => 8 * sample);
    const [[loud], [returned]] = await renderMany('svf', louder, [{ values: { q: 4 } }, take]);
    const expected = soft.map((sample) => 8 * sample);
    expect(firstDifference(loud, expected)).to.equal(-1);
    expect(nullDb(returned.subarray(4800), expected.subarray(4800))).to.be.below(-120);
  });

  it('keeps the notch 90 dB deep while it saturates', async () => {
    const notches = TYPES.filter(({ response }) => response === NOTCH);
    const takes = takesOf(notches, { cutoff: 500, q: 8, drive: 12 });
    for (const [left] of await renderMany('svf', sine(500, 0.5, 9600), takes)) {
      const level = magnitudeAt(left.subarray(-960), 500) / 480;
      expect(toDb(level / 0.5)).to.be.below(-90);
    }
  });

  it('answers on the first sample, and leaves the other side and the dry signal alone', async () => {
    const input = [impulse(2400, 1, 100), noise(1e-4, 2400)];
    const { left, right } = await render('svf', { input, values: { drive: 24, mix: 50 } });
    expect(left.findIndex((sample) => sample !== 0)).to.equal(100);
    expect(left[100]).to.be.within(0.50001, 0.501);
    const wet = filter(input[1], DEFAULTS, () => 1000, RATE);
    const expected = wet.map((sample, i) => (sample + input[1][i]) / 2);
    expect(nullDb(right, expected)).to.be.below(-100);
  });

  it('stays bounded under any level and sweep, and its tail reaches zero', async () => {
    const settings = fc.record({
      type: fc.constantFrom(...TYPES),
      cutoff: fc.constantFrom(300, 2000, 9000, 20000),
      q: fc.constantFrom(0.5, 4, 16),
      drive: fc.constantFrom(6, 12, 24),
      lfoDepth: fc.constantFrom(0, 2),
      lfoShape: fc.integer({ min: 0, max: 5 }),
      level: fc.constantFrom(0.3, 60),
    });
    const property = fc.asyncProperty(settings, async ({ type, level, ...rest }) => {
      const input = new Float32Array(1.5 * RATE);
      input.set(noise(level, 4800));
      const [left] = await runKernel({ ...type, ...rest, lfoRate: 20, lfoSpread: 90 }, input);
      // Chamberlin's high pass at its limit boosts the top octave, and Drive does not hold that.
      const headroom = type.model === WIDE_RANGE ? 5 : 30;
      expect(peak(left)).to.be.within(1e-4, headroom / (fromDb(rest.drive) - 1));
      expect(peak(left.subarray(-128))).to.equal(0);
    });
    await fc.assert(property, { seed: 3, numRuns: 100 });
  });
});

describe('svf output', () => {
  it('scales the wet and the dry signal, but not the bypassed one', async () => {
    const input = noise(0.2, 2400);
    const values = { mix: 40, output: 9 };
    const takes = [{ values }, { values: { ...values, bypass: 1 } }];
    const [sides, [bypassed]] = await renderMany('svf', input, takes);
    const wet = filter(input, DEFAULTS, () => 1000, RATE);
    const expected = wet.map((sample, i) => fromDb(9) * (0.4 * sample + 0.6 * input[i]));
    for (const side of sides) expect(nullDb(side, expected)).to.be.below(-110);
    expect(firstDifference(bypassed, input)).to.equal(-1);
  });
});
