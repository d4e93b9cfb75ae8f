import { expect } from 'chai';
import { buttonOf, find, mountPanel, press, until } from '../support/dom.ts';
import {
  croppedIn,
  findVisible,
  isInside,
  nextFrames,
  overlappingIn,
} from '../support/panel-checks.ts';
import { offlineHost, stateOf } from '../support/host.ts';
import type { Subject } from './subject.ts';

const SIZES = { compact: [264, 380], normal: [720, 460], large: [1080, 690] };
/** The EQ shows one band's controls at a time, and Slope in place of Gain for a cut. */
const BAND_BUTTONS = 'button[aria-label^="Edit band"]';

export function panelSizesContract(subject: Subject) {
  let host, plugin, node, panel, slot: HTMLElement;
  const measured = (of = panel) => {
    const { width, height } = of.getBoundingClientRect();
    return [width, height];
  };
  const reported = ({ properties } = panel) => [
    properties.dataWidth.value,
    properties.dataHeight.value,
  ];

  /** Calls `visit` on the first page, and again on the page behind More if there is one. */
  async function onEachPage(visit: () => unknown) {
    await nextFrames();
    await visit();
    if (!buttonOf(panel, 'More controls')) return;
    await press(panel, 'More controls');
    await visit();
    await press(panel, 'More controls');
  }

  beforeEach(async () => {
    host = await offlineHost();
    plugin = await host.create(subject.id);
    node = plugin.audioNode;
    panel = await mountPanel(plugin);
    slot = document.body.appendChild(document.createElement('div'));
    slot.style.width = '1200px';
    slot.append(panel);
  });

  afterEach(() => {
    slot.remove();
    node.destroy();
  });

  it('takes the size that the user chooses, tells the host, and opens at that size again', async () => {
    const heard: unknown[] = [];
    slot.addEventListener('outboard-resize', ({ detail }: any) => heard.push(detail));
    expect(await node.getState()).not.to.have.property('panelSize');
    await press(panel, 'Panel size', 'Compact');
    expect([measured(), reported()]).to.eql([SIZES.compact, SIZES.compact]);
    expect(heard).to.eql([{ size: 'compact', width: 264, height: 380 }]);

    const copy = await host.create(subject.id, JSON.parse(JSON.stringify(await node.getState())));
    const reopened = await copy.createGui();
    expect(reported(reopened)).to.eql(SIZES.compact);
    expect(measured(slot.appendChild(reopened))).to.eql(SIZES.compact);
    await node.setState({ ...(await node.getState()), panelSize: 'large' });
    expect([measured(), panel.getAttribute('size')]).to.eql([SIZES.large, 'large']);
    copy.audioNode.destroy();
  });

  it('takes the size that the host sets, at once, and refuses one that does not exist', async () => {
    panel.setAttribute('size', 'large');
    expect([measured(), reported()]).to.eql([SIZES.large, SIZES.large]);
    expect(() => (panel.size = 'tiny')).to.throw('compact, normal or large');
    expect((await node.getState()).panelSize).to.equal('large');
  });

  it('shows three to five controls, the preset and Bypass when compact, with no scrolling', async () => {
    panel.size = 'compact';
    await nextFrames();
    const controls = findVisible(panel, '[data-parameter]:not([data-parameter=bypass])');
    expect(controls.length).to.be.within(3, 5);
    expect(findVisible(panel, 'select[aria-label=Preset]')).to.have.length(1);
    expect(buttonOf(panel, 'Bypass')).to.exist;
    const view = find(find(panel, '.frame'), '.view');
    expect(view.scrollHeight).to.equal(view.clientHeight);
  });

  it('scrolls a compact panel to the controls that More adds', async () => {
    panel.size = 'compact';
    await nextFrames();
    const shown = () => findVisible(panel, '[data-parameter]:not([data-parameter=bypass])');
    const before = shown().map(({ dataset }) => dataset.parameter);
    await press(panel, 'More controls');
    const view = find(find(panel, '.frame'), '.view');
    const isAdded = ({ dataset }) => !before.includes(dataset.parameter);
    await until(() => shown().some((control) => isAdded(control) && isInside(control, view)));
  });

  for (const [size, dimensions] of Object.entries(SIZES)) {
    it(`when ${size}, crops and covers nothing, and explains every control`, async () => {
      panel.size = size;
      await onEachPage(async () => {
        expect(measured()).to.eql(dimensions);
        expect(croppedIn(panel), 'cropped').to.be.empty;
        expect(overlappingIn(panel), 'overlapping').to.be.empty;
        for (const { dataset, spec } of findVisible(panel, '[data-parameter]'))
          expect(dataset.tip, dataset.parameter).to.include(spec.description);
      });
    });

    it(`when ${size}, has a control for every parameter`, async () => {
      panel.size = size;
      const unseen = new Set(subject.parameters.map(({ id }) => id));
      unseen.delete('bypass');
      const note = () =>
        findVisible(panel, '[data-parameter]').forEach(({ dataset }) =>
          unseen.delete(dataset.parameter),
        );
      // A control may appear only in some modes, so all the choices are stepped through together.
      const choices = subject.parameters.filter(({ type }) => type === 'choice');
      await onEachPage(async () => {
        for (let step = 0; step < 8 && unseen.size > 0; step++) {
          const entries = choices.map(({ id, maxValue }) => [id, step % (maxValue + 1)]);
          await node.setState({ ...stateOf(Object.fromEntries(entries)), panelSize: size });
          note();
          for (const button of findVisible(panel, BAND_BUTTONS)) {
            button.click();
            await panel.updateComplete;
            note();
          }
        }
      });
      expect([...unseen]).to.be.empty;
    });
  }

  it('falls back to the normal layout when it is large in a slot too narrow for that', async () => {
    panel.size = 'large';
    await until(() => find(panel, '.surface.large'));
    for (const widthPx of [900, 360]) {
      slot.style.width = `${widthPx}px`;
      await until(() => find(panel, '.surface.normal'));
      await onEachPage(() => expect(croppedIn(panel), `cropped at ${widthPx} px`).to.be.empty);
    }
    slot.style.width = '1200px';
    await until(() => find(panel, '.surface.large'));
  });

  // WAM Studio's pedalboard does this.
  it('wraps its rows in a slot of 278 px, and crops and covers nothing', async () => {
    slot.style.width = '278px';
    await onEachPage(() => {
      expect(measured()[0]).to.equal(278);
      expect([...croppedIn(panel), ...overlappingIn(panel)]).to.be.empty;
    });
  });

  /** Does what the WAC 2022 PedalBoard does to a panel that it has just appended. Returns the scale. */
  function wrapAsPedalboard() {
    slot.append(panel);
    const scale = 200 / panel.offsetHeight;
    slot.style.cssText = `width: fit-content; transform-origin: 0 0; transform: scale(${scale})`;
    slot.style.width = `${slot.getBoundingClientRect().width}px`;
    return scale;
  }

  it('fits a scaled wrapper that was measured just before a saved size was restored', async () => {
    panel.size = 'compact';
    const saved = { ...(await node.getState()), panelSize: 'normal' };
    const scale = wrapAsPedalboard();
    await node.setState(saved);
    await until(() => panel.offsetWidth === 720 && Math.abs(measured()[0] - 264 * scale) < 1);
    expect(measured()[1]).to.be.below(200);
  });

  it('stays whole in a wrapper that is scaled and then given the scaled width', async () => {
    const scale = wrapAsPedalboard();
    const fills = () =>
      Math.abs(measured()[0] - 720 * scale) < 1 && Math.abs(measured()[1] - 200) < 1;
    await until(fills);
    expect(croppedIn(panel)).to.be.empty;
    panel.size = 'large';
    await until(fills);

    // A slot that is narrow in its own right, although it is scaled too.
    panel.size = 'normal';
    slot.style.width = '500px';
    await until(() => panel.offsetWidth === 500);
    expect(measured()[0]).to.be.closeTo(500 * scale, 1);
    expect(croppedIn(panel)).to.be.empty;
  });
}
