import { expect } from 'chai';
import fc from 'fast-check';
import { automation, render } from '../../support/host.ts';
import { magnitudeAt, toDb } from '../../support/measure.ts';
import { generate, impulse, noise } from '../../support/signals.ts';
import {
  anyRate,
  between,
  EARLY,
  energyDb,
  kernelResponse,
  LATE,
  logBetween,
  response,
  TEXTURES,
} from './responses.ts';

describe('the levels of room', () => {
  for (const decayTime of [0.1, 1.49, 20]) {
    it(`has unit late energy within 1 dB at ${decayTime} s, at every extreme of Diffusion and Density`, async () => {
      for (const texture of TEXTURES) {
        for (const side of await response({ ...LATE, ...texture, decayTime }, decayTime / 2)) {
          expect(energyDb(side), JSON.stringify(texture)).to.be.closeTo(0, 1);
        }
      }
    });
  }

  it('has the late energy that Room and Reverb set, within 1 dB, at any settings and rate', async () => {
    const anyValues = fc.record({
      room: between(-30, 0),
      reverb: between(-30, 20),
      decayTime: logBetween(0.1, 20),
      diffusion: between(0, 100),
      density: between(0, 100),
    });
    const property = fc.asyncProperty(anyValues, anyRate, async (values, sampleRate) => {
      for (const side of await kernelResponse(
        { ...LATE, ...values },
        values.decayTime / 2,
        sampleRate,
      )) {
        expect(energyDb(side)).to.be.closeTo(values.room + values.reverb, 1);
      }
    });
    await fc.assert(property, { seed: 5, numRuns: 60 });
  });

  it('keeps the tail centred, whether its inputs are equal, opposite or unrelated', async () => {
    const frames = 4 * 48000;
    for (const right of [impulse(frames), impulse(frames, -1), impulse(frames, 1, 4800)]) {
      const input = [impulse(frames), right];
      const output = await render('room', { input, values: { ...LATE, decayTime: 8 } });
      expect(energyDb(output.left) - energyDb(output.right)).to.be.closeTo(0, 0.5);
    }
  });

  it('has the early energy that Room and Reflections set, however close the taps lie', async () => {
    const spansInFrames = [...Array(40).keys(), 96, 528, 4800];
    for (const frames of spansInFrames) {
      const values = { ...EARLY, room: -6, reflections: 4, reverbDelay: frames / 48 };
      for (const side of await kernelResponse(values, 0.2)) {
        expect(energyDb(side), `${frames} frames`).to.be.closeTo(-2, 1);
      }
    }
  });

  it('takes Room HF from the HF reference, and nothing from DC', async () => {
    for (const [roomHF, hfReference] of [
      [-1, 5000],
      [-12, 200],
      [-60, 5000],
      [-6, 20000],
    ]) {
      // With a Reverb delay of 0 the reflections are one all-pass, so the filter is all that is left.
      const [left] = await response({ ...EARLY, reverbDelay: 0, roomHF, hfReference }, 0.3);
      expect(toDb(magnitudeAt(left, hfReference))).to.be.closeTo(roomHF, 0.01);
      expect(toDb(magnitudeAt(left, 0))).to.be.closeTo(0, 0.01);
    }
  });

  it('does not swell when the decay is shortened under a ringing tail', async () => {
    const burst = noise(0.2, 24000);
    const input = generate(48000, (frame) => burst[frame] ?? 0);
    const events = [automation('decayTime', 0.3, 0.7)];
    const { left } = await render('room', { input, values: { ...LATE, decayTime: 20 }, events });
    const levelFrom = (ms: number) => energyDb(left.subarray(48 * ms, 48 * (ms + 20)));
    for (const ms of [700, 720, 740]) expect(levelFrom(ms)).to.be.below(levelFrom(680) + 3);
    expect(levelFrom(900)).to.be.below(levelFrom(680) - 30);
  });
});
