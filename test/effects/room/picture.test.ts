import { expect } from 'chai';
import { roomDecay } from '../../../plugins/room/decay.ts';
import { askKernel } from '../../support/kernel.ts';
import { toDb } from '../../support/measure.ts';
import { bandPass } from '../../support/reverb.ts';
import { impulse } from '../../support/signals.ts';
import { EARLY, energyDb, LATE, response } from './responses.ts';

const REST = { decayTime: 2, hfReference: 5000, freeze: 0 };

describe('the picture of room', () => {
  it('has each reflection at its time and level', async () => {
    const values = { ...REST, ...EARLY, room: -4, reflectionsDelay: 20, reverbDelay: 100 };
    const [left] = await response(values, 0.2);
    const { reflections } = roomDecay(await askKernel('room', values));
    expect(reflections).to.have.length(6);
    for (const { seconds, levelDb } of reflections) {
      const frame = Math.round(seconds * 48000);
      expect(toDb(Math.abs(left[frame]))).to.be.above(levelDb - 6);
      // Its all-pass spreads it over the next 12 ms.
      expect(energyDb(left.subarray(frame, frame + 576))).to.be.closeTo(levelDb, 0.5);
    }
  });

  for (const decayHFRatio of [0.4, 2]) {
    it(`starts each tail at the energy of its band, with a ratio of ${decayHFRatio}`, async () => {
      const values = { ...REST, ...LATE, room: -10, reverb: 4, roomHF: -9, decayHFRatio };
      const [left] = await response(values, 2);
      const gainDbAround = (hz: number, octaves: number) =>
        energyDb(bandPass(left, hz, 48000, octaves)) -
        energyDb(bandPass(impulse(9600), hz, 48000, octaves));
      const { low, high } = roomDecay(await askKernel('room', values));
      expect(gainDbAround(300, 2)).to.be.closeTo(low.levelDb, 1.5);
      expect(gainDbAround(values.hfReference, 1 / 3)).to.be.closeTo(high.levelDb, 1.5);
    });
  }
});
