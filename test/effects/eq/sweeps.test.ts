import { expect } from 'chai';
import fc from 'fast-check';
import { RATES } from '../../contract/subject.ts';
import { type Band, equalize, TYPES } from '../../reference/eq/equalizer.ts';
import type { Values } from '../../support/host.ts';
import { firstDifference, highPass, nullDb, peak, toDb } from '../../support/measure.ts';
import { generate, noise, seededRandom, sine } from '../../support/signals.ts';
import { anyBand, bandValues, MODELS, runKernel, runStereo } from './support.ts';

/** The peak above 6 kHz, once the onset has passed, against the input's peak. */
const trebleDb = (output: Float32Array, inputPeak: number) =>
  toDb(peak(highPass(output, 6000).subarray(2400)) / inputPeak);

/** A change every `stepFrames`, from a function of the time in seconds. */
const changesOf = (frames: number, stepFrames: number, valuesAt: (seconds: number) => Values) =>
  Array.from({ length: Math.floor(frames / stepFrames) }, (_, step): [number, Values] => [
    step * stepFrames,
    valuesAt((step * stepFrames) / 48000),
  ]);

/** Jumps of frequency and Q at random times, half of them to an end of the range. */
function leaps(frames: number, longestGapFrames: number, random: () => number) {
  const anywhere = () => Math.min(Math.max(2 * random() - 0.5, 0), 1);
  const changes: [number, Values][] = [];
  for (let frame = 0; frame < frames; frame += Math.ceil(random() * longestGapFrames)) {
    changes.push([
      frame,
      { band1Frequency: 20 * 1000 ** anywhere(), band1Q: 0.1 * 400 ** anywhere() },
    ]);
  }
  return changes;
}

