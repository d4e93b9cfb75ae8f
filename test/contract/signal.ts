import { expect } from 'chai';
import { render } from '../support/host.ts';
import { firstDifference, peak } from '../support/measure.ts';
import { generate, impulse, noise, seededRandom } from '../support/signals.ts';
import { expectSameSound, movedValues, RATE, RATES, type Subject } from './subject.ts';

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
