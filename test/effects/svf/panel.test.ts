import { expect } from 'chai';
import { find, findAll, mountPanel, until } from '../../support/dom.ts';
import { offlineHost, stateOf, type Values, valuesOf } from '../../support/host.ts';
import { toDb } from '../../support/measure.ts';
import { CHAMBERLIN, DEFAULTS, NOTCH, sync, transport } from './support.ts';

describe('svf panel', () => {
  let host, node, panel;
  const plot = () => find(panel, '.picture');
  const liveCurve = () => plot().curves.at(-1);
  const legend = () => find(plot(), '.legend').textContent.trim();

  async function open(values: Values) {
    host = await offlineHost();
    const plugin = await host.create('svf', stateOf(values));
    node = plugin.audioNode;
    panel = await mountPanel(plugin);
  }

  async function press(key: string) {
    find(panel, '[data-handle]').dispatchEvent(new KeyboardEvent('keydown', { key }));
    const values = await valuesOf(node);
    await panel.updateComplete;
    await plot().updateComplete;
    return values;
  }

  afterEach(() => {
    panel.remove();
    node.destroy();
  });

  it('puts the handle on the resonance', async () => {
    await open({ cutoff: 400, q: 10, input: -6 });
    const [{ x, y, valueText }] = plot().handles;
    expect({ x, y, valueText }).to.deep.equal({ x: 400, y: 14, valueText: '400 Hz, Q 10.0' });
    expect(new Map(liveCurve().data).get(400)).to.be.closeTo(14, 1e-9);
  });

  it('draws a narrow notch to its full depth, wherever it lies', async () => {
    await open({ response: NOTCH, cutoff: 1234.5, q: 16 });
    expect(Math.min(...liveCurve().data.map(([, gainDb]) => gainDb))).to.be.below(-100);
  });

  it('says where the Chamberlin model holds a cutoff that is beyond it', async () => {
    await open({ model: CHAMBERLIN, cutoff: 15000, q: 1 });
    await until(() => legend() === 'Held at 8.00 kHz');
  });

  it('sets cutoff and Q from the handle, within their ranges, and resets them', async () => {
    await open({ q: 14, input: -6 });
    expect((await press('ArrowRight')).cutoff).to.be.closeTo(1059, 1);
    expect(toDb((await press('ArrowDown')).q / 14)).to.be.closeTo(-0.6, 0.001);
    await press('PageUp');
    expect(await press('PageUp')).to.include({ q: 16 });
    expect(await press('End')).to.include({ cutoff: 20000, q: 16 });
    expect(await press('Delete')).to.include({ cutoff: 1000, q: 2 });
  });

  it('moves the handle with Sweep, and leaves Sweep alone when the handle is moved', async () => {
    await open({ cutoff: 500, sweep: 2, output: 12 });
    expect(plot().handles[0].x).to.equal(2000);
    expect(new Map(liveCurve().data).get(2000)).to.be.closeTo(toDb(2), 0.001);
    const { cutoff, sweep } = await press('ArrowRight');
    expect(cutoff).to.be.closeTo(529.6, 0.1);
    expect(sweep).to.equal(2);
  });

  it('draws both sides while they are spread, and one curve when they are not', async () => {
    const names = () => plot().curves.flatMap(({ name }) => name ?? []);
    await open({ lfoDepth: 2, lfoSpread: 90, q: 4 });
    await until(() => names().join() === 'Left 1.00 kHz,Right 4.00 kHz');
    expect(new Map(liveCurve().data).get(4000)).to.be.closeTo(toDb(4), 0.001);
    await node.setState(stateOf({ lfoSpread: 0 }));
    await until(() => names().join() === 'Cutoff 1.00 kHz');
  });

  it('says that a synced LFO has had no transport, until one comes', async () => {
    const notice = () => find(panel, '.transport').textContent.trim();
    await open({ lfoDepth: 1, lfoSync: sync('1/4') });
    await until(() => notice() === 'No tempo from the host: 120 BPM');
    await node.setState(stateOf({ lfoSync: sync('Off') }));
    await until(() => notice() === '');
    await node.setState(stateOf({ lfoSync: sync('1/8') }));
    await until(() => notice() !== '');
    node.scheduleEvents(transport(0, { playing: false }));
    node.connect(host.context.destination);
    await node.getState();
    await host.context.startRendering();
    await until(() => notice() === '');
  });

  it('has a control for every parameter, and offers Match level', async () => {
    await open({});
    const shown = findAll(panel, '[data-parameter]').map(({ dataset }) => dataset.parameter);
    expect(shown).to.include.members(Object.keys(DEFAULTS).filter((id) => id !== 'bypass'));
    const buttons = findAll(panel, 'button').map(({ textContent }) => textContent.trim());
    expect(buttons).to.include('Match level');
  });

  it('dims the controls that do nothing at the present settings', async () => {
    await open({ lfoDepth: 1, lfoSync: sync('1 bar') });
    const dimmed = findAll(panel, '[data-parameter][dimmed]').map(
      ({ dataset }) => dataset.parameter,
    );
    expect(dimmed).to.deep.equal(['lfoRate', 'envAttack', 'envRelease']);
  });
});
