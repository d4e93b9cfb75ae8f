/** What undo must leave alone. random-edits.test.ts checks that it restores everything else. */
import { expect } from 'chai';
import { after, before, describe, it } from 'node:test';
import { folder, serve } from '../../apps/command/static-server.ts';
import { inProject } from '../../scripts/lib/project.ts';
import { unit } from './fixture.ts';
import { eventually, useBrowser } from './page-driver.ts';

const DRIVE = '.unit >>> [data-parameter=drive] >>> [role=slider]';

const playingValue = async (driver, id) =>
  (await driver.pluginStates())[0].parameterValues[id].value;
const savedValue = async (driver, id) =>
  (await driver.savedSettings()).chain[0].state.parameterValues[id].value;
const nextUndo = ({ page }) => page.$eval('#undo', ({ title }) => title);

async function undoByKey(driver) {
  await driver.shortcut('Control', 'z');
  return driver.notice();
}

describe('undo', { timeout: 240_000 }, () => {
  const site = useBrowser();
  let elsewhere;
  before(async () => (elsewhere = await serve([folder(inProject('test/fixtures/foreign-wam'))])));
  after(() => elsewhere.close());

  it('keeps the running plugins and the playback, even across opened settings', async () => {
    const driver = await (await site.visit('/')).useChain(unit('ts808'), unit('plate'));
    await driver.useChain(unit('plate', { decay: 9 }), unit('ts808', { drive: 2 }));
    await driver.press('Play');
    await driver.page.evaluate(`window.stops = 0;
      AudioBufferSourceNode.prototype.stop = () => stops++; nodes.length = 0`);
    await driver.drag(DRIVE, [0.5, 0.5], [0.5, 0.3], [0.5, 0.1], [0.5, -0.2]);
    await driver.press('Move TS808 up');
    expect(await undoByKey(driver)).to.equal('Undid moving TS808.');
    expect(await undoByKey(driver)).to.equal('Undid changing Drive on TS808.');
    expect(await undoByKey(driver)).to.equal('Undid opening “settings.json”.');
    expect(await driver.chainNames()).to.eql(['1. TS808', '2. Plate']);
    expect(await playingValue(driver, 'drive')).to.equal(5);
    expect(await driver.page.evaluate('[nodes.length, stops]')).to.eql([0, 0]);
  });

  it('neither records nor saves what a lane does, and frees the knob with the lane', async () => {
    const lanes = [{ parameter: 'tone', points: [[0, 1]] }];
    const driver = await (await site.visit('/')).useChain(unit('ts808', { tone: 2 }, lanes));
    await driver.press('Play');
    await eventually(async () => expect(await playingValue(driver, 'tone')).to.equal(10));
    await driver.press('Pause');
    expect(await nextUndo(driver)).to.equal('Undo opening “settings.json”');
    await driver.page.focus(DRIVE);
    await driver.page.keyboard.press('End');
    expect([await savedValue(driver, 'drive'), await savedValue(driver, 'tone')]).to.eql([10, 2]);
    await driver.press('Undo');
    await driver.notice();
    expect([await playingValue(driver, 'drive'), await playingValue(driver, 'tone')]).to.eql([
      5, 10,
    ]);
    await driver.press('Play');
    await driver.press('Remove the Tone lane');
    // Longer than the player schedules ahead, so that a leftover event would have played.
    const now = () => driver.page.evaluate('nodes.at(-1).context.currentTime');
    const settled = (await now()) + 0.4;
    await eventually(async () => expect(await now()).to.be.above(settled));
    expect(await playingValue(driver, 'tone')).to.equal(2);
  });

  it('saves what a MIDI controller does, with no step, and does not take it back', async () => {
    const state = { midi: { drive: { channel: 1, controller: 21 } }, parameterValues: {} };
    const driver = await (await site.visit('/')).useChain({ plugin: 'outboard.ts808', state });
    await driver.press('Add Plate');
    await driver.notice();
    await driver.sendMidi(0xb0, 21, 127);
    await eventually(async () => {
      const { chain } = JSON.parse((await driver.storedSession()).pages.rack);
      expect(chain[0].state.parameterValues.drive.value).to.equal(10);
    });
    expect(await undoByKey(driver)).to.equal('Undid adding Plate.');
    expect(await playingValue(driver, 'drive')).to.equal(10);
  });

  it('names the edits on a panel', async () => {
    const driver = await site.visit('/ts808/');
    const next = await driver.page.$eval(
      '.unit >>> [aria-label=Preset]',
      (menu) => menu.options[menu.selectedIndex + 1].text,
    );
    await driver.click('.unit >>> [aria-label="Next preset"]');
    await driver.click('.unit >>> [aria-label^="A/B"]');
    expect(await undoByKey(driver)).to.equal('Undid switching to side B on TS808.');
    expect(await undoByKey(driver)).to.equal(`Undid the preset “${next}” on TS808.`);
  });

  it('keeps the focus on the page, and Space plays after a click on a button', async () => {
    const driver = await (await site.visit('/')).useChain(unit('ts808'));
    await driver.press('Add Plate');
    await driver.notice();
    await driver.page.keyboard.press('Space');
    await driver.page.waitForSelector('.play::-p-text(Pause)');
    await driver.press('Move Plate up');
    await driver.page.focus(DRIVE);
    expect(await undoByKey(driver)).to.equal('Undid moving Plate.');
    expect(await driver.page.$eval(DRIVE, (knob) => knob.matches(':focus'))).to.be.true;
    await driver.page.focus('[aria-label="Remove Plate"]');
    expect(await undoByKey(driver)).to.equal('Undid adding Plate.');
    expect(await driver.page.evaluate('document.activeElement.id')).to.equal('chain');
  });

  it('leaves its keys to a field only while that holds text that is not entered', async () => {
    const driver = await site.visit('/eq/');
    const tempo = () => driver.page.$eval('[type=number]', ({ value }) => value);
    await driver.page.click('[type=number]', { count: 3 });
    await driver.page.keyboard.type('90\n5');
    expect([await undoByKey(driver), await nextUndo(driver)]).to.eql([
      '',
      'Undo changing the tempo',
    ]);
    await driver.page.click('[type=number]', { count: 3 });
    await driver.page.keyboard.type('70\n');
    expect([await undoByKey(driver), await tempo()]).to.eql(['Undid changing the tempo.', '90']);
  });

  it("makes a step of a gesture on another maker's panel, but not of its own changes", async () => {
    const driver = await (await site.visit('/')).useChain();
    await driver.page.locator('input[name=url]').fill(`${elsewhere.origin}/counter.js`);
    await driver.press('Load');
    await driver.notice();
    const saved = async () => (await driver.savedSettings()).chain[0].state;
    await driver.page.evaluate('counter.count = 5');
    expect([await saved(), await nextUndo(driver)]).to.eql([{ count: 5 }, 'Undo adding a plugin']);
    await driver.press('Count');
    expect(await undoByKey(driver)).to.equal('Undid a change on Counter.');
    expect(await driver.page.evaluate('counter.count')).to.equal(5);
    await driver.press('Redo');
    expect(await saved()).to.eql({ count: 6 });
  });
});
