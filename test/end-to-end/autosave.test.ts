/** Nothing that the user has done on a page is lost. */
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { noise } from '../support/signals.ts';
import { fixture, settingsFile, unit } from './fixture.ts';
import { useBrowser } from './page-driver.ts';
import { monoWav } from './wav.ts';

const firstValue = async (driver, id) =>
  (await driver.savedSettings()).chain[0].state.parameterValues[id].value;
const fileName = ({ page }) => page.$$eval('.file-name', (all) => all[0]?.textContent);

/** Runs a request on the pages' store, as source text with `store` in scope. */
const inStore = ({ page }, request: string) =>
  page.evaluate(`new Promise((resolve) => {
    indexedDB.open('outboard').onsuccess = ({ target }) => {
      const store = target.result.transaction('work', 'readwrite').objectStore('work');
      const asked = ${request};
      store.transaction.oncomplete = () => resolve(JSON.stringify(asked.result));
    };
  })`);

async function untilStored(driver, text: string) {
  while (!(await inStore(driver, 'store.getAll()')).includes(text));
}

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
    expect([await fileName(second), await firstValue(second, 'drive')]).to.eql(['mine.wav', 6.789]);
    await second.press('Start afresh');
    await second.notice();
    expect(await fileName(second)).to.be.undefined;
    expect(await second.chainNames()).to.have.length.above(1);
    await second.press('Undo');
    await second.notice();
    expect([await fileName(second), await firstValue(second, 'drive')]).to.eql(['mine.wav', 6.789]);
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

  it('opens from format 1 of the storage', async () => {
    const first = await site.visit('/eq/');
    const file = `new File([Uint8Array.of(${[...fixture('audio/s16le.wav')]})], 'old.wav')`;
    await inStore(
      first,
      `(store.put(${file}, 'file/1'), store.put(${fixture('states/desk-v1.json')}, 'desk/1'))`,
    );
    const second = await site.visit('/');
    expect([await fileName(second), await firstValue(second, 'decay')]).to.eql(['old.wav', 7.5]);
  });

  it('comes back after a unit is removed, without undoing what was done since', async () => {
    const lanes = [{ parameter: 'mix', points: [[0, 0.25]] }];
    const driver = await (
      await site.visit('/')
    ).useChain(unit('plate', { decay: 9 }, lanes), unit('ts808'));
    await driver.press('Remove Plate');
    expect(await driver.notice()).to.equal('Removed Plate.');
    await driver.page.focus('.unit >>> [aria-label=Drive]');
    await driver.page.keyboard.press('End');
    await driver.press('Undo');
    await driver.notice();
    const [plate, pedal] = (await driver.savedSettings()).chain;
    expect([plate.state.parameterValues.decay.value, plate.lanes]).to.eql([9, lanes]);
    expect(pedal.state.parameterValues.drive.value).to.equal(10);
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
