import { expect } from 'chai';
import fc from 'fast-check';
import { automation, renderMany } from '../../support/host.ts';
import { firstDifference, nullDb, rms, toDb } from '../../support/measure.ts';
import {
  correlation,
  decayTime,
  earlyEchoDensity,
  flatness,
  peakTime,
} from '../../support/reverb.ts';
import { generate, noise } from '../../support/signals.ts';
import { kernelResponse, responses } from './support.ts';

describe("the plate's onset", () => {
  it("goes from the paper's sparse start, which peaks after 100 ms, to a dense one", async () => {
    const takes = await responses(
      [0, 10, 25, 100].map((onset) => ({ onset })),
      0.4,
    );
    const densities = takes.map(([left]) => earlyEchoDensity(left));
    expect(densities[0]).to.be.below(0.5);
    expect(densities).to.deep.equal([...densities].sort((a, b) => a - b));
    expect(peakTime(takes[0][0])).to.be.above(0.1);
  });

  for (const sampleRate of [44100, 48000]) {
    it(`has an echo density over 0.9 and peaks within 30 ms at any size and decay (${sampleRate} Hz)`, async () => {
      const settings = [25, 60, 100, 200].flatMap((size) => [
        { onset: 100, size, decay: 0.5 },
        { onset: 100, size, decay: 2 },
        { onset: 100, size, decay: 60, damping: 20000 },
      ]);
      (await responses(settings, 0.5, sampleRate)).forEach((sides, index) => {
        for (const side of sides) {
          const name = JSON.stringify(settings[index]);
          expect(earlyEchoDensity(side, sampleRate), name).to.be.above(0.9);
          expect(peakTime(side, sampleRate), name).to.be.below(0.03);
        }
      });
    });
  }

  for (const decay of [2, 8]) {
    it(`adds no ring to a tail of ${decay} s`, async () => {
      const settings = [0, 5, 100].map((onset) => ({ onset, decay, damping: 20000 }));
      const [plain, ...others] = (await responses(settings, 0.9 * decay)).map(
        ([left, right]) => (flatness(left, decay) + flatness(right, decay)) / 2,
      );
      for (const flat of others) expect(flat).to.be.above(plain - 0.01);
    });
  }

  it('keeps the decay within 3% and the late level within 0.5 dB, at any setting', async () => {
    const settings = fc.record({
      onset: fc.integer({ min: 1, max: 100 }),
      size: fc.integer({ min: 25, max: 200 }),
      decay: fc.integer({ min: 3, max: 6 }),
    });
    const staysPut = fc.asyncProperty(settings, async (values) => {
      const plain = await kernelResponse({ ...values, onset: 0 }, values.decay, 16000);
      const dense = await kernelResponse(values, values.decay, 16000);
      expect(decayTime(dense, 16000) / decayTime(plain, 16000)).to.be.closeTo(1, 0.03);
      const late = ([left]) => rms(left.subarray(8000));
      expect(toDb(late(dense) / late(plain))).to.be.closeTo(0, 0.5);
    });
    await fc.assert(staysPut, { seed: 140, numRuns: 12 });
  });

  it('keeps its first 100 ms centred within 0.5 dB, and uncorrelated', async () => {
    const settings = [25, 50, 100, 200].map((size) => ({ onset: 100, size }));
    for (const [left, right] of await responses(settings, 0.1)) {
      expect(toDb(rms(left) / rms(right))).to.be.closeTo(0, 0.5);
      expect(correlation(left, right)).to.be.below(0.15);
    }
  });

  it('lets nothing into a frozen plate', async () => {
    const values = { mix: 100, onset: 100, stereoInput: 100 };
    const played = noise(0.2, 48000);
    const stopped = generate(48000, (frame) => (frame < 14400 ? played[frame] : 0));
    const takes = [{ values, events: [automation('freeze', 1, 0.2)] }];
    const [[withMore]] = await renderMany('plate', played, takes);
    const [[without]] = await renderMany('plate', stopped, takes);
    expect(rms(without.subarray(-4800))).to.be.above(0.01);
    expect(firstDifference(withMore, without)).to.equal(-1);
  });
});

describe("the stages that the plate adds to the paper's", () => {
  it('play no stale sound after they have been switched off and on', async () => {
    const on = { onset: 100, stereoInput: 100, bassRatio: 2 };
    const off = { onset: 0, stereoInput: 0, bassRatio: 1 };
    const setAt = (values, seconds: number) =>
      Object.entries<number>(values).map(([id, value]) => automation(id, value, seconds));
    const values = { mix: 100, decay: 0.5, size: 25, predelay: 100, modDepth: 0 };
    // A faint signal keeps the kernel from going to sleep between the two bursts.
    const burst = noise(0.2, 4800);
    const left = generate(3 * 48000, (frame) => burst[frame] ?? burst[frame - 120000] ?? 1e-12);
    const [[resumed], [steady]] = await renderMany(
      'plate',
      [left, left.map(() => 0)],
      [
        { values: { ...values, ...on }, events: [...setAt(off, 0.08), ...setAt(on, 2)] },
        { values: { ...values, ...on } },
      ],
    );
    expect(nullDb(resumed.subarray(96000), steady.subarray(96000))).to.be.below(-100);
  });
});