for (const [model, valuesOf] of MODELS)
  describe(`eq's ${model} model while its controls move`, () => {
    for (const stepFrames of [128, 480]) {
      it(`sweeps frequency and Q end to end with no zipper, from a step every ${stepFrames} frames`, async () => {
        const input = sine(440, 0.01, 24000);
        const swing = (hz: number, seconds: number) =>
          (1 - Math.cos(2 * Math.PI * hz * seconds)) / 2;
        const changes = changesOf(input.length, stepFrames, (seconds) => ({
          band1Frequency: 20 * 1000 ** swing(5, seconds),
          band1Q: 0.1 * 400 ** swing(7, seconds),
        }));
        for (const type of TYPES) {
          const output = await runKernel(input, valuesOf({ type, hz: 20, gainDb: 12 }), changes);
          // At a Q of 40 a cut is a boost of 32 dB.
          expect(trebleDb(output, 0.01), type).to.be.below(type.endsWith('cut') ? -55 : -70);
        }
      });
    }

    // These are slow enough for the cheaper form of the filter.
    const slowLanes = (seconds: number) => ({
      band1Frequency: 300 * 2 ** (2 * seconds),
      band1Gain: -4 + 16 * seconds,
      band1Q: 2 * 2 ** -seconds,
    });

    it('follows slow lanes with nothing added above −85 dB', async () => {
      const input = sine(440, 0.01, 24000);
      const changes = changesOf(input.length, 480, slowLanes);
      for (const type of TYPES) {
        const output = await runKernel(
          input,
          valuesOf({ type, hz: 300, gainDb: -4, q: 2 }),
          changes,
        );
        expect(trebleDb(output, 0.01), type).to.be.below(-85);
      }
    });

    it('gives the same output under slow lanes however its blocks are split', async () => {
      const input = [noise(0.1, 9600, 1), noise(0.1, 9600, 2)];
      const values = valuesOf({ hz: 300, gainDb: -4, q: 2 });
      const changes = changesOf(input[0].length, 441, slowLanes);
      const splits = [...changes, ...changesOf(input[0].length, 37, () => ({}))];
      splits.sort(([a], [b]) => a - b);
      const [whole, split] = [
        await runStereo(input, values, changes),
        await runStereo(input, values, splits),
      ];
      expect(whole.map((side, index) => firstDifference(side, split[index]))).to.eql([-1, -1]);
    });

    it('sounds like a band at rest while a lane barely moves it', async () => {
      const input = [noise(0.1, 4800, 1), noise(0.1, 4800, 2)];
      await fc.assert(
        fc.asyncProperty(anyBand, async (band) => {
          const changes = changesOf(4800, 480, (seconds) => ({ shift: 1e-5 * seconds }));
          const moving = await runStereo(input, valuesOf(band), changes);
          const still = await runStereo(input, valuesOf(band));
          for (const side of [0, 1]) expect(nullDb(moving[side], still[side])).to.be.below(-70);
        }),
        { seed: 3, numRuns: 100 },
      );
    });

    it('goes from any type to any other with no click', async () => {
      const input = sine(110, 0.01, 7200);
      for (const hz of [110, 5000]) {
        for (const type of TYPES) {
          const values = valuesOf({ type, hz, gainDb: 24, q: 4 });
          for (const [band1Type, to] of TYPES.entries()) {
            const output = await runKernel(input, values, [[4877, { band1Type }]]);
            expect(trebleDb(output, 0.01), `${type} to ${to} at ${hz} Hz`).to.be.below(-55);
          }
        }
      }
    });

    for (const gainDb of [24, -24]) {
      it(`holds a bell of ${gainDb} dB near its highest gain, however it leaps about`, async () => {
        for (const sampleRate of RATES) {
          const random = seededRandom(sampleRate);
          // An Analog band is not held below Nyquist, and at this rate leaps to five times beyond it.
          const marginDb = model === 'Analog' && sampleRate === 8000 ? 4.5 : 4;
          for (const hz of [20, 110, 3000]) {
            const input = sine(hz, 0.01, sampleRate, sampleRate);
            for (const longestSeconds of [0.002, 0.02, 0.1]) {
              const changes = leaps(input.length, longestSeconds * sampleRate, random);
              const output = await runKernel(input, valuesOf({ hz, gainDb }), changes, sampleRate);
              expect(toDb(peak(output) / 0.01)).to.be.below(Math.max(gainDb, 0) + marginDb);
            }
          }
        }
      });
    }

    it('lets out no burst when a ringing band is widened or retuned', async () => {
      const input = sine(110, 0.01, 48000);
      // The Analog bell's poles are four times as sharp as its Q, and must ring up in the time.
      const values = valuesOf({ hz: 110, gainDb: 24, q: model === 'Analog' ? 10 : 40 });
      for (const change of [{ band1Q: 0.1 }, { band1Frequency: 20000 }, { band1Frequency: 20 }]) {
        const output = await runKernel(input, values, [[40000, change]]);
        expect(toDb(peak(output) / 0.01)).to.be.within(23.9, 24 + 4);
      }
    });

    it('starts a change within 8 frames of its own, and never before', async () => {
      const input = noise(0.1, 512);
      const values = valuesOf({ hz: 1000, gainDb: 6 });
      const still = await runKernel(input, values);
      for (let frame = 120; frame < 137; frame++) {
        const moved = await runKernel(input, values, [[frame, { band1Gain: 24 }]]);
        expect(firstDifference(moved, still) - frame).to.be.within(0, 8);
      }
    });
  });

describe('eq after a move', () => {
  it('ends a glide between any two bands on the second', async () => {
    const burst = noise(0.1, 2000);
    // A trace of signal keeps the kernel awake while it glides.
    const input = generate(4000, (frame) => burst[frame - 2000] ?? 1e-15);
    await fc.assert(
      fc.asyncProperty(anyBand, anyBand, fc.nat(500), async (from: Band, to: Band, frame) => {
        const output = await runKernel(input, bandValues(from), [[frame, bandValues(to)]]);
        expect(nullDb(output, equalize(input, [to], 48000))).to.be.below(-90);
      }),
      { seed: 2, numRuns: 200 },
    );
  });

  it('ends a glide from any model, slope and channel on the new ones', async () => {
    const burst = noise(0.1, 2000);
    const input = generate(4000, (frame) => burst[frame - 2000] ?? 1e-15);
    const anySettings = fc
      .tuple(anyBand, fc.nat(1), fc.nat(5), fc.nat(4))
      .map(([band, model, band1Slope, band1Channel]) => ({
        ...bandValues(band),
        model,
        band1Slope,
        band1Channel,
      }));
    await fc.assert(
      fc.asyncProperty(anySettings, anySettings, fc.nat(500), async (from, to, frame) => {
        const [moved, still] = [
          await runKernel(input, from, [[frame, to]]),
          await runKernel(input, to),
        ];
        expect(peak(moved.map((sample, i) => sample - still[i]))).to.be.below(1e-6);
      }),
      { seed: 10, numRuns: 200 },
    );
  });
});
