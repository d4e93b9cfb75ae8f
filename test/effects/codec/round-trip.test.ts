import { expect } from 'chai';
import fc from 'fast-check';
import { drums, guitar } from '../../../apps/rack/sources/synthesis.ts';
import { RATES } from '../../contract/subject.ts';
import { offlineHost, play, render, stateOf } from '../../support/host.ts';
import { firstDifference, fromDb, nullDb, peak, toDb } from '../../support/measure.ts';
import { generate, noise, sine } from '../../support/signals.ts';
import { DECODE, ENCODE, MODELS, runKernel, SHELF } from './support.ts';

/** Through two instances, so that the encoded signal is rounded to float32 between them. */
async function roundTrip(model, input, sampleRate) {
  const { context, create } = await offlineHost(input[0].length, sampleRate);
  const encoder = await create('codec', stateOf({ mode: ENCODE, model }));
  const decoder = await create('codec', stateOf({ mode: DECODE, model }));
  play(context, input)
    .connect(encoder.audioNode)
    .connect(decoder.audioNode)
    .connect(context.destination);
  const buffer = await context.startRendering();
  for (const { audioNode } of [encoder, decoder]) audioNode.destroy();
  return [buffer.getChannelData(0), buffer.getChannelData(1)];
}

const music = [guitar()[0], drums()[0]].map((side) => side.subarray(0, 48000));
const worstErrorDb = (actual, expected) =>
  toDb(peak(actual.map((sample, i) => sample - expected[i])) / peak(expected));

for (const { name, model } of MODELS) {
  describe(`${name}: decoding after encoding`, () => {
    for (const sampleRate of RATES) {
      it(`returns silence, a loud noise onset and music to −100 dB at ${sampleRate} Hz`, async () => {
        const parts = { silence: [0, 1000], onset: [1000, 4000], music: [8000, 56000] };
        const input = music.map((side, seed) => {
          const programme = new Float32Array(56000);
          programme.set(noise(1, 3000, seed), parts.onset[0]);
          programme.set(side, parts.music[0]);
          return programme;
        });
        (await roundTrip(model, input, sampleRate)).forEach((output, side) => {
          expect(peak(output.subarray(...parts.silence))).to.equal(0);
          for (const part of [parts.onset, parts.music]) {
            const [actual, expected] = [output, input[side]].map((signal) =>
              signal.subarray(...part),
            );
            expect(nullDb(actual, expected)).to.be.below(-100);
            expect(worstErrorDb(actual, expected)).to.be.below(-100);
          }
        });
      });
    }

    it('holds after pauses of any length, in which either may fall asleep', async () => {
      const pausesSeconds = [0.5, 1.5, 2, 2.5, 3, 4];
      const samples = pausesSeconds.flatMap((seconds, seed) => [
        ...noise(0.1, 400, seed),
        ...Array(seconds * 8000).fill(0),
      ]);
      const input = Float32Array.from([...samples, ...noise(0.1, 400)]);
      const [left] = await roundTrip(model, [input, input], 8000);
      expect(worstErrorDb(left, input)).to.be.below(-100);
    });

    it('holds for any level, reference and rate, wherever the tape starts in a block', async () => {
      const draws = fc.record({
        levelDb: fc.integer({ min: -80, max: 20 }),
        reference: fc.integer({ min: -36, max: 0 }),
        sampleRate: fc.integer({ min: 8000, max: 192000 }),
        leadFrames: fc.nat(200),
        seed: fc.nat(),
      });
      const holds = async ({ levelDb, reference, sampleRate, leadFrames, seed }) => {
        const input = [
          noise(fromDb(levelDb), 1000, seed),
          sine(100 + (seed % 3900), fromDb(levelDb), 1000, 8000),
        ];
        const tape = await runKernel({ mode: ENCODE, model, reference }, input, sampleRate);
        const late = [tape.left, tape.right].map((side) =>
          generate(1000 + leadFrames, (i) => side[i - leadFrames] ?? 0),
        );
        const { left, right } = await runKernel(
          { mode: DECODE, model, reference },
          late,
          sampleRate,
        );
        [left, right].forEach((side, i) =>
          expect(nullDb(side.subarray(leadFrames), input[i])).to.be.below(-100),
        );
      };
      await fc.assert(fc.asyncProperty(draws, holds), { seed: 5, numRuns: 200 });
    });
  });

  describe(`${name}: each side`, () => {
    for (const mode of [ENCODE, DECODE]) {
      it(`${['encodes', 'decodes'][mode]} at once, whatever the other side plays`, async () => {
        const [quiet, loud] = [noise(0.05, 4800, 1), noise(1, 4800, 2)];
        const values = { mode, model };
        const alone = await render('codec', { input: [quiet, new Float32Array(4800)], values });
        const beside = await render('codec', { input: [loud, quiet], values });
        expect(firstDifference(beside.right, alone.left)).to.equal(-1);
        expect(peak(alone.right)).to.equal(0);
        expect(alone.latencyFrames).to.equal(0);
        expect(alone.left[0]).not.to.equal(0);
      });
    }
  });
}

describe('Shelf: decoding after encoding', () => {
  // About one in twelve of these has a frame whose loops have three solutions.
  it('returns each of 2000 loud onsets to −100 dB', async () => {
    for (let seed = 0; seed < 2000; seed += 2) {
      const input = [seed, seed + 1].map((one) => noise(0.25 * 2 ** (one % 5), 64, one));
      const tape = await runKernel({ mode: ENCODE, model: SHELF }, input, 44100);
      const { left, right } = await runKernel(
        { mode: DECODE, model: SHELF },
        [tape.left, tape.right],
        44100,
      );
      expect(Math.max(nullDb(left, input[0]), nullDb(right, input[1])), `seed ${seed}`).to.be.below(
        -100,
      );
    }
  });
});
