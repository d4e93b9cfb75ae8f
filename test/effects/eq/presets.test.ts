import { expect } from 'chai';
import { drums } from '../../../apps/rack/sources/synthesis.ts';
import { createProcessor } from '../../support/kernel.ts';
import { fromDb, rms, toDb } from '../../support/measure.ts';
import { sine } from '../../support/signals.ts';

/** A preset's gain for a steady tone, which lies in the middle or, with a `sign` of −1, at the sides. */
async function gainDb(preset: string, hz: number, levelDb = -20, sign = 1) {
  const processor = (await createProcessor('eq')).setPreset(preset);
  const input = sine(hz, fromDb(levelDb), 14400);
  const [output] = processor.process(
    input,
    input.map((sample) => sign * sample),
  );
  processor.destroy();
  return toDb(rms(output.subarray(9600)) / rms(input.subarray(9600)));
}

describe("eq's presets", () => {
  it('De-ess takes 10 dB from a loud s, and nothing from a quiet one or a vowel', async () => {
    expect(await gainDb('De-ess', 7000, -18)).to.be.closeTo(-10, 0.1);
    expect(await gainDb('De-ess', 7000, -40)).to.equal(0);
    expect(await gainDb('De-ess', 300, -12)).to.be.closeTo(0, 0.05);
  });

  it('Mono bass removes the sides of the bass, and nothing else', async () => {
    expect(await gainDb('Mono bass', 50, -20, -1)).to.be.below(-30);
    expect(await gainDb('Mono bass', 50)).to.equal(0);
    expect(await gainDb('Mono bass', 1000, -20, -1)).to.be.closeTo(0, 0.01);
  });

  it('Air lifts the top octave and leaves the presence', async () => {
    expect(await gainDb('Air', 19000)).to.be.above(2.5);
    expect(await gainDb('Air', 2000)).to.be.below(0.1);
  });

  it('the tilts turn about 800 Hz by 1.5 dB at either end', async () => {
    for (const [name, sign] of [
      ['bright', 1],
      ['warm', -1],
    ] as const) {
      for (const [hz, db] of [
        [30, -1.5],
        [800, 0],
        [18000, 1.5],
      ])
        expect(await gainDb(`Mastering tilt, ${name}`, hz)).to.be.closeTo(sign * db, 0.05);
    }
  });

  it("Punchy drums moves its dynamic band with the page's drums", async () => {
    const processor = (await createProcessor('eq')).setPreset('Punchy drums');
    const [left] = drums();
    const gainsDb = Array.from({ length: 100 }, (_, step) => {
      processor.process(left.subarray(960 * step, 960 * (step + 1)));
      return processor.readings.band2DynamicGain;
    });
    processor.destroy();
    expect(Math.max(...gainsDb)).to.be.above(2.5);
    expect(Math.min(...gainsDb.slice(10))).to.be.below(1);
  });
});
