/** Nothing that the user has done on a page is lost. */
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { writeLinkHash } from '../../apps/formats/settings/files-and-links.ts';
import { noise } from '../support/signals.ts';
import { fixture, settingsFile, unit } from './fixture.ts';
import { eventually, useBrowser } from './page-driver.ts';
import { monoWav } from '../support/wav.ts';

const firstValue = async (driver, id) =>
  (await driver.savedSettings()).chain[0].state.parameterValues[id].value;

const untilStored = (driver, text: string) =>
  eventually(async () => expect((await driver.storedSession()).pages.rack).to.include(text));

describe('the work on a page', { timeout: 240_000 }, () => {
  const site = useBrowser();

  async function withDrive(drive: number) {
    const driver = await (await site.visit('/')).useChain(unit('ts808', { drive }));
    await untilStored(driver, `${drive}`);
    return driver;
  }

  it('outlasts its tab, with the file and a move on a panel, until the user starts afresh', async () => {
    const first = await withDrive(1.2345);
    await first.openAudio(monoWav(noise(0.1, 4800)), 'mine.wav');
    await first.page.focus('.unit >>> [aria-label=Drive]');
    await first.page.keyboard.type('\n6.789\n');
    await untilStored(first, '6.789');
    await first.go('/eq/');
    expect((await first.exportWav()).left).to.eql(noise(0.1, 4800));
    await first.page.close();

    const second = await site.visit('/');
    expect([await second.fileName(), await firstValue(second, 'drive')]).to.eql([
      'mine.wav',
      6.789,
    ]);
    await second.press('Start afresh');
    await second.notice();
    expect(await second.fileName()).to.be.undefined;
    expect(await second.chainNames()).to.have.length.above(1);
    await second.press('Undo');
    await second.notice();
    expect([await second.fileName(), await firstValue(second, 'drive')]).to.eql([
      'mine.wav',
      6.789,
    ]);
  });

  it('is kept apart for two tabs, through a reload and after both have closed', async () => {
    const tabs = [await withDrive(1.111), await withDrive(2.222)];
    for (const [index, tab] of tabs.entries()) {
      await tab.page.bringToFront();
      await tab.go('/index.html');
      expect(await firstValue(tab, 'drive')).to.equal([1.111, 2.222][index]);
    }
    for (const { page } of tabs) await page.close();
    const drives = [
      await firstValue(await site.visit('/'), 'drive'),
      await firstValue(await site.visit('/'), 'drive'),
    ];
    expect(drives).to.eql([2.222, 1.111]);
  });

  /** Stores fixtures as a closed tab would have left them, with one audio file. */
  async function storeFixtures(records: Record<string, string>) {
    const driver = await site.visit('/eq/');
    const file = `new File([Uint8Array.of(${[...fixture('audio/s16le.wav')]})], 'old.wav')`;
    const puts = Object.entries(records).map(
      ([key, name]) => `store.put(${fixture(`states/${name}`)}, '${key}')`,
    );
    await driver.inStore(`(store.put(${file}, 'file/1'), ${puts})`);
  }

  it('opens from format 1 of the storage, and its undo history too', async () => {
    await storeFixtures({ 'desk/1': 'desk-v1.json', 'history/1/rack': 'history-v1.json' });
    const driver = await site.visit('/');
    expect([await driver.fileName(), await firstValue(driver, 'decay')]).to.eql(['old.wav', 7.5]);
    await driver.press('Undo');
    expect(await driver.notice()).to.equal('Undid changing Decay on Plate.');
    expect(await firstValue(driver, 'decay')).to.equal(3);
  });

  it('opens whole as release 7f214b4 stored it', async () => {
    await storeFixtures({ 'desk/1': 'desk-v1-7f214b4.json' });
    const { pages } = JSON.parse(fixture('states/desk-v1-7f214b4.json').toString());
    const driver = await site.visit('/');
    for (const [name, path] of [['rack'], ['outboard.eq', '/eq/']]) {
      if (path) await driver.go(path);
      expect([await driver.notice(), await driver.fileName()]).to.eql(['', 'old.wav']);
      const [stored, opened] = [JSON.parse(pages[name]), await driver.savedSettings()];
      expect([opened.tempoBpm, opened.chain.length]).to.eql([stored.tempoBpm, stored.chain.length]);
      stored.chain.forEach(({ state: { parameterValues, ...rest }, ...fields }, index) => {
        expect(opened.chain[index]).to.deep.include(fields);
        expect(opened.chain[index].state).to.deep.include(rest);
        expect(opened.chain[index].state.parameterValues).to.deep.include(parameterValues);
      });
    }
  });

  it('is offered from the eight most recent tabs, and the browser is asked to keep it', async () => {
    const driver = await site.visit('/eq/');
    const puts = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((drive) => {
      const pages = { rack: settingsFile(unit('ts808', { drive })) };
      const record = { version: 1, savedAtMs: drive, pages, trusted: [] };
      return `store.put(${JSON.stringify(record)}, 'desk/${drive}')`;
    });
    await driver.inStore(`(${puts})`);
    const tab = await site.visit('/');
    await tab.page.evaluate('navigator.storage.persist = async () => (window.asked = true)');
    await tab.press('Recent work…');
    await tab.page.waitForSelector('.recent');
    // The tab itself has the newest, and the oldest has been deleted.
    const offered = await tab.page.$$('.recent');
    expect(offered).to.have.length(7);
    await offered[6].click();
    expect(await tab.notice()).to.equal('Opened recent work. It replaced TS808.');
    expect([await firstValue(tab, 'drive'), await tab.page.evaluate('asked')]).to.eql([2, true]);
    await tab.press('Undo');
    expect(await firstValue(tab, 'drive')).to.equal(9);
  });

  it('is one Undo behind a link, even after another page and a reload', async () => {
    const driver = await withDrive(3.5);
    await driver.go('/eq/');
    await driver.go(`/${await writeLinkHash({ tempoBpm: 90, chain: [unit('plate')] })}`);
    expect(await driver.notice()).to.equal('Opened the link. It replaced TS808.');
    await untilStored(driver, 'outboard.plate');
    await driver.reload();
    expect([await driver.notice(), await driver.chainNames()]).to.eql(['', ['1. Plate']]);
    await driver.press('Undo');
    expect(await firstValue(driver, 'drive')).to.equal(3.5);
  });

  it('is not overwritten when it fails to open', async () => {
    const first = await site.visit('/eq/');
    const rack = settingsFile(unit('ts808')).replace('"version":1', '"version":2');
    const record = { version: 1, savedAtMs: 1, pages: { rack }, trusted: [] };
    await first.inStore(`store.put(${JSON.stringify(record)}, 'desk/1')`);
    const second = await site.visit('/');
    expect(await second.notice()).to.match(/last settings did not come back: .*version 2/);
    await second.press('Add EQ');
    await untilStored(second, 'outboard.eq');
    expect(await second.inStore(`store.get('desk/1')`)).to.eql(record);
  });

  it('comes back after a unit is removed, with its lanes', async () => {
    const lanes = [{ parameter: 'mix', points: [[0, 0.25]] }];
    const driver = await (
      await site.visit('/')
    ).useChain(unit('plate', { decay: 9 }, lanes), unit('ts808'));
    await driver.press('Remove Plate');
    expect(await driver.notice()).to.equal('Removed Plate.');
    await driver.press('Undo');
    const [plate] = (await driver.savedSettings()).chain;
    expect([plate.state.parameterValues.decay.value, plate.lanes]).to.eql([9, lanes]);
  });

  it('comes back after settings are opened over it, which says what it replaced', async () => {
    const driver = await (
      await site.visit('/')
    ).useChain(unit('plate', { decay: 9 }), unit('ts808'));
    const before = await driver.savedSettings();
    expect(await driver.openSettings(settingsFile(unit('eq')))).to.include(
      'It replaced Plate, TS808.',
    );
    for (const [button, names] of [
      ['Undo', 2],
      ['Redo', 1],
      ['Undo', 2],
    ] as const) {
      await driver.press(button);
      await driver.notice();
      expect(await driver.chainNames()).to.have.length(names);
    }
    expect(await driver.savedSettings()).to.eql(before);
  });
});
