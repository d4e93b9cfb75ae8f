import { expect } from 'chai';
import { createProcessor } from '../../support/kernel.ts';
import { decayTime } from '../../support/reverb.ts';
import { impulse, noise, seededRandom } from '../../support/signals.ts';
import { energyDb, LATE } from './responses.ts';

const RATE = 8000;
const LOOP_CONTROLS = ['decayTime', 'decayHFRatio', 'hfReference', 'diffusion', 'density'];

/** Fills the room, then throws `ids` from end to end at random. Gives the level of each second. */
async function levelsWhileThrowing(ids: string[], values, seconds: number) {
  const random = seededRandom(8);
  const processor = (await createProcessor('room', RATE)).set({ ...LATE, decayTime: 20 });
  processor.process(noise(0.2, RATE));
  processor.set(values).process(new Float32Array(RATE / 10));
  const levels = Array.from({ length: seconds }, () => {
    const output = new Float32Array(RATE);
    for (let start = 0; start < RATE; start += 100) {
      const id = ids[Math.floor(random() * ids.length)];
      processor.set({
        [id]: processor.definition.parameters[id].fromPosition(Math.round(random())),
      });
      output.set(processor.process(new Float32Array(100))[0], start);
    }
    return energyDb(output);
  });
  processor.destroy();
  return levels;
}

describe('room under automation', () => {
  it('holds a frozen level within 1 dB for a minute, whatever the controls of its loop do', async () => {
    const levels = await levelsWhileThrowing(LOOP_CONTROLS, { freeze: 1 }, 60);
    expect(Math.max(...levels) - Math.min(...levels)).to.be.below(1);
  });

  it('gains no energy from moving shelves and all-passes', async () => {
    const levels = await levelsWhileThrowing(['decayHFRatio', 'hfReference', 'diffusion'], {}, 12);
    // Nothing may decay more slowly than the slowest shelf, which loses about 1 dB a second.
    expect(levels[11]).to.be.below(levels[0] - 11);
  });

  it('keeps over half of a 2 s decay while Density moves without a pause', async () => {
    const processor = (await createProcessor('room', RATE)).set({ ...LATE, decayTime: 2 });
    const input = impulse(2 * RATE);
    const output = new Float32Array(input.length);
    for (let start = 0; start < input.length; start += 100) {
      processor.set({ density: (100 * start) / input.length });
      output.set(processor.process(input.subarray(start, start + 100))[0], start);
    }
    processor.destroy();
    expect(decayTime(output, RATE)).to.be.within(1, 2);
  });
});
