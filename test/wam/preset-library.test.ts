/** How the user's presets are protected and shared. user-presets.test.ts has saving, files and formats. */
import { expect } from 'chai';
import { buttonOf, find, until } from '../support/dom.ts';
import { stateOf } from '../support/host.ts';
import { carriedPresets, clearUserPresets, PanelUser, TOOLS } from '../support/panel-user.ts';

describe("the user's preset library", () => {
  let user: PanelUser;
  const question = () => find(user.panel, '[role=alertdialog]')?.ariaLabel;

  async function driveOf(name: string) {
    await user.choosePreset(name);
    return (await user.values()).drive;
  }

  beforeEach(async () => {
    user = await PanelUser.open('ts808');
    await user.drag('drive', 1);
    await user.namePreset('My lead', 'Save');
    await user.drag('drive', 2);
  });

  afterEach(() => {
    user.close();
    clearUserPresets();
  });

  it('asks before it saves over a preset, also if the names differ only in spaces', async () => {
    for (const name of ['My lead', ' My   lead ', 'My\u00a0lead']) {
      await user.namePreset(name, 'Save');
      expect(question()).to.equal('Save over “My lead”?');
      await user.press('Cancel', TOOLS);
    }
    expect(await driveOf('My lead')).to.equal(1);
  });

  it('does not take a second Enter for a yes', async () => {
    await user.namePreset('My lead');
    const enter = new KeyboardEvent('keydown', { key: 'Enter', bubbles: true, composed: true });
    const field = find(user.panel, '[aria-label="Preset name"]');
    field.dispatchEvent(enter);
    await until(() => field.getRootNode().activeElement === buttonOf(user.panel, 'Cancel'));
    field.dispatchEvent(enter);
    expect(await driveOf('My lead')).to.equal(1);
  });

  it('replaces a preset when told to, and can bring the old one back beside it', async () => {
    await user.namePreset('My lead', 'Save', 'Replace', TOOLS, 'Bring back');
    expect(user.message).to.equal('Brought back “My lead” as “My lead 2”.');
    expect([await driveOf('My lead'), await driveOf('My lead 2')]).to.eql([2, 1]);
  });

  it('brings a deleted preset back from the message', async () => {
    await user.press(TOOLS, 'Delete');
    expect(user.userPresetNames).to.be.empty;
    await user.press('Bring back');
    expect(await driveOf('My lead')).to.equal(1);
  });

  it('brings back any of the deleted presets, after a reload too', async () => {
    await user.press(TOOLS, 'Delete');
    await user.namePreset('Other', 'Save', TOOLS, 'Delete');
    user.close();
    const source = await (await fetch('/dist/ts808/index.js')).blob();
    user = await PanelUser.open((await import(URL.createObjectURL(source))).default);
    await user.press(TOOLS);
    await user.select('Deleted presets', 'My lead');
    await user.press('Bring back', TOOLS);
    expect(user.userPresetNames).to.eql(['My lead']);
    expect(find(user.panel, '[aria-label="Deleted presets"]').textContent.trim()).to.equal('Other');
    expect(await driveOf('My lead')).to.equal(1);
  });

  it('deletes a preset that release 7f214b4 stored with a space at the end of its name', async () => {
    const name = `${'x'.repeat(59)} `;
    const text = JSON.stringify(carriedPresets('ts808', { [name]: { drive: 3 } }));
    localStorage.setItem(`outboard.preset.ts808.${name}`, text);
    dispatchEvent(new StorageEvent('storage', { key: null }));
    await until(() => user.userPresetNames.length === 2);
    expect(await driveOf(name.trim())).to.equal(3);
    await user.press(TOOLS, 'Delete');
    expect(user.userPresetNames).to.eql(['My lead']);
  });

  it('reaches the open panel of a second instance', async () => {
    const other = await PanelUser.open('ts808');
    await user.namePreset('Second', 'Save');
    expect(other.userPresetNames).to.eql(['My lead', 'Second']);
    other.close();
  });

  // A frame has its own copy of every module, and hears of storage by the same events as a tab.
  it('reaches a second tab, in both directions, without a reload', async () => {
    const frame = document.body.appendChild(
      Object.assign(document.createElement('iframe'), { srcdoc: '' }),
    );
    await new Promise((resolve) => (frame.onload = resolve));
    const inFrame = await (frame.contentWindow as any).eval(
      `import('${location.origin}/test/support/panel-user.ts')`,
    );
    const other: PanelUser = await inFrame.PanelUser.open('ts808');
    expect(other.userPresetNames).to.eql(['My lead']);
    await user.namePreset('Second', 'Save');
    await until(() => other.userPresetNames.join() === 'My lead,Second');
    await other.choosePreset('Second');
    expect(await other.values()).to.include({ drive: 2 });
    await other.press(TOOLS, 'Delete');
    await until(() => user.userPresetNames.join() === 'My lead');
    other.close();
    frame.remove();
  });

  it('keeps its own copy when a state carries an older one of the same name', async () => {
    const userPresets = carriedPresets('ts808', { 'My lead': { drive: 7 } });
    await user.node.setState({ ...stateOf({}), userPresets });
    expect([user.userPresetNames, await driveOf('My lead')]).to.eql([['My lead'], 1]);
  });
});
