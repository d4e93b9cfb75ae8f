import { expect } from 'chai';
import { buttonOf, find, mountPanel, press, until } from '../../support/dom.ts';
import { dataOf, offlineHost, valuesOf } from '../../support/host.ts';

describe('the ts808 panel', () => {
  let node, panel;
  beforeEach(async () => {
    const plugin = await (await offlineHost()).create('ts808');
    node = plugin.audioNode;
    panel = await mountPanel(plugin);
  });
  afterEach(() => {
    panel.remove();
    node.destroy();
  });

  it('has a footswitch for Bypass, whose lamp is lit while the effect is on', async () => {
    const isLit = () => find(panel, '[part=lamp]').classList.contains('lit');
    expect(isLit()).to.be.true;
    await press(panel, 'Effect on');
    expect((await valuesOf(node)).bypass).to.equal(1);
    expect([isLit(), buttonOf(panel, 'Bypass').ariaChecked]).to.eql([false, 'true']);
    await node.setParameterValues(dataOf({ bypass: 0 }));
    await until(isLit);
  });

  it('shows Bass by its sound and its corner, and takes either hertz or nanofarads', async () => {
    const bass = find(panel, '[data-parameter=bass]');
    const spoken = () => find(bass, '[role=slider]').ariaValueText;
    expect(spoken()).to.equal('Tight 720 Hz');
    await node.setParameterValues(dataOf({ bass: 220 }));
    await until(() => spoken() === 'Fat 154 Hz' && bass.dataset.tip.endsWith('now 220 nF.'));
    // 1 / (2π · 4.7 kΩ · 100 nF) is 338.6 Hz.
    expect(bass.spec.parse('338.6 Hz')).to.be.closeTo(100, 0.02);
    expect(['100', '0.1 µF', '5 kHz', '20 Hz', '0 Hz', '6 dB'].map(bass.spec.parse)).to.eql([
      100,
      100,
      47,
      220,
      undefined,
      undefined,
    ]);
  });
});
