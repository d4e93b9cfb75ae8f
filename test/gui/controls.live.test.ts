import { executeServerCommand, resetMouse, sendKeys, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import '../../gui/controls/knob.ts';
import '../../gui/controls/selector.ts';
import '../../gui/controls/switch.ts';
import '../../gui/panel/frame.ts';
import { choice, number, toggle } from '../../shared-dsp/src/declaration/parameter.ts';
import { centreOf, find, until } from '../support/dom.ts';

const about = { label: 'Subject', description: 'Under test.' };
const percent = number({ ...about, min: 0, max: 100, defaultValue: 25, unit: '%' });
const frequency = number({
  ...about,
  min: 20,
  max: 20000,
  defaultValue: 1000,
  unit: 'Hz',
  taper: 'log',
});

let stage: HTMLElement;
let changes: number[];

async function mount(tag: string, properties: object, event = 'value-change') {
  const element: any = Object.assign(document.createElement(tag), properties);
  element.addEventListener(event, ({ detail }) => changes.push(detail));
  stage.append(element);
  await element.updateComplete;
  return element;
}

async function dragUp(element: Element, ...distances: number[]) {
  const [x, y] = centreOf(element);
  await sendMouse({ type: 'move', position: [x, y] });
  await sendMouse({ type: 'down' });
  for (const distance of distances)
    await sendMouse({ type: 'move', position: [x + 60, y - distance] });
  await sendMouse({ type: 'up' });
}

const click = (element: Element) => sendMouse({ type: 'click', position: centreOf(element) });

beforeEach(() => {
  changes = [];
  stage = document.body.appendChild(document.createElement('div'));
  stage.style.cssText = 'margin: 250px 40px; width: 720px; transform-origin: 0 0';
});

afterEach(async () => {
  stage.remove();
  await resetMouse();
});

describe('a knob', () => {
  const mountKnob = async (spec = percent, value = 50) => {
    const knob = await mount('ob-knob', { spec, value });
    return { knob, dial: find(knob, '[role=slider]') };
  };

  it('is a slider with a name and a spoken value, and fires nothing when set by code', async () => {
    const { knob, dial } = await mountKnob(frequency, 440);
    knob.value = 2500;
    await knob.updateComplete;
    expect(dial.getAttribute('aria-label')).to.equal('Subject');
    expect(dial.getAttribute('aria-valuetext')).to.equal('2.50 kHz');
    expect(changes).to.be.empty;
  });

  it('moves a quarter of its travel in 50 px, far outside itself, in a scaled and draggable host', async () => {
    stage.style.transform = 'scale(0.5)';
    stage.draggable = true;
    const { knob, dial } = await mountKnob();
    await dragUp(dial, 10, 30, 50);
    expect(knob.value).to.equal(75);
  });

  it('comes straight back from an end that it was dragged past', async () => {
    const { knob, dial } = await mountKnob();
    await dragUp(dial, 180, 160);
    expect(knob.value).to.equal(90);
  });

  it('moves a tenth as far with Shift', async () => {
    const { knob, dial } = await mountKnob();
    await sendKeys({ down: 'Shift' });
    await dragUp(dial, 100);
    await sendKeys({ up: 'Shift' });
    expect(knob.value).to.equal(55);
  });

  it('follows a finger, through a decade of frequency in a third of its travel', async () => {
    const { knob, dial } = await mountKnob(frequency, 200);
    const [x, y] = centreOf(dial);
    await executeServerCommand('touch-path', [
      [x, y],
      [x, y - 30],
      [x, y - 67],
    ]);
    expect(knob.value).to.be.closeTo(2000, 30);
  });

  it('resets on a double click', async () => {
    const { dial } = await mountKnob();
    await executeServerCommand('double-click', centreOf(dial));
    expect(changes).to.deep.equal([25]);
  });

  it('resets on a double tap', async () => {
    const { dial } = await mountKnob();
    await executeServerCommand('double-tap', centreOf(dial));
    await until(() => changes.length > 0);
    expect(changes).to.deep.equal([25]);
  });

  it('takes arrows, Page, Home and End, and keeps them from the host', async () => {
    const { dial } = await mountKnob();
    const seenByHost: string[] = [];
    stage.addEventListener('keydown', ({ key }) => seenByHost.push(key));
    dial.focus();
    for (const press of [
      'ArrowUp',
      'ArrowLeft',
      'PageUp',
      'PageDown',
      'Home',
      'ArrowDown',
      'End',
      'Space',
    ]) {
      await sendKeys({ press });
    }
    expect(changes).to.deep.equal([51, 50, 60, 50, 0, 100]);
    expect(seenByHost).to.deep.equal([' ']);
  });

  it('takes the wheel only with focus', async () => {
    const { dial } = await mountKnob();
    await sendMouse({ type: 'move', position: centreOf(dial) });
    const wheel = async () => {
      const arrived = new Promise((resolve) =>
        dial.addEventListener('wheel', resolve, { once: true }),
      );
      await Promise.all([executeServerCommand('wheel', -100), arrived]);
    };
    await wheel();
    expect(changes).to.be.empty;
    dial.focus();
    await wheel();
    expect(changes).to.deep.equal([51]);
  });

  it('takes typed text after Enter or a click on the readout', async () => {
    const { knob, dial } = await mountKnob(frequency, 440);
    dial.focus();
    await sendKeys({ press: 'Enter' });
    await sendKeys({ type: '2,5 kHz\n' });
    await click(find(knob, '[part=readout]'));
    await sendKeys({ type: '99k\n' });
    expect(changes).to.deep.equal([2500, 20000]);
    expect(knob.shadowRoot.activeElement).to.equal(dial);
  });

  it('says what it wants instead of unreadable text, and keeps its value on Escape', async () => {
    const { knob, dial } = await mountKnob(frequency, 440.44);
    dial.focus();
    await sendKeys({ type: '\nloud\n' });
    expect(find(knob, '[role=alert]').textContent).to.equal(
      'Type a value from 20.0 Hz to 20.0 kHz',
    );
    await sendKeys({ press: 'Escape' });
    // Nor does confirming the rounded readout round the value.
    await sendKeys({ type: '\n\n' });
    expect(changes).to.be.empty;
  });
});

describe('a switch', () => {
  it('toggles on a click and on Space', async () => {
    const button = find(await mount('ob-switch', { spec: toggle(about) }), '[role=switch]');
    await click(button);
    expect(button.getAttribute('aria-checked')).to.equal('true');
    await sendKeys({ press: 'Space' });
    expect(changes).to.deep.equal([1, 0]);
  });
});

describe('a selector', () => {
  it('steps by key, and then still follows its value', async () => {
    const spec = choice({ ...about, choices: ['A', 'B', 'C'], defaultChoice: 'A' });
    const selector = await mount('ob-selector', { spec });
    find(selector, 'select').focus();
    await sendKeys({ press: 'ArrowDown' });
    selector.value = 0;
    await selector.updateComplete;
    expect(find(selector, 'select').selectedIndex).to.equal(0);
    expect(changes).to.deep.equal([1]);
  });
});

describe('the panel frame', () => {
  it('shows preset names as text, and reports the one chosen', async () => {
    const frame = await mount(
      'ob-frame',
      { presetNames: ['<b>One</b>', 'Two'], presetIndex: 0 },
      'preset-change',
    );
    const menu = find(frame, 'select');
    expect(menu.selectedOptions[0].text).to.equal('<b>One</b>');
    menu.focus();
    await sendKeys({ press: 'ArrowDown' });
    expect(changes).to.deep.equal([1]);
  });

  it('meters both signals, and holds a clip light until it is pressed', async () => {
    const frame = await mount('ob-frame', {});
    frame.showPeaks([0.1, 0.01], [0.5, 1.2]);
    frame.showPeaks([0.1, 0.01], [0, 0]);
    await new Promise(requestAnimationFrame);
    expect(find(frame, '[aria-label="In level"]').getAttribute('aria-valuenow')).to.equal('-20');
    expect(find(frame, '[data-tip^="In clipped"]')).to.be.undefined;
    await click(find(frame, '[data-tip^="Out clipped"]'));
    expect(find(frame, '[data-tip^="Out clipped"]')).to.be.undefined;
  });
});
