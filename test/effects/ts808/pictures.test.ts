import { expect } from 'chai';
import { find, mountPanel, press, until } from '../../support/dom.ts';
import { dataOf, offlineHost, type Values } from '../../support/host.ts';

describe('the pictures on the ts808 panel', () => {
  let plugin, panel;
  beforeEach(async () => {
    plugin = await (await offlineHost()).create('ts808');
    panel = await mountPanel(plugin);
    expect(find(panel, '.graph'), 'a graph before it is asked for').to.be.undefined;
    await press(panel, 'More controls');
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

  it('show the speaker, which takes away the lowest bass and the fizz', async () => {
    expect(curve('.response', 'With speaker')).to.be.undefined;
    const pedalDb = gainDb(1000);
    await set({ speaker: 1 });
    const speakerDb = (hz: number) => curve('.response', 'With speaker').data(hz) - gainDb(hz);
    expect(gainDb(1000)).to.equal(pedalDb);
    expect(speakerDb(1000)).to.be.within(-6, 6);
    expect(Math.max(speakerDb(30), speakerDb(10000))).to.be.below(-15);
  });

  it('keep the clipping curve while only Tone moves', async () => {
    const before = curve('.clipping', 'Clipping');
    await set({ tone: 9 });
    expect(curve('.clipping', 'Clipping')).to.equal(before);
  });
});
