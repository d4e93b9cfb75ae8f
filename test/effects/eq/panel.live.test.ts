import {
  executeServerCommand,
  resetMouse,
  sendKeys,
  sendMouse,
  setViewport,
} from '@web/test-runner-commands';
import { initializeWamHost } from '@webaudiomodules/sdk';
import { expect } from 'chai';
import { TYPES } from '../../reference/eq/equalizer.ts';
import { centreOf, find, findAll, mountPanel, pause, until } from '../../support/dom.ts';
import { loadPlugin, offlineHost, stateOf, valuesOf } from '../../support/host.ts';
import { bandValues } from './support.ts';

describe("eq's panel", () => {
  let plugin, panel;
  const handle = (band: number) => find(panel, `[data-handle="${band}"]`);
  const control = (id: string) => find(panel, `[data-parameter=${id}]`);
  const values = () => valuesOf(plugin.audioNode);
  const doubleClick = (position) => executeServerCommand('double-click', position);

  /** Where a frequency and a gain lie on the screen. */
  function positionOf(hz: number, db: number): [number, number] {
    const { left, top, width, height } = find(panel, '.picture').getBoundingClientRect();
    const x = left + (width * Math.log10(hz / 20)) / 3;
    return [Math.round(x), Math.round(top + (height * (30 - db)) / 60)];
  }

  async function drag(band: number, hz: number, db: number) {
    await sendMouse({ type: 'move', position: centreOf(handle(band)) });
    await sendMouse({ type: 'down' });
    await sendMouse({ type: 'move', position: positionOf(hz, db) });
    await sendMouse({ type: 'up' });
  }

  async function set(changes) {
    await plugin.audioNode.setState(stateOf(changes));
    await pause(0);
  }

  before(() => setViewport({ width: 800, height: 600 }));

  beforeEach(async () => {
    plugin = await (await offlineHost()).create('eq');
    panel = await mountPanel(plugin);
    await until(() => find(panel, '.line .stroke'));
  });

  afterEach(async () => {
    await resetMouse();
    panel.remove();
    plugin.audioNode.destroy();
  });

  it("drags a band's frequency and gain, changes nothing else, and shows its controls", async () => {
    const before = await values();
    await drag(3, 700, 9);
    const after = await values();
    expect(after.band3Frequency).to.be.closeTo(700, 8);
    expect(after.band3Gain).to.be.closeTo(9, 0.25);
    expect({ ...after, band3Frequency: 400, band3Gain: 0 }).to.deep.equal(before);
    expect(find(control('band3Gain'), '[role=slider]').ariaLabel).to.equal('Band 3 gain');
    expect(control('band1Gain')).to.be.undefined;
  });

  it("drags a cut's corner for its Q, and a notch only sideways", async () => {
    await set(bandValues({ type: 'Low cut', hz: 60, q: 1 }, { type: 'Notch', hz: 150 }));
    await drag(1, 60, 12);
    await drag(2, 250, -12);
    const after = await values();
    expect(after.band1Q).to.be.closeTo(3.98, 0.12);
    expect(after.band2Frequency).to.be.closeTo(250, 3);
    expect(after).to.include({ band1Gain: 0, band2Gain: 0, band2Q: 1 });
  });

  it('drags by touch in a scaled panel, and stops at the end of the range', async () => {
    panel.style.cssText = 'scale: 0.6; transform-origin: 0 0';
    await executeServerCommand('touch-path', [centreOf(handle(4)), positionOf(3000, 29)]);
    await until(async () => (await values()).band4Gain === 24);
    expect((await values()).band4Frequency).to.be.closeTo(3000, 60);
  });

  it('doubles Q in four notches of the wheel', async () => {
    await sendMouse({ type: 'move', position: centreOf(handle(5)) });
    for (let notch = 0; notch < 4; notch++) {
      const { band5Q } = await values();
      await executeServerCommand('wheel', -100);
      await until(async () => (await values()).band5Q > band5Q);
    }
    expect((await values()).band5Q).to.be.closeTo(2, 0.002);
  });

  it('adds a bell where it is double-clicked, and a cut at either end', async () => {
    await doubleClick(positionOf(2000, -12));
    await doubleClick(positionOf(25, -12));
    // No band is off now, so the nearest flat one is taken.
    await doubleClick(positionOf(17000, -12));
    const after = await values();
    expect(after.band7Frequency).to.be.closeTo(2000, 20);
    expect(after.band7Gain).to.be.closeTo(-12, 0.25);
    expect([after.band7On, after.band8On]).to.deep.equal([1, 1]);
    const types = [after.band7Type, after.band8Type, after.band6Type].map((index) => TYPES[index]);
    expect(types).to.deep.equal(['Bell', 'Low cut', 'High cut']);
    expect(control('band6Type')).to.exist;
  });

  it('says so, and changes nothing, when every band is in use', async () => {
    await set(bandValues(...TYPES.map((type, index) => ({ type, hz: 50 << index, gainDb: 3 }))));
    const before = await values();
    await doubleClick(positionOf(1000, 20));
    expect(await values()).to.deep.equal(before);
    expect(find(panel, '.notice').textContent).to.include('All eight bands are in use');
  });

  it('removes a band on a double click, and keeps its settings', async () => {
    await set({ band2Gain: 6 });
    await doubleClick(centreOf(handle(2)));
    expect(await values()).to.include({ band2On: 0, band2Gain: 6, band2Frequency: 150 });
    await sendMouse({ type: 'click', position: centreOf(handle(1)) });
    await until(() => !handle(2));
  });

  it('moves, narrows, removes and adds a band by keyboard', async () => {
    const press = async (...keys: string[]) => {
      for (const key of keys) await sendKeys({ press: key });
    };
    handle(5).focus();
    await press('Tab', 'ArrowUp', 'ArrowUp', 'End', 'PageUp');
    expect(handle(6).ariaValueText).to.equal('Bell, 20.0 kHz, 1.0 dB, Q 1.19');
    await press('Delete');
    expect(await values()).to.include({ band6On: 0, band6Frequency: 20000, band6Gain: 1 });
    await press(...Array(8).fill('Tab'), 'Enter', 'Tab', 'Space');
    expect((await values()).band8On).to.equal(1);
    expect(handle(8)).to.exist;
  });

  it('draws the spectra of what goes in and what comes out', async () => {
    const context = new AudioContext();
    const [groupId] = await initializeWamHost(context);
    const state = stateOf(bandValues({ hz: 2000, gainDb: 12 }));
    const playing = await (await loadPlugin('eq')).createInstance(groupId, context, state);
    const tone = new OscillatorNode(context, { frequency: 2000 });
    tone.connect(new GainNode(context, { gain: 0.01 })).connect(playing.audioNode);
    playing.audioNode.connect(context.destination);
    tone.start();
    const playingPanel = await mountPanel(playing);
    const tipOf = (name: string) =>
      find(playingPanel, '.picture')
        .curves.find((curve) => curve.name === name)
        .data.reduce((tip, point) => (point[1] > tip[1] ? point : tip), [0, -Infinity]);
    await until(() => Math.abs(tipOf('Out')[1] - tipOf('In')[1] - 12) < 0.05);
    expect(tipOf('Out')[0]).to.be.closeTo(2000, 80);
    await until(() => findAll(playingPanel, '.area .stroke').length === 1);
    playingPanel.remove();
    await context.close();
  });
});
