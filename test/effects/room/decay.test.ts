import { expect } from 'chai';
import fc from 'fast-check';
import { bandDecayTime, decayTime } from '../../support/reverb.ts';
import {
  anyRate,
  between,
  kernelResponse,
  LATE,
  logBetween,
  RATES,
  response,
  TEXTURES,
} from './responses.ts';

describe('the decay of room', () => {
  for (const seconds of [0.3, 0.6, 1.49, 5, 20]) {
    it(`has a T30 within 5% of ${seconds} s`, async () => {
      for (const side of await response({ ...LATE, decayTime: seconds }, seconds)) {
        expect(decayTime(side) / seconds).to.be.closeTo(1, 0.05);
      }
    });
  }

  it('keeps to 5% at 0.3 s, its hardest case, at every rate and extreme of Diffusion and Density', async () => {
    for (const sampleRate of RATES) {
      for (const texture of TEXTURES) {
        const where = JSON.stringify({ sampleRate, ...texture });
        const values = { ...LATE, ...texture, decayTime: 0.3 };
        for (const side of await kernelResponse(values, 0.3, sampleRate)) {
          expect(decayTime(side, sampleRate) / 0.3, where).to.be.closeTo(1, 0.05);
        }
      }
    }
  });

  it('keeps to 5% at every density at 8 kHz, where primes are scarcest', async () => {
    for (let density = 0; density <= 100; density++) {
      for (const diffusion of [0, 100]) {
        const values = { ...LATE, decayTime: 0.3, density, diffusion };
        for (const side of await kernelResponse(values, 0.3, 8000)) {
          expect(decayTime(side, 8000) / 0.3, `${density} %`).to.be.closeTo(1, 0.05);
        }
      }
    }
  });

  it('keeps to 5% at any decay time, diffusion, density and rate', async () => {
    const anyValues = fc.record({
      decayTime: logBetween(0.3, 3),
      diffusion: between(0, 100),
      density: between(0, 100),
    });
    const property = fc.asyncProperty(anyValues, anyRate, async (values, sampleRate) => {
      for (const side of await kernelResponse(
        { ...LATE, ...values },
        values.decayTime,
        sampleRate,
      )) {
        expect(decayTime(side, sampleRate) / values.decayTime).to.be.closeTo(1, 0.05);
      }
    });
    await fc.assert(property, { seed: 3, numRuns: 60 });
  });

  for (const decayHFRatio of [0.4, 0.83, 1.3, 2]) {
    it(`is within 10% at the HF reference, and 5% at 250 Hz, with a ratio of ${decayHFRatio}`, async () => {
      const sides = await response({ ...LATE, decayTime: 2, decayHFRatio }, 4);
      expect(bandDecayTime(sides, 5000) / (2 * decayHFRatio)).to.be.closeTo(1, 0.1);
      expect(bandDecayTime(sides, 250, 48000, 1) / 2).to.be.closeTo(1, 0.05);
    });
  }

  it('keeps to 10% at any HF reference, for ratios from 0.4 to 2', async () => {
    const anyValues = fc.record({
      decayTime: logBetween(0.3, 2),
      decayHFRatio: logBetween(0.4, 2),
      diffusion: between(0, 100),
      density: between(0, 100),
    });
    const property = fc.asyncProperty(
      anyValues,
      anyRate,
      logBetween(2000, 16000),
      async (values, sampleRate, hz) => {
        const hfReference = Math.min(hz, 0.36 * sampleRate);
        const seconds = values.decayTime * values.decayHFRatio;
        const sides = await kernelResponse(
          { ...LATE, ...values, hfReference },
          1.2 * seconds,
          sampleRate,
        );
        expect(bandDecayTime(sides, hfReference, sampleRate, 1 / 6) / seconds).to.be.closeTo(
          1,
          0.1,
        );
      },
    );
    await fc.assert(property, { seed: 4, numRuns: 40 });
  });
});
