import { expect } from 'chai';
import { renderMany } from '../../support/host.ts';
import { magnitudeAt, nullDb, toDb } from '../../support/measure.ts';
import { correlation } from '../../support/reverb.ts';
import { impulse } from '../../support/signals.ts';
import { EARLY, energyDb, LATE, response } from './responses.ts';

const FRAMES = 48000;
const SPACES = [{ ...LATE }, { ...LATE, size: 400 }, { ...EARLY, reverbDelay: 30 }];

describe('the crossfeed of room', () => {
  it('fills both sides within 1 dB from either one at 100 %, and leaves them uncorrelated', async () => {
    const takes = SPACES.map((space) => ({ values: { ...space, crossfeed: 100 } }));
    for (const heights of [
      [1, 0],
      [0, 1],
    ]) {
      const input = heights.map((height) => impulse(FRAMES, height));
      for (const [left, right] of await renderMany('room', input, takes)) {
        expect(energyDb(left) - energyDb(right)).to.be.closeTo(0, 1);
        expect(correlation(left, right)).to.be.below(0.2);
      }
    }
  });

  it('evens the sides out step by step, from over 6 dB', async () => {
    const takes = [0, 25, 50, 75, 100].map((crossfeed) => ({ values: { ...LATE, crossfeed } }));
    const outputs = await renderMany('room', [impulse(FRAMES), impulse(FRAMES, 0)], takes);
    const leadsDb = outputs.map(([left, right]) => energyDb(left) - energyDb(right));
    expect(leadsDb[0]).to.be.above(6);
    leadsDb.slice(1).forEach((leadDb, step) => expect(leadDb).to.be.below(leadsDb[step] - 0.5));
  });

  it('leaves a centred source as it is', async () => {
    const takes = [0, 63].map((crossfeed) => ({ values: { mix: 100, crossfeed } }));
    const [[plain], [crossed]] = await renderMany('room', impulse(FRAMES), takes);
    expect(nullDb(crossed, plain)).to.be.below(-100);
  });
});

describe('the low cut of room', () => {
  it('is 3 dB down at its corner, and falls by 6 dB an octave', async () => {
    for (const lowCut of [60, 1000]) {
      // With a Reverb delay of 0 the reflections are one all-pass, so the filter is all that is left.
      const [left] = await response({ ...EARLY, reverbDelay: 0, lowCut }, 0.3);
      expect(toDb(magnitudeAt(left, lowCut))).to.be.closeTo(-3.01, 0.02);
      expect(toDb(magnitudeAt(left, lowCut / 8))).to.be.closeTo(-18.13, 0.05);
      expect(toDb(magnitudeAt(left, 20000))).to.be.closeTo(0, 0.02);
    }
  });
});
