// Faults that only show on the right channel, or on another band than the first.
import { expect } from 'chai';
import { type Band, CHANNELS } from '../../reference/eq/equalizer.ts';
import { dynamicGainDb } from '../../reference/eq/prototypes.ts';
import { firstDifference, fromDb, nullDb, peak, rms, toDb } from '../../support/measure.ts';
import { impulse, noise, sine } from '../../support/signals.ts';
import { analogValues, bandValues, runStereo } from './support.ts';

describe("eq's dynamics detector", () => {
  const band = { hz: 1000, rangeDb: -12, thresholdDb: -36 };
  const tone = (amplitude: number) => sine(1000, amplitude, 9600);
  const partOf = {
    Left: (left) => left,
    Right: (_, right) => right,
    Mid: (left, right) => (left + right) / 2,
    Side: (left, right) => (left - right) / 2,
    Stereo: (left, right) => Math.max(Math.abs(left), Math.abs(right)),
  };

  for (const channel of CHANNELS) {
    it(`measures the level of a ${channel} band's own channel`, async () => {
      for (const [left, right] of [
        [0.1, 0.002],
        [0.002, 0.1],
        [0.08, 0.03],
        [0.03, -0.08],
      ]) {
        const input = [tone(left), tone(right)];
        const output = await runStereo(input, analogValues({ ...band, channel }));
        // Both sides of a Stereo band get one gain, so the quieter one shows it as well.
        const heard =
          channel === 'Stereo' ? partOf[left < 0.05 ? 'Left' : 'Right'] : partOf[channel];
        const levelOf = ([l, r]) => rms(l.map((x, i) => heard(x, r[i])).subarray(4800));
        const expectedDb = dynamicGainDb(band, toDb(Math.abs(partOf[channel](left, right))));
        const gainDb = toDb(levelOf(output) / levelOf(input));
        expect(gainDb, `${left} and ${right}`).to.be.closeTo(expectedDb, 0.1);
      }
    });
  }
});

describe("eq's eight bands", () => {
  const input = [noise(0.2, 2400, 1), noise(0.3, 2400, 2)];
  const BANDS: Band[] = [
    { hz: 2000, gainDb: -6, q: 0.5, rangeDb: -9, thresholdDb: -30, channel: 'Side' },
    { type: 'High cut', hz: 3000, q: 2, slopeDb: 48, channel: 'Right' },
  ];

  it('all do what the first does, also when soloed', async () => {
    for (const band of BANDS) {
      const play = (number: number, isSolo: boolean) => {
        const flatBands = Array(number - 1).fill({ hz: 100 });
        const values = { ...analogValues(...flatBands, band), attack: 1, shift: 0.5 };
        return runStereo(input, values, [[1000, { audition: isSolo ? number : 0 }]]);
      };
      for (const isSolo of [false, true]) {
        const expected = await play(1, isSolo);
        expect(nullDb(expected[1], input[1])).to.be.above(-20);
        for (let number = 2; number <= 8; number++)
          expect(await play(number, isSolo), `band ${number}`).to.deep.equal(expected);
      }
    }
  });
});

describe("eq's right channel", () => {
  it('gets the output level', async () => {
    const input = [noise(0.2, 480, 1), noise(0.2, 480, 2)];
    const [, right] = await runStereo(input, { output: -9 });
    expect(
      nullDb(
        right,
        input[1].map((x) => x * fromDb(-9)),
      ),
    ).to.be.below(-120);
  });

  it('rings out as the left does while the left is silent', async () => {
    const values = bandValues({ hz: 200, gainDb: 18, q: 20 });
    const [click, silence] = [impulse(9600), new Float32Array(9600)];
    const [left] = await runStereo([click, silence], values);
    const [, right] = await runStereo([silence, click], values);
    expect(peak(right.subarray(9000))).to.be.above(1e-6);
    expect(firstDifference(right, left)).to.equal(-1);
  });
});
