import { expect } from 'chai';
import fc from 'fast-check';
import { askKernel, createProcessor } from '../../support/kernel.ts';
import { decayTime } from '../../support/reverb.ts';
import { impulse, noise, seededRandom } from '../../support/signals.ts';
import { energyDb, LATE, logBetween } from './responses.ts';

const RATE = 8000;
const LOOP_CONTROLS = ['decayTime', 'decayHFRatio', 'hfReference', 'diffusion', 'density'];
const BASS_AND_SIZE = ['bassRatio', 'bassFrequency', 'size'];

/** Fills the room, then moves `ids` between their extremes at random. Returns the level of each second. */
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

  it('holds it too while the bass and the size move', async () => {
    const levels = await levelsWhileThrowing(BASS_AND_SIZE, { freeze: 1, size: 400 }, 30);
    expect(Math.max(...levels) - Math.min(...levels)).to.be.below(1);
  });

  for (const ids of [
    ['decayTime'],
    ['freeze'],
    ['size'],
    ['bassFrequency', 'hfReference'],
    [...LOOP_CONTROLS, ...BASS_AND_SIZE, 'freeze'],
  ]) {
    it(`never runs away with the longest bass and treble, however ${ids.join(', ')} move`, async () => {
      for (const decayTime of [0.3, 20]) {
        const values = { decayTime, size: 400, bassRatio: 4, bassFrequency: 1000, decayHFRatio: 2 };
        const levels = await levelsWhileThrowing(ids, values, 12);
        expect(Math.max(...levels.slice(1))).to.be.below(levels[0] + 1);
        expect(levels[11]).to.be.below(levels[0] - 3);
      }
    });
  }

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

describe('the loop of room', () => {
  it('loses energy at every frequency, however a long bass and a long treble overlap', async () => {
    const anyValues = fc.record({
      decayTime: logBetween(0.1, 20),
      decayHFRatio: logBetween(1, 2),
      hfReference: logBetween(20, 20000),
      bassRatio: logBetween(2, 4),
      bassFrequency: logBetween(50, 1000),
      size: logBetween(50, 400),
    });
    const property = fc.asyncProperty(
      anyValues,
      fc.constantFrom(8000, 48000),
      async (values, sampleRate) => {
        const ask = await askKernel('room', values, sampleRate);
        for (let hz = 5; hz < sampleRate / 2; hz *= 1.1) {
          expect(ask('decaySeconds', hz) / values.decayTime, `${hz} Hz`).to.be.within(0.5, 4.25);
        }
      },
    );
    await fc.assert(property, { seed: 11, numRuns: 300, unbiased: true });
  });
});
