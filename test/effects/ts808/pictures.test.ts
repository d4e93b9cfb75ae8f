import { expect } from 'chai';
import { find, mountPanel, until } from '../../support/dom.ts';
import { dataOf, offlineHost, type Values } from '../../support/host.ts';

describe('the pictures on the ts808 panel', () => {
  let plugin, panel;
  beforeEach(async () => {
    plugin = await (await offlineHost()).create('ts808');
    panel = await mountPanel(plugin);
  });
  afterEach(() => {
    panel.remove();
    plugin.audioNode.destroy();
  });

  const curve = (plot: string, name: string) =>
    find(panel, plot).curves.find((one) => one.name === name);
  /** What the diodes hold, in volts, at an input of −18 dB. */
  const diodeVolts = (name: string) =>
    3.88 *
    (10 ** (curve('.clipping', name).data.find(([db]) => db === -18)[1] / 20) - 10 ** (-18 / 20));
  const gainDb = (hz: number) => curve('.response', 'Drive and tone').data(hz);
  async function set(values: Values) {
    const before = find(panel, '.response').curves;
    await plugin.audioNode.setParameterValues(dataOf(values));
    await until(() => find(panel, '.response').curves !== before);
  }

  it('show each kind of diodes’ drop at 0.1 mA, and both halves when they differ', async () => {
    expect(diodeVolts('Clipping')).to.be.closeTo(0.48, 0.01);
    await set({ diodes: 1 });
    expect(diodeVolts('Positive')).to.be.closeTo(0.96, 0.01);
    expect(diodeVolts('Negative')).to.be.closeTo(0.48, 0.01);
    await set({ diodes: 2 });
    expect(diodeVolts('Clipping')).to.be.closeTo(1.34, 0.01);
  });

  it('show more bass for a larger capacitor, and less gain at the Pedal’s noon', async () => {
    const [low, high] = [gainDb(100), gainDb(2000)];
    await set({ circuit: 1 });
    // 126 kΩ in the feedback loop, against 176.
    expect(gainDb(2000) - high).to.be.closeTo(-2.7, 0.2);
    await set({ circuit: 0, bass: 220 });
    expect(gainDb(100) - low).to.be.closeTo(11.8, 0.3);
  });

  it('keep the clipping curve while only Tone moves', async () => {
    const before = curve('.clipping', 'Clipping');
    await set({ tone: 9 });
    expect(curve('.clipping', 'Clipping')).to.equal(before);
  });
});
