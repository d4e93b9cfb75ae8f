import { expect } from 'chai';
import { defaultValues } from '../../../shared-dsp/src/declaration/parameter.ts';
import { parameters } from '../../../plugins/plate/parameters.ts';
import { plateDecay } from '../../../plugins/plate/impulse-outline.ts';
import { render } from '../../support/host.ts';
import { askKernel } from '../../support/kernel.ts';
import { magnitudeAt, toDb } from '../../support/measure.ts';
import { onsetFrame } from '../../support/reverb.ts';
import { impulse } from '../../support/signals.ts';
import { response } from './support.ts';

const pictureOf = async (values) => plateDecay(await askKernel('plate', values), values, 48000);

describe("the plate's picture", () => {
  // With no diffusion, each tap gives a lone echo.
  const bare = {
    inputDiffusion1: 0,
    inputDiffusion2: 0,
    decayDiffusion: 0,
    damping: 20000,
    modDepth: 0,
  };
  const settings = { ...defaultValues(parameters), ...bare, predelay: 30, size: 150, decay: 4 };

  it('has a reflection at the time and level of each of the first fourteen echoes', async () => {
    const sides = await response(settings, 0.6);
    const { reflections } = await pictureOf(settings);
    expect(reflections).to.have.length(14);
    for (const { seconds, levelDb } of reflections) {
      const frame = Math.round(seconds * 48000);
      // Behind the second all-pass, whose coefficient stays 0.5, the main echo is 2.5 dB short.
      const near = sides.flatMap((side) => [...side.subarray(frame - 2, frame + 3)]);
      expect(toDb(Math.max(...near.map(Math.abs))), `${seconds} s`).to.be.within(
        levelDb - 2.55,
        levelDb + 0.05,
      );
    }
  });

  it('starts the tails at the first sound, whichever all-passes are plain delays', async () => {
    for (const id of ['inputDiffusion1', 'inputDiffusion2', 'decayDiffusion']) {
      const values = { ...settings, [id]: 0.5, mix: 100 };
      const firstFrame = Math.min(...(await response(values, 0.2)).map(onsetFrame));
      expect((await pictureOf(values)).low.onsetSeconds * 48000, id).to.be.closeTo(firstFrame, 3);
    }
  });

  it('starts the tails with the early burst, whose fourteen taps it adds', async () => {
    for (const inputDiffusion1 of [0, 0.5]) {
      const values = { ...settings, inputDiffusion1, onset: 40, mix: 100 };
      const firstFrame = Math.min(...(await response(values, 0.2)).map(onsetFrame));
      const { low, reflections } = await pictureOf(values);
      expect(low.onsetSeconds * 48000).to.be.closeTo(firstFrame, 0.01);
      expect(reflections).to.have.length(28);
    }
  });

  it('shows on which side each echo of a source on the left comes, and how loud', async () => {
    const values = { ...settings, stereoInput: 60, mix: 100 };
    const input = [impulse(0.6 * 48000, 2), new Float32Array(0.6 * 48000)];
    const { left, right } = await render('plate', { input, values });
    const { reflections, farReflections } = await pictureOf(values);
    for (const [drawn, side] of [
      [reflections, left],
      [farReflections, right],
    ] as const) {
      expect(drawn).to.have.length(7);
      for (const { seconds, levelDb } of drawn) {
        const heardDb = toDb(Math.abs(side[Math.round(seconds * 48000)]));
        expect(heardDb, `${seconds} s`).to.be.within(levelDb - 2.55, levelDb + 0.05);
      }
    }
  });

  it('starts each tail at the level that the filters and the mix leave of the first echo', async () => {
    const filtered = { ...settings, size: 200, bandwidth: 2000, lowCut: 400, mix: 20 };
    const [left] = await response(filtered, 0.2);
    const firstEcho = left.subarray(1);
    const { low, high } = await pictureOf(filtered);
    for (const [hz, tail] of [
      [250, low],
      [5000, high],
    ] as const) {
      expect(toDb(magnitudeAt(firstEcho, hz))).to.be.closeTo(tail.levelDb, 0.05);
    }
  });
});
