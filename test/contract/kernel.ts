import { expect } from 'chai';
import { createProcessor } from '../support/kernel.ts';
import { firstDifference } from '../support/measure.ts';
import { noise, seededRandom } from '../support/signals.ts';
import { randomValue, type Subject } from './subject.ts';

export function kernelContract(subject: Subject) {
  it('gives the same output however its blocks are split', async () => {
    for (const [index, sampleRate] of [8000, 44100, 48000, 192000].entries()) {
      const random = seededRandom(sampleRate);
      const scene = subject.scenes[index % subject.scenes.length];
      const whole = (await createProcessor(subject.id, sampleRate)).set(scene);
      const split = (await createProcessor(subject.id, sampleRate)).set(scene);
      for (let step = 0; step < 60; step++) {
        const frames = 1 + Math.floor(random() * 2000);
        const peak = random() < 0.2 ? 0 : 0.3;
        const [left, right] = [noise(peak, frames, step), noise(peak, frames, 100 + step)];
        const expected = whole.process(left, right);
        for (let start = 0; start < frames;) {
          const end = start + 1 + Math.floor(random() ** 3 * 128);
          split
            .process(left.subarray(start, end), right.subarray(start, end))
            .forEach((side, channel) => {
              const at = firstDifference(side, expected[channel].subarray(start, end));
              if (at >= 0)
                expect.fail(`differs at ${sampleRate} Hz, step ${step}, frame ${start + at}`);
            });
          start = end;
        }
        const info = subject.parameters[Math.floor(random() * subject.parameters.length)];
        const change = { [info.id]: info.id === 'bypass' ? step % 2 : randomValue(info, random) };
        for (const processor of [whole, split]) processor.set({ bypass: 0, ...change });
      }
      for (const processor of [whole, split]) processor.destroy();
    }
  });
}
