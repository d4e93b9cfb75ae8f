import { expect } from 'chai';
import { find, messageOf, mountPanel, press, until } from '../support/dom.ts';
import { dataOf, offlineHost, valuesOf } from '../support/host.ts';
import { TOOLS } from '../support/panel-user.ts';

const FIXTURE = await (await fetch('/test/fixtures/states/presets-v1.json')).text();
const [RELEASED] = JSON.parse(FIXTURE).presets;
const source = await (await fetch('/dist/ts808/index.js')).blob();

describe("the user's presets", () => {
  let node, panel;
  const realSetItem = Storage.prototype.setItem;

  /** A new copy of the module remembers nothing, as after a reload. */
  async function open(state?) {
    panel?.remove();
    const { context, groupId } = await offlineHost();
    const { default: Plugin } = await import(URL.createObjectURL(source));
    const plugin = await Plugin.createInstance(groupId, context, state);
    node = plugin.audioNode;
    panel = await mountPanel(plugin);
  }

  const ownOptions = () => [...(find(panel, 'optgroup[label="Your presets"]')?.children ?? [])];
  const ownNames = () => ownOptions().map(({ text }: any) => text);

  async function name(text: string, button: string) {
    await press(panel, TOOLS);
    const field = find(panel, '[aria-label="Preset name"]');
    field.value = text;
    field.dispatchEvent(new Event('input'));
    await until(() => !find(panel, '[role=dialog] button').disabled);
    await press(panel, button);
  }

  function choose(wanted: string) {
    const option: any = ownOptions().find(({ text }: any) => text === wanted);
    option.selected = true;
    option.closest('select').dispatchEvent(new Event('change'));
    return valuesOf(node);
  }

  async function importFile(content: BlobPart) {
    await press(panel, TOOLS);
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], 'mine.json'));
    const chooser = find(panel, '[type=file]');
    chooser.files = transfer.files;
    chooser.dispatchEvent(new Event('change'));
    await until(() => !find(panel, '[role=dialog]'));
    return until(() => messageOf(panel));
  }

  beforeEach(async () => {
    localStorage.clear();
    await open();
  });

  afterEach(() => {
    Storage.prototype.setItem = realSetItem;
    panel.remove();
    localStorage.clear();
  });

  it('are saved, renamed and deleted, and survive a reload', async () => {
    await node.setParameterValues(dataOf({ drive: 9.5 }));
    await name('<i>Mine</i>', 'Save');
    await name('Other', 'Save');
    await name('<i>Mine</i>', 'Rename');
    expect(messageOf(panel)).to.include('already');
    await name('Best', 'Rename');
    await open();
    expect(ownNames()).to.eql(['<i>Mine</i>', 'Best']);
    expect(await choose('Best')).to.include({ drive: 9.5 });
    await press(panel, TOOLS, 'Delete');
    expect(await valuesOf(node)).to.include({ drive: 9.5 });
    await open();
    expect(ownNames()).to.eql(['<i>Mine</i>']);
    expect(await node.getState()).not.to.have.property('userPresets');
  });

  it('travel in the state when the host forbids storage', async () => {
    Storage.prototype.setItem = () => {
      throw new DOMException('No storage here.', 'SecurityError');
    };
    await node.setParameterValues(dataOf({ tone: 1.5 }));
    await name('Kept', 'Save');
    expect(messageOf(panel)).to.include('kept in the project');
    await node.setParameterValues(dataOf({ tone: 9 }));
    await open(JSON.parse(JSON.stringify(await node.getState())));
    expect(await choose('Kept')).to.include({ tone: 1.5 });
  });

  it('of format 1 open from storage, beside one that is damaged, and leave locks alone', async () => {
    localStorage.setItem(`outboard.preset.ts808.${RELEASED.name}`, FIXTURE);
    localStorage.setItem('outboard.preset.ts808.broken', '{"format":');
    await open();
    expect(await choose(RELEASED.name)).to.include(RELEASED.values);
    await open({ parameterValues: {}, locks: { input: true, oversampling: true } });
    expect(await choose(RELEASED.name)).to.include({
      ...RELEASED.values,
      input: 0,
      oversampling: 1,
    });
    expect(localStorage).to.have.length(2);
  });

  it('come back from an exported file, and replace none of the same name', async () => {
    await node.setParameterValues(dataOf({ drive: 1.25 }));
    await name(RELEASED.name, 'Save');
    const { click } = HTMLAnchorElement.prototype;
    const exported = new Promise<Response>((resolve) => {
      HTMLAnchorElement.prototype.click = function () {
        HTMLAnchorElement.prototype.click = click;
        resolve(fetch(this.href));
      };
    });
    await press(panel, TOOLS, 'Export all', TOOLS, 'Delete');
    const utf16 = Uint16Array.from(`\ufeff${FIXTURE}`, (letter) => letter.charCodeAt(0));
    await importFile(utf16);
    expect(await valuesOf(node)).to.include({ drive: 8.25 });
    await importFile(await (await exported).blob());
    expect(await valuesOf(node)).to.include({ drive: 1.25 });
    expect(ownNames()).to.eql([RELEASED.name, `${RELEASED.name} 2`]);
  });

  it('are refused with the cause if their file is unreadable, and none is imported', async () => {
    const before = await valuesOf(node);
    const cases: [string, RegExp][] = [
      ['', /is empty/],
      [FIXTURE.slice(0, 90), /cannot be read as JSON/],
      ['[1]', /not a file of presets/],
      [JSON.stringify(await node.getState()), /settings, not presets/],
      [FIXTURE.replace('"version": 1', '"version": 2'), /version 2/],
      [FIXTURE.replace('ts808', 'plate'), /for “plate”, not for TS808/],
      [FIXTURE.replace('8.25', '82.5'), /drive to 82.5.*0 to 10/],
      [FIXTURE.replace('8.25', 'null'), /drive to null/],
      [FIXTURE.replace('"tone"', '"fuzz"'), /“fuzz”/],
      [' '.repeat(5e6), /over 4 MB/],
    ];
    for (const [content, cause] of cases)
      expect(await importFile(content))
        .to.match(cause)
        .and.include('“mine.json”');
    expect([ownNames(), await valuesOf(node)]).to.eql([[], before]);
  });
});
