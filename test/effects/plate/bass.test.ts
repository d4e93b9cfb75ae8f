import { expect } from 'chai';
import fc from 'fast-check';
import { createProcessor } from '../../support/kernel.ts';
import { energy } from '../../support/measure.ts';
import { bandDecayTime } from '../../support/reverb.ts';
import { noise, seededRandom } from '../../support/signals.ts';
import { kernelResponse, LOOP_SECONDS } from './support.ts';

const RATE = 8000;

describe("the plate's bass", () => {
  it('is within 10% of its setting, wherever it and the decay last two loops or more', async () => {
    const settings = fc.record({
      size: fc.integer({ min: 50, max: 200 }),
      loops: fc.integer({ min: 2, max: 5 }),
      octaves: fc.integer({ min: -4, max: 4 }).map((halves) => halves / 2),
      bassFrequency: fc.integer({ min: 200, max: 1000 }),
    });
    const holds = fc.asyncProperty(settings, async ({ size, loops, octaves, bassFrequency }) => {
      const bassRatio = 2 ** octaves;
      const decay = (loops * LOOP_SECONDS * size) / 100 / Math.min(bassRatio, 1);
      const values = { size, decay, bassRatio, bassFrequency, damping: 20000 };
      const sides = await kernelResponse(values, decay * Math.max(bassRatio, 1) + 0.5, RATE);
      const seconds = bandDecayTime(sides, bassFrequency / 4, RATE, 2 / 3);
      expect(seconds / (bassRatio * decay)).to.be.closeTo(1, 0.1);
    });
    await fc.assert(holds, { seed: 250, numRuns: 25 });
  });

  it('gains no energy while its controls, the decay, the damping and Freeze jump at random', async () => {
    const random = seededRandom(13);
    const processor = await createProcessor('plate', RATE);
    const calm = { decay: 60, bassRatio: 1, damping: 20000, freeze: 1 };
    /** The energy in the tank, measured at the output over three loops while it is frozen. */
    const held = () => {
      processor.set(calm).process(new Float32Array(RATE / 4));
      return energy(processor.process(new Float32Array(RATE / 2))[0]);
    };
    processor.set({ mix: 100, size: 25, modDepth: 0 });
    for (let trial = 0; trial < 100; trial++) {
      processor.set({ freeze: 0, bassRatio: 4 }).process(noise(0.25, RATE / 4, trial));
      const before = held();
      for (let step = 0; step < 6; step++) {
        for (const id of ['decay', 'bassRatio', 'bassFrequency', 'damping', 'freeze']) {
          const position = random() < 0.5 ? 1 : Math.round(random());
          processor.set({ [id]: processor.definition.parameters[id].fromPosition(position) });
        }
        processor.process(new Float32Array(1 + Math.floor(300 * random())));
      }
      expect(10 * Math.log10(held() / before), `trial ${trial}`).to.be.below(0.5);
    }
    processor.destroy();
  });
});
