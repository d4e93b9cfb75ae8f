import { expect } from 'chai';
import { renderMany, type Values } from '../../support/host.ts';
import { energy, firstDifference, peak, rms, toDb } from '../../support/measure.ts';
import { impulse, noise } from '../../support/signals.ts';

const RATE = 48000;

const wet = (input: Float32Array[], settings: Values[]) =>
  renderMany(
    'plate',
    input,
    settings.map((values) => ({ values: { ...values, mix: 100 } })),
  );

describe("the plate's stereo input", () => {
  const click = impulse(2 * RATE);
  const silence = new Float32Array(2 * RATE);

  for (const [name, near] of [
    ['left', 0],
    ['right', 1],
  ] as const) {
    const input = near === 0 ? [click, silence] : [silence, click];
    const leadDb = (sides: Float32Array[], from: number, to: number) => {
      const level = (side: number) => rms(sides[side].subarray(from * RATE, to * RATE));
      return toDb(level(near) / level(1 - near));
    };

    for (const onset of [0, 100]) {
      it(`starts a source on the ${name} there, and then fills both sides (onset ${onset}%)`, async () => {
        const settings = [0, 50, 100].map((stereoInput) => ({ stereoInput, onset }));
        const [mono, half, full] = await wet(input, settings);
        expect(leadDb(mono, 0, 0.05)).to.be.closeTo(0, 0.5);
        // The sides get 1 + ½ and 1 − ½.
        expect(leadDb(half, 0, 0.05)).to.be.closeTo(toDb(3), 0.5);
        expect(leadDb(full, 0, 0.05)).to.be.above(100);
        expect(leadDb(full, 0.3, 2)).to.be.closeTo(0, 2);
      });
    }
  }

  it('changes nothing for a source in the centre', async () => {
    const source = noise(0.2, RATE / 2);
    const values = { onset: 50, lowCut: 100, predelay: 10 };
    const [mono, stereo] = await wet([source, source], [values, { ...values, stereoInput: 100 }]);
    for (const side of [0, 1]) expect(firstDifference(stereo[side], mono[side])).to.equal(-1);
  });

  it('takes both sides through the same predelay and filters', async () => {
    const values = { stereoInput: 100, predelay: 20, bandwidth: 3000, lowCut: 300, onset: 60 };
    const [[left, right]] = await wet([click, silence], [values]);
    const start = (side: Float32Array) => peak(side.subarray(0, 0.08 * RATE));
    expect(toDb(start(right) / start(left))).to.be.below(-100);
  });

  it('gives as much reverb to a source in opposite phase, which the mono sum loses', async () => {
    const total = ([left, right]: Float32Array[]) => energy(left) + energy(right);
    const [centred] = await wet([click, click], [{}]);
    const [mono, stereo] = await wet([click, click.map((x) => -x)], [{}, { stereoInput: 100 }]);
    expect(total(mono)).to.equal(0);
    expect(10 * Math.log10(total(stereo) / total(centred))).to.be.closeTo(0, 0.5);
  });
});
