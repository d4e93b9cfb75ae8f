import { expect } from 'chai';
import { find, findAll, mountPanel, pause, until } from '../support/dom.ts';
import { automation, offlineHost, stateOf } from '../support/host.ts';
import { observeChanges } from '../support/panel-checks.ts';
import type { Subject } from './subject.ts';

export function panelContract(subject: Subject) {
  const { id } = subject;
  let host, plugin, panel, info;
  const shown = (from = panel) =>
    Number(
      find(find(from, `[data-parameter=${info.id}]`), '[role=slider]').getAttribute(
        'aria-valuenow',
      ),
    );

  beforeEach(async () => {
    host = await offlineHost(48000);
    plugin = await host.create(id);
    plugin.audioNode.connect(host.context.destination);
    panel = await mountPanel(plugin);
    const onShow = ({ id: name, type }) =>
      type === 'float' && find(panel, `[data-parameter=${name}]`);
    info = subject.parameters.find(onShow);
  });

  afterEach(() => {
    panel.remove();
    plugin.audioNode.destroy();
  });

  it('has its final size as soon as it is appended, and fits in it', async () => {
    const fresh = await plugin.createGui();
    document.body.append(fresh);
    const { width, height, right, bottom } = fresh.getBoundingClientRect();
    expect([width, height]).to.deep.equal([720, 460]);
    await until(() => find(fresh, '[role=slider]'));
    expect(fresh.getBoundingClientRect()).to.include({ width, height });
    const outside = findAll(fresh, '[data-parameter], select, button').filter((element) => {
      const box = element.getBoundingClientRect();
      return box.right > right || box.bottom > bottom;
    });
    expect(outside.map((element) => element.outerHTML)).to.be.empty;
    fresh.remove();
  });

  it('follows state while suspended, and automation while running', async () => {
    await plugin.audioNode.setState(stateOf({ [info.id]: info.minValue }));
    await until(() => shown() === info.minValue);
    plugin.audioNode.scheduleEvents(automation(info.id, info.maxValue, 0.01));
    await plugin.audioNode.getState();
    await host.context.startRendering();
    await until(() => shown() === info.maxValue);
  });

  it('catches up when it is attached again', async () => {
    panel.remove();
    await plugin.audioNode.setState(stateOf({ [info.id]: info.maxValue }));
    document.body.append(panel);
    await until(() => shown() === info.maxValue);
  });

  it('does not redraw while nothing changes', async () => {
    // A panel renders once more 250 ms after a movement, such as the one in the tests above.
    await pause(400);
    const stop = observeChanges(panel);
    await pause(150);
    expect(stop().map(({ target }) => target.nodeName)).to.be.empty;
  });

  it('outlives destroy, and can then be destroyed itself', async () => {
    plugin.audioNode.destroy();
    const bypass = find(panel, 'button[role=switch]:not([aria-label])');
    bypass.click();
    await until(() => bypass.getAttribute('aria-checked') === 'true');
    plugin.destroyGui(panel);
    await plugin.audioNode.setState(stateOf({ bypass: 0 }));
    await pause(20);
    expect(bypass.getAttribute('aria-checked')).to.equal('true');
  });

  it('works from a second copy of the module', async () => {
    const source = await (await fetch(`/dist/${id}/index.js`)).blob();
    const { default: Copy } = await import(URL.createObjectURL(source));
    const other = await Copy.createInstance(host.groupId, host.context);
    const otherPanel = await mountPanel(other);
    await other.audioNode.setState(stateOf({ [info.id]: info.maxValue }));
    await plugin.audioNode.setState(stateOf({ [info.id]: info.minValue }));
    await until(() => shown(otherPanel) === info.maxValue && shown() === info.minValue);
    otherPanel.remove();
    other.audioNode.destroy();
  });

  it('names each preset once it is chosen', async () => {
    const menu = find(panel, 'select[aria-label=Preset]');
    expect(menu.options.length).to.be.above(4);
    for (let index = 1; index < menu.options.length; index++) {
      menu.selectedIndex = index;
      menu.dispatchEvent(new Event('change'));
      await plugin.audioNode.getState();
      // A value outside its range would have been clamped, and the menu would say "Custom".
      expect(menu.selectedIndex, menu.options[index].text).to.equal(index);
    }
  });
}
