import { expect } from 'chai';
import { DEFINITIONS } from '../../plugins/definitions.ts';
import { buttonOf, find, findAll, messageOf, mountPanel, press, until } from '../support/dom.ts';
import { automation, dataOf, offlineHost, stateOf, valuesOf } from '../support/host.ts';
import { controlChange, TOOLS } from '../support/panel-user.ts';
import type { Subject } from './subject.ts';

const onChannel3 = (controller, value, time?) => controlChange(controller, value, time, 3);

/** The tools that every panel has: undo, A/B, presets, locks and MIDI learn. */
export function toolsContract(subject: Subject) {
  const { id } = subject;
  const { lockedAtFirst: calibrationIds = [] } = DEFINITIONS[id];
  let host, plugin, node, panel, info, start;
  const menu = () => find(panel, 'select[aria-label=Preset]');
  const shownPreset = () => menu().selectedOptions[0].text;
  const control = () => find(panel, `[data-parameter=${info.id}]`);

  async function turn(key: string) {
    const dial = find(control(), '[role=slider]');
    for (const type of ['keydown', 'keyup'])
      dial.dispatchEvent(new KeyboardEvent(type, { key, bubbles: true, composed: true }));
    return valuesOf(node);
  }

  beforeEach(async () => {
    host = await offlineHost(48000);
    plugin = await host.create(id);
    node = plugin.audioNode;
    node.connect(host.context.destination);
    panel = await mountPanel(plugin);
    info = subject.parameters.find(({ id: name, type, defaultValue, minValue, maxValue }) => {
      const knob = find(panel, `[data-parameter=${name}]`);
      const isInside = defaultValue > minValue && defaultValue < maxValue;
      return (
        type === 'float' &&
        isInside &&
        knob?.checkVisibility() &&
        !knob.locked &&
        !calibrationIds.includes(name)
      );
    });
    start = await valuesOf(node);
  });

  afterEach(() => {
    panel.remove();
    node.destroy();
  });

  it("tells the host of the user's moves, and not of its own", async () => {
    const heard: any[] = [];
    node.addEventListener('wam-automation', ({ detail }) => heard.push(detail.data));
    await node.setParameterValues(dataOf({ bypass: 1 }));
    const moved = await turn('End');
    expect(heard).to.deep.include({ id: info.id, value: info.maxValue, normalized: false });
    heard.length = 0;
    await press(panel, 'Next preset');
    const changed = Object.entries(await valuesOf(node)).filter(([key, x]) => moved[key] !== x);
    expect(heard.map((data) => [data.id, data.value])).to.have.deep.members(changed);
  });

  it('undoes and redoes a move and a preset, in a new panel too, and leaves automation alone', async () => {
    const moved = await turn('End');
    await press(panel, 'Next preset', 'Next preset');
    const last = await valuesOf(node);
    panel.remove();
    plugin.destroyGui(panel);
    panel = await mountPanel(plugin);
    await press(panel, 'Undo', 'Undo');
    expect(await valuesOf(node)).to.eql(moved);
    await press(panel, 'Redo', 'Redo');
    expect(await valuesOf(node)).to.eql(last);
    node.scheduleEvents(automation('bypass', 1, 0));
    await host.context.startRendering();
    await press(panel, 'Undo', 'Undo', 'Undo');
    expect(await valuesOf(node)).to.eql({ ...start, bypass: 1 });
    expect(buttonOf(panel, 'Undo').ariaDisabled).to.equal('true');
  });

  it('compares A with B, and copies one to the other', async () => {
    const a = await turn('End');
    await press(panel, 'A/B, now on A');
    expect(await valuesOf(node)).to.eql(start);
    const b = await turn('Home');
    await press(panel, 'A/B, now on B');
    expect(await valuesOf(node)).to.eql(a);
    await press(panel, TOOLS, 'Copy A to B', 'A/B');
    expect(await valuesOf(node)).to.eql(a);
    await press(panel, 'Undo', 'Undo', 'A/B');
    expect(await valuesOf(node)).to.eql(b);
  });

  it('steps through the presets, and marks one that is changed', async () => {
    await press(panel, 'Next preset');
    const [name, values] = [shownPreset(), await valuesOf(node)];
    await press(panel, 'Next preset');
    expect(shownPreset()).not.to.equal(name);
    await press(panel, 'Previous preset');
    expect([shownPreset(), await valuesOf(node)]).to.eql([name, values]);
    await turn(values[info.id] === info.maxValue ? 'PageDown' : 'PageUp');
    expect(shownPreset()).to.equal(`* ${name}`);
    await press(panel, 'Undo');
    expect(shownPreset()).to.equal(name);
  });

  it('leaves a locked control alone in every preset, and keeps the lock in the state', async () => {
    await turn('End');
    await press(panel, TOOLS, 'Lock…');
    find(control(), '#pick').click();
    await press(panel, 'Done');
    const saved = JSON.parse(JSON.stringify(await node.getState()));
    expect(saved.locks).to.eql({ [info.id]: true });
    await node.setState(stateOf(start));
    expect(await node.getState()).not.to.have.property('locks');
    await node.setState(saved);
    for (let i = 1; i < menu().options.length; i++) {
      await press(panel, 'Next preset');
      expect((await valuesOf(node))[info.id]).to.equal(info.maxValue);
    }
  });

  it('learns a MIDI controller, which then works from the state with no panel', async () => {
    await press(panel, TOOLS, 'MIDI learn…');
    find(control(), '#pick').click();
    // A DAW's "all notes off" must not be learned.
    node.scheduleEvents(onChannel3(123, 0), onChannel3(21, 5));
    await host.context.startRendering();
    await until(() => messageOf(panel).includes('CC 21 on channel 3'));

    const other = await offlineHost(4800);
    const { audioNode } = await other.create(id, JSON.parse(JSON.stringify(await node.getState())));
    const heard: any[] = [];
    audioNode.addEventListener('wam-automation', ({ detail }) => heard.push(detail));
    const otherChannel = controlChange(21, 64, 0.04, 1);
    // The first move stays short of the value, and the second passes it and so picks it up.
    audioNode.scheduleEvents(onChannel3(21, 0, 0.005), onChannel3(21, 127, 0.01));
    audioNode.scheduleEvents(onChannel3(21, 0, 0.015), onChannel3(21, 127, 0.02));
    audioNode.scheduleEvents(onChannel3(22, 64, 0.03), otherChannel);
    audioNode.connect(other.context.destination);
    await other.context.startRendering();
    expect((await valuesOf(audioNode))[info.id]).to.equal(info.maxValue);
    expect(heard.map(({ time, data }) => [time, data.value])).to.eql([
      [0.01, info.maxValue],
      [0.015, info.minValue],
      [0.02, info.maxValue],
    ]);
  });

  it('marks a control for as long as automation moves it', async function () {
    // Firefox cannot pause an offline render.
    if (!host.context.suspend) this.skip();
    const mark = () => find(control(), '[aria-label=Automated]');
    expect(mark()).to.be.undefined;
    // A panel ignores its first poll, which holds what happened before it opened.
    await node.link.poll();
    const paused = host.context.suspend(0.5);
    node.scheduleEvents(automation(info.id, info.maxValue, 0.01));
    void host.context.startRendering();
    await paused;
    await until(mark);
    await until(() => !mark());
  });

  for (const widthPx of [720, 600, 400, 278]) {
    it(`crops nothing in a slot of ${widthPx} px, on either page`, async () => {
      const slot = document.body.appendChild(document.createElement('div'));
      slot.style.width = `${widthPx}px`;
      slot.append(panel);
      expect(panel.properties.dataWidth.value).to.equal(720);
      expect(panel.properties.dataHeight.value).to.equal(460);
      for (const next of [buttonOf(panel, 'More') && 'More', TOOLS, 'MIDI learn…', 'Done']) {
        if (next) await press(panel, next);
        const outer = panel.getBoundingClientRect();
        expect(outer.width).to.equal(widthPx);
        const cropped = findAll(panel, '[data-parameter], .picture, select, button, input')
          .filter((element) => element.checkVisibility())
          .filter((element) => {
            const { left, right, bottom } = element.getBoundingClientRect();
            return left < outer.left || right > outer.right || bottom > outer.bottom;
          });
        expect(cropped.map((element) => element.outerHTML)).to.be.empty;
      }
      slot.remove();
    });
  }
}
