import { expect } from 'chai';
import { excessDelayFrames } from '../support/excess-delay.ts';
import { render, renderMany } from '../support/host.ts';
import { firstDifference, nullDb, peak } from '../support/measure.ts';
import { generate, impulse, noise, seededRandom } from '../support/signals.ts';
import {
  expectSameSound,
  movedValues,
  programme,
  randomValues,
  RATE,
  RATES,
  type Subject,
} from './subject.ts';

export function signalContract(subject: Subject) {
  const { id } = subject;
  const values = subject.scenes[0];

  it('rings on after its source ends as it would on silence, then reaches exact zero', async () => {
    const burst = noise(0.3, 38 * 128);
    const frames = 12 * RATE;
    const ended = await render(id, { input: burst, values, frames });
    expectSameSound(
      ended,
      await render(id, { input: generate(frames, (i) => burst[i] ?? 0), values }),
    );
    expect(peak(ended.left.subarray(burst.length))).to.be.above(0);
    for (const side of [ended.left, ended.right]) {
      expect(peak(side.subarray(-RATE / 2))).to.equal(0);
      // The tail has faded, and was not cut off.
      const last = side.findLastIndex((sample) => sample !== 0);
      expect(peak(side.subarray(last - 3))).to.be.below(1e-5);
    }
  });

  it('feeds both sides from a mono input', async () => {
    const input = noise(0.2, 4800);
    expectSameSound(
      await render(id, { input, values }),
      await render(id, { input: [input, input], values }),
    );
  });

  const { mirrorPair } = subject;
  if (mirrorPair) {
    it('swaps its output channels when its input channels are swapped', async () => {
      const random = seededRandom(7);
      const settings = [
        ...subject.scenes,
        ...Array.from({ length: 8 }, () => randomValues(subject, random)),
      ];
      const pairs = settings.map(mirrorPair);
      // One side is far louder, so that a detector which ignored either side would act differently.
      const [loud, other] = programme();
      const quiet = other.map((sample) => sample / 30);
      const takesOf = (side) => pairs.map((pair) => ({ values: pair[side] }));
      const straight = await renderMany(id, [loud, quiet], takesOf(0));
      const swapped = await renderMany(id, [quiet, loud], takesOf(1));
      straight.forEach(([left, right], index) => {
        const errorDb = nullDb(
          swapped[index].toReversed().flatMap((side) => [...side]),
          [...left, ...right],
        );
        expect(errorDb, JSON.stringify(pairs[index][0])).to.be.below(-100);
      });
    });
  }

  it('has the latency that it reports at random settings', async () => {
    const random = seededRandom(11);
    const reported: number[] = [];
    const takes = Array.from({ length: 15 }, () => ({
      values: { ...randomValues(subject, random), ...subject.directPath },
      prepare: async (node) => reported.push(await node.getCompensationDelay()),
    }));
    const { latencyFrames } = await render(id, { input: impulse(128) });
    const responses = await renderMany(id, impulse(2048, 1e-3), takes);
    expect(reported).to.eql(takes.map(() => latencyFrames));
    takes.forEach(({ values }, index) => {
      // A decaying window shortens a response, and leaves a minimum-phase one minimum-phase.
      const delays = responses[index].map((side) =>
        excessDelayFrames(side.map((sample, frame) => sample * Math.exp(-frame / 150))),
      );
      const [least, most] = subject.unreportedFrames?.(values) ?? [0, 0];
      const where = JSON.stringify(values);
      // Deep stop bands can make the estimate one frame long. The first sample of sound is exact.
      expect(Math.min(...delays) - latencyFrames, where).to.be.within(least, most + 1);
      const onsets = responses[index].map((side) => side.findIndex((sample) => sample !== 0));
      expect(Math.min(...onsets) - latencyFrames, where).to.be.at.most(most);
    });
  });

  for (const sampleRate of RATES) {
    it(`has the whole, constant latency that it reports at ${sampleRate} Hz`, async () => {
      const click = await render(id, { input: impulse(2048, 1e-3, 500), sampleRate });
      const { latencyFrames } = click;
      expect(Number.isInteger(latencyFrames)).to.be.true;
      // A causal filter peaks a little after its input does, and never before.
      const tallest = click.left.findIndex((sample) => Math.abs(sample) === peak(click.left));
      const onset = click.left.findIndex((sample) => sample !== 0);
      expect(500 + latencyFrames).to.be.within(onset, tallest);

      const input = noise(0.5, 2048);
      const others = { ...movedValues(subject, seededRandom(sampleRate)), bypass: 1 };
      const bypassed = await render(id, { input, values: others, sampleRate });
      expect(bypassed.latencyFrames).to.equal(latencyFrames);
      const delayed = generate(2048, (frame) => input[frame - latencyFrames] ?? 0);
      expect(firstDifference(bypassed.left, delayed)).to.equal(-1);
    });
  }
}
