import { expect } from 'chai';
import fc from 'fast-check';
import { createProcessor } from '../../support/kernel.ts';
import { firstDifference, highPass, peak, toDb } from '../../support/measure.ts';
import {
  correlation,
  decayTime,
  earlyEchoDensity,
  flatness,
  onsetFrame,
} from '../../support/reverb.ts';
import { generate, noise } from '../../support/signals.ts';
import {
  anyRate,
  between,
  energyDb,
  kernelResponse,
  LATE,
  logBetween,
  response,
} from './responses.ts';

/** The left output, with Size moved to each of `sizes` in turn at even times. */
async function whileResizing(
  input: Float32Array,
  values,
  sizes: number[],
  sampleRate: number,
  blockFrames = input.length,
) {
  const processor = (await createProcessor('room', sampleRate)).set({ ...LATE, ...values });
  const output = new Float32Array(input.length);
  const stepFrames = Math.ceil(input.length / sizes.length);
  sizes.forEach((size, step) => {
    processor.set({ size });
    const end = Math.min((step + 1) * stepFrames, input.length);
    for (let start = step * stepFrames; start < end; start += blockFrames) {
      output.set(
        processor.process(input.subarray(start, Math.min(start + blockFrames, end)))[0],
        start,
      );
    }
  });
  processor.destroy();
  return output;
}

describe('the size of room', () => {
  for (const [seconds, least] of [
    [2, 0.84],
    [8, 0.9],
  ]) {
    it(`gives a ${seconds} s tail a flatness of ${least} at 400 %, and early echoes as dense as 0.65`, async () => {
      for (const sampleRate of [44100, 48000]) {
        const values = { ...LATE, size: 400, decayTime: seconds };
        for (const side of await response(values, 0.9 * seconds, sampleRate)) {
          expect(flatness(side, seconds, sampleRate)).to.be.above(least);
          expect(earlyEchoDensity(side, sampleRate)).to.be.above(0.65);
        }
      }
    });
  }

  it('rings less at each step', async () => {
    let last = 0;
    for (const size of [50, 70, 100, 140, 200, 280, 400]) {
      const [left] = await kernelResponse({ ...LATE, size, decayTime: 2 }, 1.8);
      expect(flatness(left, 2), `${size} %`).to.be.above(last + 0.02);
      last = flatness(left, 2);
    }
  });

  it('keeps the decay within 5%, the level within 1 dB, the onset, and the sides apart', async () => {
    const anyValues = fc.record({
      size: logBetween(50, 400),
      decayTime: logBetween(0.3, 4),
      diffusion: between(0, 100),
      density: between(0, 100),
    });
    const property = fc.asyncProperty(anyValues, anyRate, async (values, sampleRate) => {
      const sides = await kernelResponse({ ...LATE, ...values }, values.decayTime, sampleRate);
      for (const side of sides) {
        expect(decayTime(side, sampleRate) / values.decayTime).to.be.closeTo(1, 0.05);
        expect(energyDb(side)).to.be.closeTo(0, 1);
        // The reflections are still there, at −100 dB.
        expect(onsetFrame(side.map((sample) => Number(Math.abs(sample) > 1e-4)))).to.equal(0);
      }
      expect(correlation(sides[0], sides[1])).to.be.below(0.2);
    });
    const corners = [50, 400].flatMap((size) =>
      [0, 100].map((diffusion): [any, number] => [
        { size, diffusion, decayTime: 0.3, density: 100 },
        48000,
      ]),
    );
    await fc.assert(property, { seed: 10, numRuns: 80, examples: corners, unbiased: true });
  });

  for (const sampleRate of [8000, 48000, 192000]) {
    it(`carries a tail on through a jump from end to end, with no gap and no swell (${sampleRate} Hz)`, async () => {
      const burst = noise(0.2, sampleRate / 4);
      const input = generate(1.2 * sampleRate, (frame) => burst[frame] ?? 0);
      for (const sizes of [
        [50, 400],
        [400, 50],
      ]) {
        const output = await whileResizing(input, { decayTime: 20 }, sizes, sampleRate);
        const levelAt = (step: number) =>
          energyDb(output.subarray((step * sampleRate) / 20, ((step + 1) * sampleRate) / 20));
        // In steps of 50 ms. The jump comes at the start of the twelfth step.
        for (let step = 12; step < 24; step++)
          expect(levelAt(step) - levelAt(11)).to.be.within(-7, 2);
      }
    });
  }

  it('adds nothing over −60 dB above 6 kHz to a low tone at the highest rate, where the crossfades inside a delay line are shortest', async () => {
    const rate = 192000;
    const fadeIn = (frame: number) =>
      Math.sin((Math.PI / 2) * Math.min((10 * frame) / rate, 1)) ** 2;
    const tone = generate(
      2 * rate,
      (frame) => 0.1 * fadeIn(frame) * Math.sin((2 * Math.PI * 220 * frame) / rate),
    );
    const output = await whileResizing(tone, {}, [50, 400, 100, 130, 260, 50], rate);
    expect(toDb(peak(highPass(output, 6000, rate)) / 0.1)).to.be.below(-60);
  });

  it('moves the same however the blocks are split', async () => {
    const sizes = [100, 400, 390, 50, 210, 60, 140, 400];
    const takes = [undefined, 1, 37].map((blockFrames) =>
      whileResizing(noise(0.2, 12001), { bassRatio: 2 }, sizes, 8000, blockFrames),
    );
    const [whole, ...split] = await Promise.all(takes);
    for (const take of split) expect(firstDifference(take, whole)).to.equal(-1);
  });
});
