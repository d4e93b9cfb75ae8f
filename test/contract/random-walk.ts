import { expect } from 'chai';
import { buttonOf, findAll, mountPanel, pause, press } from '../support/dom.ts';
import { offlineHost, valuesOf } from '../support/host.ts';
import { seededRandom } from '../support/signals.ts';
import { onAudioThread } from '../support/worklet.ts';
import type { Subject } from './subject.ts';

const STEPS = 150;
const KEYS = ['ArrowUp', 'ArrowLeft', 'PageUp', 'PageDown', 'Home', 'End', 'Delete'];
const BUTTONS = ['Next preset', 'Previous preset', 'Undo', 'Undo', 'Redo', 'A/B', 'Bypass', 'More'];
const FROM_USER = { bubbles: true, composed: true, cancelable: true };

/** The things that a user can do to a panel. Each picks its own target at random. */
function moves(panel, random: () => number) {
  const pick = (items: any[]) => items[Math.floor(random() * items.length)];
  const any = (selector) => pick(findAll(panel, selector).filter((each) => each.checkVisibility()));
  const type = (target, init) => {
    for (const name of ['keydown', 'keyup'])
      target.dispatchEvent(new KeyboardEvent(name, { ...FROM_USER, ...init }));
  };
  return [
    function drag() {
      const slider = any('[role=slider]');
      // Only a real pointer can be captured.
      slider.setPointerCapture = () => undefined;
      for (const name of ['down', 'move', 'move', 'move', 'up']) {
        const [clientX, clientY] = [300 * random(), 300 * random()];
        slider.dispatchEvent(
          new PointerEvent(`pointer${name}`, { ...FROM_USER, clientX, clientY }),
        );
      }
    },
    () => type(any('[role=slider]'), { key: pick(KEYS) }),
    () => type(any('[role=slider]'), { key: 'z', ctrlKey: true, shiftKey: random() < 0.4 }),
    () => any('[role=slider]').dispatchEvent(new MouseEvent('dblclick', FROM_USER)),
    function choose() {
      const menu = any('select');
      pick([...menu.options].filter(({ disabled }) => !disabled)).selected = true;
      menu.dispatchEvent(new Event('change'));
    },
    () => any('button[role=switch], button[aria-pressed]').click(),
    () => buttonOf(panel, pick(BUTTONS))?.click(),
    () => buttonOf(panel, pick(BUTTONS))?.click(),
    () => press(panel, 'Presets and tools', 'Copy'),
    () => (panel.remove(), document.body.append(panel)),
  ];
}

export function randomWalkContract({ id }: Subject) {
  for (const seed of [1, 2]) {
    it(`agrees with its node and its state after walk ${seed}, and undoes all of it`, async () => {
      const host = await offlineHost();
      const plugin = await host.create(id);
      const node = plugin.audioNode;
      const start = await node.getState();
      const heard = await valuesOf(node);
      node.addEventListener(
        'wam-automation',
        ({ detail: { data } }) => (heard[data.id] = data.value),
      );
      const random = seededRandom(seed);
      let panel = await mountPanel(plugin);
      for (let step = 0; step < STEPS; step++) {
        const all = moves(panel, random);
        await all[Math.floor(random() * all.length)]();
        await panel.updateComplete;
        if (random() > 0.02) continue;
        panel.remove();
        plugin.destroyGui(panel);
        panel = await mountPanel(plugin);
      }

      const values = await valuesOf(node);
      await pause(0);
      expect(await node.getState()).not.to.eql(start);
      expect(heard, 'what the host was told').to.eql(values);
      for (const { dataset, value } of findAll(panel, '[data-parameter]'))
        expect(value, dataset.parameter).to.equal(values[dataset.parameter]);
      const playing = await onAudioThread(host, plugin, (processor) =>
        processor.getParameterValues(),
      );
      const copy = (await host.create(id, JSON.parse(JSON.stringify(await node.getState()))))
        .audioNode;
      expect(await copy.getParameterValues()).to.eql(playing);

      const undo = buttonOf(panel, 'Undo');
      for (let step = 0; step < STEPS; step++) undo.click();
      expect(await node.getState()).to.eql(start);
      panel.remove();
      for (const each of [node, copy]) each.destroy();
    });
  }
}
