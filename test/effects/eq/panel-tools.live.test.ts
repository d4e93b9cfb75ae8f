import { executeServerCommand, sendKeys, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import { TYPES } from '../../reference/eq/equalizer.ts';
import {
  buttonOf,
  centreOf,
  find,
  findAll,
  messageOf,
  pause,
  press,
  until,
} from '../../support/dom.ts';
import { doubleClick, dragMouse, pressKeys, usePanel } from './panel-driver.ts';
import { analogValues } from './support.ts';

describe("eq's panel", () => {
  const eq = usePanel();
  const { handle, values, positionOf, drag, set } = eq;
  const click = (element) => sendMouse({ type: 'click', position: centreOf(element) });
  const idsOf = (flag: string) => eq.plot().handles.flatMap((each) => (each[flag] ? each.id : []));

  async function chooseFromMenu(...labels: string[]) {
    const itemOf = (label) =>
      findAll(eq.panel, '[role^=menuitem]').find((item) =>
        item.textContent.trim().startsWith(label),
      );
    for (const label of labels) (await until(() => itemOf(label))).click();
    await pause(0);
  }

  describe('adds a band', () => {
    it('without touching one that is off for a comparison, while any is unused', async () => {
      await set({ band2Gain: 6, band2Q: 3, band2On: 0 });
      const bandTwo = async () =>
        Object.entries(await values()).filter(([id]) => id.startsWith('band2'));
      const before = await bandTwo();
      for (let added = 0; added < 7; added++)
        await doubleClick(positionOf(100 * 1.5 ** added, -12));
      expect(await bandTwo()).to.deep.equal(before);
      expect(eq.plot().handles.filter(({ y }) => y < -11)).to.have.length(7);
    });

    it('in place of one that is off when no other is left, and says so', async () => {
      await set(analogValues(...TYPES.map((_, index) => ({ hz: 50 << index, gainDb: 3 }))));
      await set({ band4On: 0 });
      const before = await values();
      await doubleClick(positionOf(3000, -12));
      expect((await values()).band4Frequency).to.be.closeTo(3000, 30);
      expect(messageOf(eq.panel)).to.include('Replaced band 4');
      await press(eq.panel, 'Undo');
      expect(await values()).to.deep.equal(before);
    });
  });

  describe('shows the band that was changed', () => {
    it('by Undo and Redo', async () => {
      await drag(3, 700, 9);
      await drag(5, 3000, -6);
      await click(handle(1));
      const shown: number[] = [];
      for (const name of ['Undo', 'Undo', 'Redo', 'Redo']) {
        await press(eq.panel, name);
        shown.push(...idsOf('selected'));
      }
      expect(shown).to.deep.equal([5, 3, 3, 5]);
      expect(eq.control('band5Gain')).to.exist;
    });

    it("by a host's setState, but not by its automation", async () => {
      const { audioNode } = eq.plugin;
      const state = await audioNode.getState();
      await drag(4, 700, 9);
      await click(handle(1));
      await audioNode.setState(state);
      await until(() => eq.control('band4Gain'));
      await audioNode.setParameterValues({ band6Gain: { value: 3 } });
      await press(eq.panel, 'Bypass');
      expect(idsOf('selected')).to.deep.equal([4]);
    });
  });

  it('marks a dynamic band, and puts a dot on More for a band that is not selected', async () => {
    expect(buttonOf(eq.panel, 'More').ariaLabel).not.to.include('changed');
    await set({ band5Gain: 2, band5Range: -9 });
    await click(handle(1));
    expect(buttonOf(eq.panel, 'More').ariaLabel).to.include('changed');
    expect(eq.plot().handles.flatMap(({ arrowToY }) => arrowToY ?? [])).to.deep.equal([-7]);
    expect(findAll(eq.panel, '.dynamic').map(({ ariaLabel }) => ariaLabel)).to.eql(['Edit band 5']);
    expect(handle(5).ariaValueText).to.include('dynamic range −9.0 dB');
  });

  describe('moves several bands together', () => {
    it('once a rectangle has caught them, as one step of undo', async () => {
      await set(analogValues({ type: 'Low cut', hz: 60, q: 1 }, { hz: 150, gainDb: 4 }));
      const before = await values();
      await dragMouse(positionOf(40, 12), positionOf(600, -6));
      expect(idsOf('grouped')).to.deep.equal([1, 2, 3]);
      await drag(3, 800, -6);
      const after = await values();
      for (const [n, hz] of [120, 300, 800].entries())
        expect(after[`band${n + 1}Frequency`] / hz).to.be.closeTo(1, 0.015);
      expect(after.band2Gain).to.be.closeTo(-2, 0.25);
      expect(after).to.include({ band1Q: 1, band4Frequency: 1000, band4Gain: 0 });
      await press(eq.panel, 'Undo');
      expect(await values()).to.deep.equal(before);
      await sendMouse({ type: 'click', position: positionOf(5000, -15) });
      expect(idsOf('grouped')).to.be.empty;
    });

    it('after clicks with Shift, until a band outside the group is dragged', async () => {
      await click(handle(2));
      await sendKeys({ down: 'Shift' });
      await click(handle(5));
      await sendKeys({ up: 'Shift' });
      expect(idsOf('grouped')).to.deep.equal([2, 5]);
      await drag(3, 400, 6);
      expect(await values()).to.include({ band2Gain: 0, band5Gain: 0 });
      expect(idsOf('grouped')).to.be.empty;
    });

    it('by keyboard, and keeps their spacing at the end of the range', async () => {
      handle(4).focus();
      await pressKeys('Enter', 'Tab', 'Enter', 'ArrowUp', 'End', 'PageUp');
      expect(await values()).to.include({ band4Frequency: 8000, band4Gain: 0.5, band4Q: 1.189 });
      expect(await values()).to.include({ band5Frequency: 20000, band5Gain: 0.5, band5Q: 1.189 });
      expect(handle(4).ariaValueText).to.include('grouped');
      await pressKeys('Delete');
      expect(await values()).to.include({ band3On: 1, band4On: 0, band5On: 0 });
      await pressKeys('Control+a');
      expect(idsOf('grouped')).to.deep.equal([1, 2, 3, 6]);
      await pressKeys('Escape');
      expect(idsOf('grouped')).to.be.empty;
    });
  });

  it('halves the Q of a bell or a cut as two fingers go twice as far apart', async () => {
    for (const type of ['Bell', 'Low cut'] as const) {
      await set(analogValues({ type, hz: 200, q: 2, gainDb: 6 }));
      const [x, y] = positionOf(200, 6);
      const frames = [60, 90, 120].map((spread) => [x, x + spread].map((at) => [at, y]));
      await executeServerCommand('touches', [[[x, y]], ...frames]);
      await until(async () => Math.abs((await values()).band1Q - 1) < 0.005);
      expect(await values()).to.include({ band1Frequency: 200, band1Gain: 6, band1Slope: 1 });
    }
  });

  it("sets the type, slope, channel and dynamics from a handle's menu", async () => {
    await sendMouse({ type: 'click', position: centreOf(handle(3)), button: 'right' });
    await chooseFromMenu('Type', 'High cut');
    handle(3).focus();
    await pressKeys('ContextMenu');
    await chooseFromMenu('Slope', '48 dB');
    await pressKeys('Shift+F10');
    await chooseFromMenu('Channel', 'Side');
    expect(handle(3).ariaValueText).to.equal('High cut, 400 Hz, 48 dB/oct, Q 0.71, Side');
    const [x, y] = centreOf(handle(5));
    const finger = {
      pointerType: 'touch',
      isPrimary: true,
      clientX: x,
      clientY: y,
      composed: true,
    };
    handle(5).dispatchEvent(new PointerEvent('contextmenu', { ...finger, cancelable: true }));
    await chooseFromMenu('Dynamics', 'Range', 'Type a value');
    await sendKeys({ type: '-6\n' });
    expect((await values()).band5Range).to.equal(-6);
  });

  it("resets a band, and locks or learns its values, from a handle's menu", async () => {
    await set({ model: 1, band2Gain: 3 });
    const before = await values();
    await set({ band3Type: 1, band3Gain: 5, band3Frequency: 90, band3Channel: 2, band3Range: 4 });
    const choose = async (...labels: string[]) => {
      await sendMouse({ type: 'click', position: centreOf(handle(3)), button: 'right' });
      await chooseFromMenu(...labels);
    };
    await choose('Reset band');
    expect(await values()).to.deep.equal(before);
    await choose('Gain', 'Lock');
    expect((await eq.plugin.audioNode.getState()).locks).to.deep.equal({ band3Gain: true });
    await choose('Frequency', 'Learn');
    expect(messageOf(eq.panel)).to.include('Band 3 frequency');
  });

  it('names each control with words that its automation label has, in every size', async () => {
    const info = await eq.plugin.audioNode.getParameterInfo();
    const seen = new Set<string>();
    for (const size of ['compact', 'normal', 'large']) {
      eq.panel.size = size;
      for (let n = 1; n <= 8; n++) {
        await set({ [`band${n}Type`]: TYPES.indexOf(size === 'large' ? 'Low cut' : 'Bell') });
        await press(eq.panel, `Edit band ${n}`);
        for (const { dataset, caption } of findAll(eq.panel, '[data-parameter]')) {
          expect(info[dataset.parameter].label.toLowerCase()).to.include(caption.toLowerCase());
          seen.add(dataset.parameter);
        }
      }
    }
    expect([...seen.add('bypass')]).to.have.members(Object.keys(info));
  });

  describe('solos a band', () => {
    let heard: number[];
    const button = () => find(eq.panel, '.solo');

    /** Presses and releases the button with times of its own, which the machine's load cannot change. */
    function pressButtonFor(ms: number) {
      for (const [type, value] of Object.entries({ pointerdown: 0, pointerup: ms }))
        button().dispatchEvent(
          Object.defineProperty(new PointerEvent(type), 'timeStamp', { value }),
        );
    }

    async function holdButton() {
      await click(handle(4));
      await sendMouse({ type: 'move', position: centreOf(button()) });
      await sendMouse({ type: 'down' });
      expect(heard).to.deep.equal([4]);
    }

    beforeEach(() => {
      heard = [];
      eq.panel.audition = (number: number) => heard.push(number);
    });

    it('while its button is held, and keeps that out of the state', async () => {
      const before = await eq.plugin.audioNode.getState();
      await holdButton();
      expect(button().ariaPressed).to.equal('true');
      expect(await eq.plugin.audioNode.getState()).to.deep.equal(before);
      await pause(450);
      await sendMouse({ type: 'up' });
      expect(heard).to.deep.equal([4, 0]);
    });

    it('from one click to the next, so that the mouse can sweep it, or another band', async () => {
      pressButtonFor(100);
      await drag(1, 300, 12);
      expect((await values()).band1Frequency).to.be.closeTo(300, 4);
      expect(heard).to.deep.equal([1]);
      await drag(5, 4000, 12);
      pressButtonFor(100);
      expect(heard).to.deep.equal([1, 5, 0]);
    });

    const INTERRUPTIONS = {
      'the pointer is cancelled': () =>
        button().dispatchEvent(new PointerEvent('pointercancel', { pointerId: 1 })),
      'the window loses the focus': () => window.dispatchEvent(new Event('blur')),
      'the panel is closed': () => eq.panel.remove(),
    };
    for (const [name, interrupt] of Object.entries(INTERRUPTIONS)) {
      it(`until ${name}`, async () => {
        await holdButton();
        interrupt();
        expect(heard.slice(0, 2)).to.deep.equal([4, 0]);
      });
    }

    it('while S is held on its handle, until the focus leaves, and from Space to Escape', async () => {
      handle(2).focus();
      await sendKeys({ down: 's' });
      await pressKeys('ArrowRight');
      expect(heard).to.deep.equal([2]);
      await sendKeys({ up: 's' });
      await sendKeys({ down: 's' });
      handle(2).blur();
      await sendKeys({ up: 's' });
      expect(heard).to.deep.equal([2, 0, 2, 0]);
      button().focus();
      await pressKeys('Space');
      expect(heard.slice(4)).to.deep.equal([2]);
      await pressKeys('Escape');
      expect(heard.slice(4)).to.deep.equal([2, 0]);
    });
  });
});
