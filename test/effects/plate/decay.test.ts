import { expect } from 'chai';
import { createProcessor } from '../../support/kernel.ts';
import { energy, rms, toDb } from '../../support/measure.ts';
import { bandDecayTime, correlation, decayTime, echoDensity } from '../../support/reverb.ts';
import { noise } from '../../support/signals.ts';
import { kernelResponse, LOOP_SECONDS, response } from './support.ts';

const SIZES = [25, 60, 100, 200];
const shortestTrueSeconds = (size: number) => Math.max((2 * LOOP_SECONDS * size) / 100, 0.5);

/** The measured T30 over the one that was set, with no damping. */
async function decayRatio(values, sampleRate: number) {
  const sides = await kernelResponse({ damping: 20000, ...values }, values.decay + 0.2, sampleRate);
  return decayTime(sides, sampleRate) / values.decay;
}

describe("the plate's decay", () => {
  for (const [modDepth, percent] of [
    [0, 1.5],
    [50, 4.5],
  ]) {
    it(`is within ${percent}% from two loops to 20 s at any size, at a depth of ${modDepth}%`, async () => {
      for (const size of SIZES) {
        const shortest = shortestTrueSeconds(size);
        for (const decay of [shortest, 1.5 * shortest, 3 * shortest, 20]) {
          const ratio = await decayRatio({ size, decay, modDepth }, 22050);
          expect(ratio, `size ${size}, ${decay} s`).to.be.closeTo(1, percent / 100);
        }
      }
    });
  }

  it('is within 4.5% at any rate', async () => {
    for (const sampleRate of [8000, 44100, 48000, 96000, 192000]) {
      for (const values of [
        { size: 25, decay: 0.5 },
        { size: 25, decay: 6 },
        { size: 100, decay: 1.5 },
      ]) {
        expect(await decayRatio(values, sampleRate), `${sampleRate} Hz`).to.be.closeTo(1, 0.045);
      }
    }
  });

  it('is within 10% from three loops, at the ends of diffusion and modulation', async () => {
    const modulations = [
      { modDepth: 0 },
      { modDepth: 100, modRate: 0.05 },
      { modDepth: 100, modRate: 5 },
    ];
    for (const modulation of modulations) {
      for (const decayDiffusion of [0, 0.9]) {
        for (const decay of [3 * LOOP_SECONDS, 20]) {
          const values = { ...modulation, decayDiffusion, decay };
          expect(await decayRatio(values, 8000), JSON.stringify(values)).to.be.closeTo(1, 0.1);
        }
      }
    }
  });

  it('is within 6% in the 500 Hz octave with the default damping', async () => {
    for (const values of [
      { size: 25, decay: 20 },
      { size: 100, decay: 2 },
      { size: 200, decay: 8 },
    ]) {
      const seconds = bandDecayTime(await response(values, values.decay), 500, 48000, 1);
      expect(seconds / values.decay).to.be.closeTo(1, 0.06);
    }
  });

  it('has the echo density of noise within half a second', async () => {
    const [left] = await response({}, 1);
    for (const seconds of [0.5, 0.7, 0.9])
      expect(echoDensity(left, seconds)).to.be.within(0.85, 1.15);
  });
});

describe("the plate's image", () => {
  for (const [sampleRate, limitDb] of [
    [8000, 0.5],
    [48000, 0.25],
  ]) {
    it(`is centred within ${limitDb} dB and uncorrelated at any size at ${sampleRate} Hz`, async () => {
      for (let size = 25; size <= 200; size += 5) {
        const [left, right] = await kernelResponse({ size }, 1.5, sampleRate);
        expect(toDb(rms(left) / rms(right)), `size ${size}`).to.be.closeTo(0, limitDb);
        expect(correlation(left, right), `size ${size}`).to.be.below(0.05);
      }
    });
  }
});

describe('a frozen plate', () => {
  it('holds within 0.5 dB for a minute while every knob of its tank jumps at random', async () => {
    const processor = (await createProcessor('plate', 8000)).set({ mix: 100 });
    processor.process(noise(0.25, 8000));
    processor.set({ freeze: 1 }).process(new Float32Array(16000));
    const knobs = ['decay', 'size', 'damping', 'decayDiffusion', 'modRate', 'modDepth'];
    const levelsDb = Array.from({ length: 12 }, () => {
      let sum = 0;
      for (let step = 0; step < 50; step++) {
        for (const id of knobs) {
          processor.set({ [id]: processor.definition.parameters[id].fromPosition(step % 2) });
        }
        for (const side of processor.process(noise(0.25, 800))) sum += energy(side);
      }
      return 10 * Math.log10(sum);
    });
    processor.destroy();
    expect(Math.max(...levelsDb) - Math.min(...levelsDb)).to.be.below(0.5);
  });
});
