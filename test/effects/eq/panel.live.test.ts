import { executeServerCommand, sendKeys, sendMouse } from '@web/test-runner-commands';
import { initializeWamHost } from '@webaudiomodules/sdk';
import { expect } from 'chai';
import { TYPES } from '../../reference/eq/equalizer.ts';
import { centreOf, find, messageOf, mountPanel, until } from '../../support/dom.ts';
import { loadPlugin, stateOf } from '../../support/host.ts';
import { doubleClick, pressKeys, usePanel } from './panel-driver.ts';
import { bandValues } from './support.ts';

describe("eq's panel", () => {
  const eq = usePanel();
  const { handle, control, values, positionOf, drag, set, choose } = eq;

  it("drags a band's frequency and gain, changes no other band, and shows its controls", async () => {
    const before = await values();
    await drag(3, 700, 9);
    const after = await values();
    expect(after.band3Frequency).to.be.closeTo(700, 8);
    expect(after.band3Gain).to.be.closeTo(9, 0.25);
    expect({ ...after, band3Frequency: 400, band3Gain: 0, model: 0 }).to.deep.equal(before);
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
    eq.panel.style.cssText = 'scale: 0.6; transform-origin: 0 0';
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
    expect(messageOf(eq.panel)).to.include('All eight bands are in use');
  });

  it('removes a band on a double click, and keeps its settings', async () => {
    await set({ band2Gain: 6 });
    await doubleClick(centreOf(handle(2)));
    expect(await values()).to.include({ band2On: 0, band2Gain: 6, band2Frequency: 150 });
    await sendMouse({ type: 'click', position: centreOf(handle(1)) });
    await until(() => !handle(2));
  });

  it('moves, narrows, removes and adds a band by keyboard', async () => {
    handle(5).focus();
    await pressKeys('Tab', 'ArrowUp', 'ArrowUp', 'End', 'PageUp');
    expect(handle(6).ariaValueText).to.equal('Bell, 20.0 kHz, 1.0 dB, Q 1.19');
    await pressKeys('Delete');
    expect(await values()).to.include({ band6On: 0, band6Frequency: 20000, band6Gain: 1 });
    await pressKeys(...Array(8).fill('Tab'), 'Enter', 'Tab', 'Space');
    expect((await values()).band8On).to.equal(1);
    expect(handle(8)).to.exist;
  });

  it('lifts the treble on a double click high up above the line', async () => {
    await doubleClick(positionOf(16000, 6));
    const after = await values();
    expect(TYPES[after.band7Type]).to.equal('High shelf');
    expect(after.band7Gain).to.be.closeTo(6, 0.25);
  });

  it('starts a bell that becomes a cut or a shelf with no bump, and keeps Q between cuts', async () => {
    const qAfter = async (from, to) => {
      await set(bandValues({ type: from, hz: 100, gainDb: 3, q: 4 }));
      await choose(control('band1Type'), to);
      return (await values()).band1Q;
    };
    expect(await qAfter('Bell', 'Low cut')).to.equal(0.707);
    expect(await qAfter('Bell', 'High shelf')).to.equal(0.707);
    expect(await qAfter('Low cut', 'High cut')).to.equal(4);
    expect(await qAfter('Bell', 'Notch')).to.equal(4);
  });

  it("steps a cut's slope by the wheel, adding up a trackpad's fractions", async () => {
    await set(bandValues({ type: 'Low cut', hz: 100, q: 0.707 }));
    await sendMouse({ type: 'move', position: centreOf(handle(1)) });
    for (const deltaY of [-100, -50, -50, -25]) await executeServerCommand('wheel', deltaY);
    await until(() => handle(1).ariaValueText === 'Low cut, 100 Hz, 24 dB/oct, Q 0.71');
    expect(await values()).to.include({ band1Slope: 3, band1Q: 0.707 });
    expect(find(control('band1Slope'), 'select').value).to.equal('24 dB');
  });

  it('shows and drags bands where Shift has put them, and reads out the note', async () => {
    await set({ ...bandValues({ hz: 220, gainDb: 3, q: 2 }), shift: 1 });
    expect(find(eq.panel, '.picture').handles[0].readout).to.equal('440 Hz · A4 · 3.0 dB · Q 2.00');
    await drag(1, 1000, 3);
    expect((await values()).band1Frequency).to.be.closeTo(500, 6);
    await set({ band1Frequency: 500 });
    expect(find(eq.panel, '.picture').handles[0].readout).to.include('1.00 kHz · B5 +21¢');
  });

  it('zooms to the range that is chosen, and widens for a band that grows past it', async () => {
    await choose(find(eq.panel, '.corner'), '±6 dB');
    await drag(3, 400, 12);
    expect((await values()).band3Gain).to.be.closeTo(3, 0.1);
    await set({ band3Gain: 10 });
    expect(find(eq.panel, '.corner select').value).to.equal('±12 dB');
    expect(find(eq.panel, '.picture').yAxis.max).to.equal(15);
  });

  describe('moves to Analog', () => {
    const undo = () => find(eq.panel, '[data-action=undo]').click();

    it('with the first edit of a flat EQ, says so, and undoes both in one step', async () => {
      const before = await values();
      await drag(3, 700, 9);
      expect(find(control('model'), 'select').value).to.equal('Analog');
      expect(messageOf(eq.panel)).to.include('Analog');
      undo();
      expect(await values()).to.deep.equal(before);
      expect(messageOf(eq.panel)).not.to.include('Analog');
    });

    it('not while a band is heard, nor for Output', async () => {
      find(control('output'), '[role=slider]').focus();
      await sendKeys({ press: 'ArrowUp' });
      await set({ band1Gain: 1 });
      await drag(3, 700, 9);
      expect((await values()).model).to.equal(0);
    });

    it('not once the user has chosen Dattorro, even on a new panel', async () => {
      for (const model of ['Analog', 'Dattorro']) await choose(control('model'), model);
      eq.panel.remove();
      eq.panel = await mountPanel(eq.plugin);
      await drag(3, 700, 9);
      expect((await values()).band3Gain).to.be.above(8);
      expect((await values()).model).to.equal(0);
    });
  });

  it("moves a dynamic band's curve with its gain", async () => {
    const context = new AudioContext();
    const [groupId] = await initializeWamHost(context);
    const state = stateOf(bandValues({ hz: 2000, rangeDb: -12, thresholdDb: -29 }));
    const playing = await (await loadPlugin('eq')).createInstance(groupId, context, state);
    const tone = new OscillatorNode(context, { frequency: 2000 });
    tone.connect(new GainNode(context, { gain: 0.1 })).connect(playing.audioNode);
    playing.audioNode.connect(context.destination);
    tone.start();
    const playingPanel = await mountPanel(playing);
    const dipDb = () =>
      Math.min(
        ...find(playingPanel, '.picture')
          .curves.at(-1)
          .data.map(([, db]) => db),
      );
    await until(() => Math.abs(dipDb() + 6) < 0.15);
    tone.stop();
    await until(() => dipDb() === 0);
    playingPanel.remove();
    await context.close();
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
    playingPanel.remove();
    await context.close();
  });
});
