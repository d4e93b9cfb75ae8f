import { expect } from 'chai';
import fc from 'fast-check';
import { delayLengths } from '../../reference/room/design.ts';
import { absorbentAllpass, allpassEnergy, shelf } from '../../reference/room/filters.ts';
import { reverberate, type RoomSettings } from '../../reference/room/reverberator.ts';
import { render } from '../../support/host.ts';
import { energy, magnitudeAt, nullDb, toDb } from '../../support/measure.ts';
import { impulse, noise } from '../../support/signals.ts';
import { anyRate, between, logBetween } from './responses.ts';

describe('the reference room', () => {
  it('gives an absorbent all-pass the energy of the corrected Eq. 9', () => {
    const filter = absorbentAllpass(7, 0.6, (x) => 0.9 * x);
    expect(energy(Float64Array.from(impulse(1000), filter))).to.be.closeTo(0.828346, 1e-6);
    expect(allpassEnergy(0.6, 0.9)).to.be.closeTo(0.828346, 1e-6);
  });

  it('has a shelf that meets Eq. 3 at DC and at the reference, and never passes unity', () => {
    for (const ratio of [0.1, 0.5, 1.5, 2]) {
      const samples = Float64Array.from(impulse(2000), shelf(0.9, ratio, (2 * Math.PI * 5) / 48));
      expect(toDb(magnitudeAt(samples, 0))).to.be.closeTo(toDb(0.9), 1e-6);
      expect(toDb(magnitudeAt(samples, 5000))).to.be.closeTo(toDb(0.9) / ratio, 1e-6);
      expect(magnitudeAt(samples, 24000)).to.be.below(1);
    }
  });

  it('has mutually prime lengths, rising along each chain, at any rate and density', () => {
    const gcd = (a: number, b: number) => (b === 0 ? a : gcd(b, a % b));
    const property = fc.property(between(0, 100), anyRate, (density, sampleRate) => {
      const chains = delayLengths(density, sampleRate);
      const all = chains.flat();
      expect(all.every((a, i) => all.slice(0, i).every((b) => gcd(a, b) === 1))).to.be.true;
      for (const allpasses of chains.map((chain) => chain.slice(0, 6))) {
        expect(allpasses).to.deep.equal(allpasses.toSorted((a, b) => a - b));
      }
    });
    fc.assert(property, {
      seed: 1,
      numRuns: 200,
      examples: [
        [0, 8000],
        [8, 8000],
      ],
    });
  });
});

describe('room against its reference', () => {
  const papersControls = {
    room: between(-20, 0),
    roomHF: between(-40, 0),
    decayTime: logBetween(0.1, 20),
    decayHFRatio: logBetween(0.1, 2),
    reflections: between(-20, 10),
    reflectionsDelay: between(0, 100),
    reverb: between(-10, 20),
    reverbDelay: between(0, 100),
    diffusion: between(0, 100),
    density: between(0, 100),
    hfReference: logBetween(500, 20000),
  };

  async function expectNull(settings: RoomSettings, sampleRate: number) {
    const input = [1, 2].map((seed) => noise(0.1, 0.5 * sampleRate, seed));
    const values = { ...settings, mix: 100 };
    const { left, right } = await render('room', { input, values, sampleRate });
    const expected = reverberate(input, settings, sampleRate);
    expect(nullDb(left, expected[0])).to.be.below(-80);
    expect(nullDb(right, expected[1])).to.be.below(-80);
  }

  it('nulls to −80 dB at any settings and rate', async () => {
    const property = fc.asyncProperty(fc.record(papersControls), anyRate, expectNull);
    await fc.assert(property, { seed: 2, numRuns: 20, endOnFailure: true });
  });

  it('does so with any size, bass, crossfeed and low cut', async () => {
    const anySettings = fc
      .record({
        ...papersControls,
        size: logBetween(50, 400),
        bassRatio: logBetween(0.25, 4),
        bassFrequency: logBetween(50, 1000),
        crossfeed: between(0, 100),
        lowCut: logBetween(20, 1000),
      })
      .filter(({ bassRatio, decayHFRatio }) => bassRatio <= 1 || decayHFRatio <= 1);
    const property = fc.asyncProperty(anySettings, anyRate, expectNull);
    await fc.assert(property, { seed: 9, numRuns: 16, endOnFailure: true, unbiased: true });
  });
});
