import { expect } from 'chai';
import { roomDecay } from '../../../plugins/room/impulse-outline.ts';
import { find, mountPanel, until } from '../../support/dom.ts';
import { offlineHost, stateOf } from '../../support/host.ts';
import { askKernel } from '../../support/kernel.ts';
import { toDb } from '../../support/measure.ts';
import { bandPass } from '../../support/reverb.ts';
import { impulse } from '../../support/signals.ts';
import { EARLY, energyDb, LATE, response } from './responses.ts';

const REST = { decayTime: 2, hfReference: 5000, freeze: 0 };

const pictureOf = async (values) => roomDecay(await askKernel('room', values), values);

describe('the picture of room', () => {
  it('has each reflection at its time and level', async () => {
    const values = { ...REST, ...EARLY, room: -4, reflectionsDelay: 20, reverbDelay: 100 };
    const [left] = await response(values, 0.2);
    const { reflections } = await pictureOf(values);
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
      const { low, high } = await pictureOf(values);
      expect(gainDbAround(300, 2)).to.be.closeTo(low.levelDb, 1.5);
      expect(gainDbAround(values.hfReference, 1 / 3)).to.be.closeTo(high.levelDb, 1.5);
    });
  }

  it('starts the bass tail at the energy that its ratio leaves it', async () => {
    for (const shaping of [{ bassRatio: 3 }, { bassRatio: 0.4 }]) {
      const values = { ...REST, ...LATE, size: 400, bassFrequency: 1000, ...shaping };
      const [left] = await response(values, 3);
      const gainDb =
        energyDb(bandPass(left, 250, 48000, 1)) - energyDb(bandPass(impulse(9600), 250, 48000, 1));
      expect(gainDb).to.be.closeTo((await pictureOf(values)).bass!.levelDb, 1.5);
    }
  });

  it('gives the modes in the tooltip of Size, and says when the size is held', async () => {
    const plugin = await (await offlineHost()).create('room');
    const panel = await mountPanel(plugin);
    const tip = () => find(panel, '[data-parameter=size]').dataset.tip;
    expect(tip()).to.include('0.25 modes/Hz');
    await plugin.audioNode.setState(stateOf({ size: 400 }));
    await until(() => tip().includes('1.09 modes/Hz'));
    expect(tip()).not.to.include('Held');
    await plugin.audioNode.setState(stateOf({ decayTime: 0.9, diffusion: 0 }));
    await until(() => tip().includes('Held at 200 %'));
    panel.remove();
    plugin.audioNode.destroy();
  });
});
