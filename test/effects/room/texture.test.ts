import { expect } from 'chai';
import {
  bandDecayTime,
  correlation,
  echoDensity,
  toneProminenceDb,
  withoutDecay,
} from '../../support/reverb.ts';
import { energyDb, kernelResponse, LATE, RATES, response, TEXTURES } from './responses.ts';

const steps = (from: number, to: number, step: number) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step);

const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;

describe('the texture of room', () => {
  const decayTime = 3;
  let sides: Float32Array[];
  before(async () => (sides = await response({ ...LATE, decayTime }, decayTime)));

  it('builds an echo density of 0.9 within 150 ms, and then stays near that of noise', () => {
    for (const side of sides) {
      expect(Math.max(...steps(0.01, 0.15, 0.01).map((t) => echoDensity(side, t)))).to.be.above(
        0.9,
      );
      const later = steps(0.2, 2.5, 0.02).map((seconds) => echoDensity(side, seconds));
      expect(mean(later)).to.be.closeTo(1, 0.03);
      for (const density of later) expect(density).to.be.closeTo(1, 0.15);
    }
  });

  it('has more echoes with each step of Diffusion', async () => {
    let last = 0;
    for (const diffusion of [0, 25, 50, 75, 100]) {
      const [left] = await kernelResponse({ ...LATE, diffusion }, 0.3);
      const density = mean(steps(0.05, 0.25, 0.02).map((seconds) => echoDensity(left, seconds)));
      expect(density).to.be.above(last);
      last = density;
    }
  });

  it('has no ringing mode: no line 15 dB above its neighbours, and no band that outlasts the rest', () => {
    for (const side of sides) {
      const tail = withoutDecay(side, decayTime).subarray(48000, 48000 + 32768);
      expect(toneProminenceDb(tail)).to.be.below(15);
    }
    for (const hz of steps(-3, 4, 1).map((octave) => 1000 * 2 ** octave)) {
      expect(bandDecayTime(sides, hz) / decayTime, `${hz} Hz`).to.be.closeTo(1, 0.05);
    }
  });

  it('does not flutter: every 10 ms from 100 ms on is within 2 dB of a pure decay', () => {
    for (const side of sides) {
      const level = withoutDecay(side, decayTime);
      const levelsDb = steps(4800, 120000, 480).map((at) => energyDb(level.subarray(at, at + 480)));
      for (const db of levelsDb) expect(db).to.be.closeTo(mean(levelsDb), 2);
    }
  });

  it('has sides that correlate by under 0.2 at any lag up to 1 ms', () => {
    expect(correlation(sides[0], sides[1], 48)).to.be.below(0.2);
  });

  it('keeps them under 0.2 at any density, at the low rate where lengths lie closest', async () => {
    for (const density of steps(0, 100, 2)) {
      for (const diffusion of [0, 100]) {
        const values = { ...LATE, decayTime: 0.3, density, diffusion };
        const [left, right] = await kernelResponse(values, 0.3, 8000);
        expect(correlation(left, right), JSON.stringify({ density, diffusion })).to.be.below(0.2);
      }
    }
  });

  it('keeps them under 0.2 at short decays, at every rate and extreme of Diffusion and Density', async () => {
    for (const sampleRate of RATES) {
      for (const values of [0.1, 0.4].flatMap((time) =>
        TEXTURES.map((texture) => ({ ...texture, decayTime: time })),
      )) {
        const [left, right] = await kernelResponse(
          { ...LATE, ...values },
          values.decayTime,
          sampleRate,
        );
        expect(correlation(left, right), JSON.stringify({ sampleRate, ...values })).to.be.below(
          0.2,
        );
      }
    }
  });
});
