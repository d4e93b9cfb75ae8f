import { expect } from 'chai';
import fc from 'fast-check';
import { onsetFrame } from '../../support/reverb.ts';
import { anyRate, between, EARLY, kernelResponse, LATE } from './responses.ts';

const anyValues = fc.record({
  reflectionsDelay: between(0, 300),
  reverbDelay: between(0, 100),
  diffusion: between(0, 100),
  density: between(0, 100),
});

const CORNERS = [
  { reflectionsDelay: 0, reverbDelay: 0, diffusion: 0, density: 100 },
  { reflectionsDelay: 300, reverbDelay: 100, diffusion: 0, density: 0 },
].map((values): [typeof values, number] => [values, 192000]);

describe('the timing of room', () => {
  it('has its first reflection on the frame nearest to Reflections delay', async () => {
    const property = fc.asyncProperty(anyValues, anyRate, async (values, sampleRate) => {
      for (const side of await kernelResponse({ ...EARLY, ...values }, 0.41, sampleRate)) {
        const onset = onsetFrame(side);
        expect(onset).to.be.closeTo((values.reflectionsDelay * sampleRate) / 1000, 0.501);
        expect(side[onset]).to.be.above(0.3);
      }
    });
    await fc.assert(property, { seed: 6, numRuns: 40, examples: CORNERS });
  });

  it('starts its late reverb on the frame nearest to the sum of the delays', async () => {
    const property = fc.asyncProperty(anyValues, anyRate, async (values, sampleRate) => {
      const expected = ((values.reflectionsDelay + values.reverbDelay) * sampleRate) / 1000;
      for (const side of await kernelResponse({ ...LATE, ...values }, 0.41, sampleRate)) {
        // The reflections are still there, at −100 dB.
        const onset = side.findIndex((sample) => Math.abs(sample) > 1e-4);
        expect(onset).to.be.closeTo(expected, 0.501);
        expect(Math.abs(side[onset])).to.be.above(0.02);
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 40, examples: CORNERS });
  });
});
