import { expect } from 'chai';
import { find, messageOf, mountPanel, press, until } from '../support/dom.ts';
import { offlineHost, valuesOf } from '../support/host.ts';
import { accessibilityFaults, findVisible, isInside } from '../support/panel-checks.ts';
import { type Subject, withControllers } from './subject.ts';

/** The menu on every control. input.live.test.ts opens it with a real mouse, finger and keyboard. */
export function panelMenusContract(subject: Subject) {
  let node, panel, knob, id: string;
  const menu = () => panel.shadowRoot.querySelector('.menu');
  const labels = () => findVisible(menu(), '.label').map(({ textContent }) => textContent);

  async function openMenuOf(control: Element) {
    const init = { bubbles: true, composed: true, cancelable: true };
    const isLeftToBrowser = control.dispatchEvent(new MouseEvent('contextmenu', init));
    expect(isLeftToBrowser).to.be.false;
    await panel.updateComplete;
    await menu().updateComplete;
  }

  async function type(text: string) {
    const field = await until(() => find(menu(), 'input'));
    field.value = text;
    field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', composed: true }));
    await panel.updateComplete;
  }

  beforeEach(async () => {
    const plugin = await (await offlineHost()).create(subject.id);
    node = plugin.audioNode;
    panel = await mountPanel(plugin);
    knob = findVisible(panel, '[data-parameter][size]').find(({ locked }) => !locked);
    id = knob.dataset.parameter;
  });

  afterEach(() => {
    panel.remove();
    node.destroy();
  });

  for (const size of ['compact', 'large']) {
    it(`when ${size}, gives every control a menu that explains it and stays inside the panel`, async () => {
      panel.size = size;
      await panel.updateComplete;
      for (const control of findVisible(panel, '[data-parameter], [data-menu=bypass]')) {
        const parameter = control.dataset.parameter ?? 'bypass';
        const { label } = subject.parameters.find((info) => info.id === parameter);
        await openMenuOf(control);
        expect(find(menu(), '.heading b').textContent).to.equal(label);
        expect(find(menu(), '.heading p').textContent, label).to.match(/\.$/);
        expect(labels(), label).to.include.members([
          'Reset',
          'Type a value…',
          'Learn a controller',
          ...(parameter === 'bypass' ? [] : ['Lock against presets']),
        ]);
        expect(isInside(menu(), panel), label).to.be.true;
      }
      expect(await accessibilityFaults(panel)).to.be.empty;
    });
  }

  it('takes a typed value, refuses text that is none, and resets, each as a step of undo', async () => {
    const { min, max, defaultValue, format } = knob.spec;
    const target = defaultValue === max ? min : max;
    await openMenuOf(knob);
    await press(panel, 'Type a value');
    await type('loud');
    expect((await until(() => find(menu(), '[role=alert]'))).textContent).to.include(format(max));
    expect((await valuesOf(node))[id]).to.equal(defaultValue);
    await type(format(target));
    expect([(await valuesOf(node))[id], menu()]).to.eql([target, null]);

    await openMenuOf(knob);
    await press(panel, 'Reset');
    expect((await valuesOf(node))[id]).to.equal(defaultValue);
    await press(panel, 'Undo');
    expect((await valuesOf(node))[id]).to.equal(target);
  });

  it('locks and unlocks a control', async () => {
    for (const isLocked of [true, false]) {
      await openMenuOf(knob);
      await press(panel, 'Lock against presets');
      expect(knob.locked).to.equal(isLocked);
      expect((await node.getState()).locks?.[id] ?? false).to.equal(isLocked);
    }
  });

  it('forgets a controller, and listens for a new one', async () => {
    await node.setState(withControllers(subject.parameters));
    await openMenuOf(knob);
    await press(panel, 'Forget CC');
    const { midi } = await node.getState();
    expect(midi).not.to.have.property(id);
    expect(Object.keys(midi)).to.have.length(subject.parameters.length - 1);

    await openMenuOf(knob);
    expect(labels().join()).not.to.include('Forget');
    await press(panel, 'Learn a controller');
    expect(knob.picking).to.equal('listening');
    expect(messageOf(panel)).to.include(knob.spec.label);
  });
}
