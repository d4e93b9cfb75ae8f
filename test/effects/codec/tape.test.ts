import { expect } from 'chai';
import { render } from '../../support/host.ts';
import {
  energy,
  firstDifference,
  fromDb,
  highPass,
  nullDb,
  rms,
  toDb,
} from '../../support/measure.ts';
import { noise, sine } from '../../support/signals.ts';
import { DECODE, ENCODE, REFERENCE, SHELF, SLIDING_BAND, TAPE, toneGainsDb } from './support.ts';

const blankTape = (values = {}, sampleRate = 48000) =>
  render('codec', {
    input: new Float32Array(sampleRate / 2),
    values: { mode: TAPE, ...values },
    sampleRate,
  });

describe('Tape mode', () => {
  it('hisses at the level set, relative to the reference tone, at any rate', async () => {
    for (const [hiss, reference, sampleRate] of [
      [-55, -12, 48000],
      [-30, -36, 8000],
      [-80, 0, 192000],
    ]) {
      const { left, right } = await blankTape({ hiss, reference, reduction: 0 }, sampleRate);
      for (const side of [left, right])
        expect(toDb(Math.SQRT2 * rms(side))).to.be.closeTo(hiss + reference, 0.2);
    }
  });

  it('has unrelated hiss on the two sides, and the same in each bounce', async () => {
    const [first, second] = [await blankTape(), await blankTape()];
    expect(firstDifference(first.left, second.left)).to.equal(-1);
    expect(firstDifference(first.right, second.right)).to.equal(-1);
    const shared = first.left.reduce((sum, sample, i) => sum + sample * first.right[i], 0);
    expect(Math.abs(shared) / energy(first.left)).to.be.below(0.05);
  });

  // The ceilings are the quiet treble gains: 1 + 2.51, and (1 + 7.8) / 2.
  for (const [name, model, leastDb, ceilingDb] of [
    ['Sliding band', SLIDING_BAND, 10, 10.91],
    ['Shelf', SHELF, 12.3, 12.87],
  ] as const) {
    it(`lowers the hiss above 2 kHz by ${leastDb} dB with ${name}`, async () => {
      for (const sampleRate of [44100, 48000, 192000]) {
        const [off, on] = [
          await blankTape({ reduction: 0 }, sampleRate),
          await blankTape({ model }, sampleRate),
        ];
        const treble = ({ left }) => toDb(rms(highPass(left, 2000, sampleRate)));
        expect(treble(off) - treble(on)).to.be.within(leastDb, ceilingDb);
      }
    });

    it(`is an encoder, the same hiss and a decoder in a row with ${name}`, async () => {
      const input = noise(0.05, 24000);
      const values = { model, balance: 2, trimLeft: -3, hiss: -40 };
      const { left: hiss } = await blankTape({ hiss: -40, reduction: 0 });
      const encoded = await render('codec', { input, values: { ...values, mode: ENCODE } });
      const tape = encoded.left.map((sample, i) => sample + hiss[i]);
      const decoded = await render('codec', { input: tape, values: { ...values, mode: DECODE } });
      const { left } = await render('codec', { input, values: { ...values, mode: TAPE } });
      expect(nullDb(left, decoded.left)).to.be.below(-100);
    });
  }
});

describe('the playback controls', () => {
  const input = noise(0.05, 4800);

  it('leave the input untouched with the reduction off', async () => {
    for (const mode of [ENCODE, DECODE]) {
      const { left } = await render('codec', {
        input,
        values: { mode, reduction: 0, reference: -7 },
      });
      expect(firstDifference(left, input)).to.equal(-1);
    }
  });

  it('undo a level error and an imbalance before the decoder', async () => {
    const { left: tape } = await render('codec', { input, values: { mode: ENCODE } });
    const played = [-4, -7].map((decibels) => tape.map((sample) => sample * fromDb(decibels)));
    const values = { reference: -17.5, balance: 3, output: 5.5 };
    const { left, right } = await render('codec', { input: played, values });
    for (const side of [left, right]) expect(nullDb(side, input)).to.be.below(-100);
  });

  it('undo a loss of treble before the decoder, on each side', async () => {
    const { left: tape } = await render('codec', { input, values: { mode: ENCODE } });
    const loss = { trimLeft: -5, trimRight: -2, trimFrequency: 4000, reduction: 0 };
    const worn = await render('codec', { input: tape, values: loss });
    const values = { trimLeft: 5, trimRight: 2, trimFrequency: 4000 };
    const { left, right } = await render('codec', { input: [worn.left, worn.right], values });
    for (const side of [left, right]) expect(nullDb(side, input)).to.be.below(-100);
  });

  it('give half of each trim at the trim frequency', async () => {
    const tone = { hz: 9000, levelDb: -20 };
    const values = { trimLeft: 6, trimRight: -4, trimFrequency: 9000, reduction: 0 };
    const [left, right] = await toneGainsDb(values, [tone, tone]);
    expect(left).to.be.closeTo(3, 0.001);
    expect(right).to.be.closeTo(-2, 0.001);
  });

  it('dull a decode whose reference is too high, and brighten one too low', async () => {
    const tone = sine(5000, REFERENCE * fromDb(-25), 24000);
    const { left: tape } = await render('codec', { input: tone, values: { mode: ENCODE } });
    const errorDb = async (reference) => {
      const { left } = await render('codec', { input: tape, values: { reference } });
      return toDb(rms(left.subarray(-4800)) / rms(tone));
    };
    expect(await errorDb(-10)).to.be.below(-1);
    expect(await errorDb(-14)).to.be.above(1);
  });
});
