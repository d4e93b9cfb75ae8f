import { expect } from 'chai';
import { createProcessor } from '../../support/kernel.ts';
import { energy, highPass } from '../../support/measure.ts';
import { sine } from '../../support/signals.ts';

const RATE = 48000;
/** About 10 ms, as hosts send a lane, and odd, so that events fall between the shelves' updates. */
const EVENT_FRAMES = 481;

describe('room, while its decay is automated', () => {
  // Slow glides update the shelves every fourth frame, which would put sidebands around 12 kHz.
  for (const sweepSeconds of [0.1, 0.5, 2]) {
    it(`keeps zipper noise 80 dB under a tone, with four octaves of decay in ${sweepSeconds} s`, async () => {
      const room = (await createProcessor('room', RATE)).set({ mix: 100, bassRatio: 2 });
      const input = sine(440, 0.1, 3 * RATE).map((x, frame) => x * Math.min(frame / 4800, 1) ** 4);
      const output = new Float32Array(input.length);
      for (let start = 0; start < input.length; start += EVENT_FRAMES) {
        const octaves = 4 * Math.abs(((start / RATE / sweepSeconds) % 2) - 1);
        room.set({ decayTime: 0.3 * 2 ** octaves });
        output.set(room.process(input.subarray(start, start + EVENT_FRAMES))[0], start);
      }
      room.destroy();
      const treble = highPass(output, 8000).subarray(RATE);
      expect(10 * Math.log10(energy(treble) / energy(output.subarray(RATE)))).to.be.below(-80);
    });
  }
});
