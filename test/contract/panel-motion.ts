import { expect } from 'chai';
import { find, findAll, mountPanel, until } from '../support/dom.ts';
import { findVisible, nextFrames, observeChanges } from '../support/panel-checks.ts';
import { dataOf, offlineHost } from '../support/host.ts';
import type { Subject } from './subject.ts';

/** A busy machine can pause for so long that the panel takes the values to be at rest. */
const ATTEMPTS = 8;

/** What a panel does while numbers move, under automation or a drag. */
export function panelMotionContract(subject: Subject) {
  let node, panel;

  /** Sets every number to a share of its range, without waiting for the processor. */
  function moveTo(share: number) {
    const numbers = subject.parameters.filter(({ type }) => type === 'float');
    const values = Object.fromEntries(numbers.map((info) => [info.id, info.denormalize(share)]));
    void node.setParameterValues(dataOf(values));
  }

  async function moveFrom(share: number) {
    for (let step = 0; step < 3; step++) {
      moveTo(share + 0.003 * step);
      await nextFrames(1);
    }
  }

  beforeEach(async () => {
    const plugin = await (await offlineHost()).create(subject.id);
    node = plugin.audioNode;
    panel = await mountPanel(plugin);
  });

  afterEach(() => {
    panel.remove();
    node.destroy();
  });

  for (const size of ['compact', 'normal', 'large']) {
    it(`when ${size}, renders nothing and changes only canvases and ARIA while numbers move`, async () => {
      panel.size = size;
      let faults: string[] = [];
      panel.addController({ hostUpdated: () => faults.push('the panel rendered') });
      for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
        await moveFrom(0.61);
        faults = [];
        const stop = observeChanges(panel);
        await moveFrom(0.62);
        for (const { target, attributeName } of stop()) {
          // Text inside a canvas is for screen readers, and is not laid out.
          if (target.parentElement instanceof HTMLCanvasElement) continue;
          if (!/^(aria|data)-/.test(attributeName ?? ''))
            faults.push(
              `${attributeName ?? 'content'} of ${target.nodeName} in ${target.parentElement?.className}`,
            );
        }
        if (faults.length === 0) break;
      }
      expect([...new Set(faults)]).to.be.empty;
    });
  }

  it('draws the knobs that come into view, or change their size, while they move', async () => {
    await moveFrom(0.3);
    panel.size = 'large';
    const isSharp = (knob) => {
      const canvas = find(knob, 'canvas');
      return canvas?.width === Math.round(devicePixelRatio * canvas?.offsetWidth);
    };
    let share = 0.3;
    await until(async () => {
      await moveFrom((share = 0.7 - share));
      return findVisible(panel, '[data-parameter][size]').every(isSharp);
    });
  });

  it('keeps its knobs up to date while they move, and draws them as SVG and text at rest', async () => {
    await moveFrom(0.3);
    const values = await node.getParameterValues();
    const knobs = findVisible(panel, '[data-parameter][size]');
    const dialOf = (knob) => find(knob, '[role=slider]');
    for (const knob of knobs)
      expect(Number(dialOf(knob).getAttribute('aria-valuenow'))).to.equal(
        values[knob.dataset.parameter].value,
      );
    await until(() => knobs.every((knob) => findAll(knob, 'canvas').length === 0));
    for (const knob of knobs)
      expect(find(knob, '[part=readout]').textContent).to.equal(
        dialOf(knob).getAttribute('aria-valuetext'),
      );
  });
}
