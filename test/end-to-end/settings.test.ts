import { expect } from 'chai';
import { readdirSync } from 'node:fs';
import { describe, it } from 'node:test';
import { inProject } from '../../scripts/lib/project.ts';
import { fixture, settingsFile, unit } from './fixture.ts';
import { useBrowser } from './page-driver.ts';

const lanes = [
  {
    parameter: 'tone',
    points: [
      [0, 0.2],
      [0.75, 1],
    ],
  },
];
const withDrive = (value) => ({ parameterValues: { drive: { id: 'drive', value } } });
const pedal = (drive) => settingsFile({ plugin: 'outboard.ts808', state: withDrive(drive), lanes });
const driveIn = (settings) => settings.chain[0].state.parameterValues.drive.value;

describe('settings', () => {
  const site = useBrowser();

  it('saved in every released format open whole', async () => {
    const driver = await site.visit('/');
    const names = readdirSync(inProject('test/fixtures/states')).filter((name) =>
      name.startsWith('rack-'),
    );
    expect(names).not.to.be.empty;
    for (const name of names) {
      const saved = JSON.parse(fixture(`states/${name}`).toString());
      expect(await driver.openSettings(JSON.stringify(saved))).to.match(/^Opened/);
      const again = await driver.savedSettings();
      expect(again).to.include({ tempoBpm: saved.tempoBpm, source: saved.source });
      saved.chain.forEach(({ plugin, lanes: savedLanes, state }, index) => {
        expect(again.chain[index]).to.deep.include({ plugin, lanes: savedLanes });
        expect(again.chain[index].state.parameterValues).to.deep.include(state.parameterValues);
      });
    }
  });

  it('open alike in every encoding that an editor saves', async () => {
    const driver = await site.visit('/ts808/');
    const forms = [
      (text) => Buffer.from(`\ufeff${text}`),
      (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
      (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      (text) => Buffer.from(text, 'utf16le'),
      (text) => Buffer.from(text, 'utf16le').swap16(),
      (text) => `\r\n${text.replaceAll(',', ',\r\n')}\r\n\x1a`,
    ];
    for (const [index, encode] of forms.entries()) {
      expect(await driver.openSettings(encode(pedal(index)))).to.match(/^Opened/);
      expect(driveIn(await driver.savedSettings())).to.equal(index);
    }
  });

  it("open from a host's bare state too", async () => {
    const driver = await site.visit('/ts808/');
    await driver.openSettings(JSON.stringify(withDrive(8)));
    expect(driveIn(await driver.savedSettings())).to.equal(8);
  });

  it("go to the effect that a bare state names, whatever its parameters' ids suggest", async () => {
    const driver = await (await site.visit('/')).useChain(unit('svf'), unit('ts808'));
    const drives = async () =>
      (await driver.savedSettings()).chain.map(({ state }) => state.parameterValues.drive.value);
    await driver.openSettings(JSON.stringify(withDrive(3)));
    await driver.openSettings(JSON.stringify({ ...withDrive(8), effect: 'ts808' }));
    expect(await drives()).to.eql([3, 8]);
    expect(await driver.openSettings(JSON.stringify({ ...withDrive(1), effect: 'eq' }))).to.include(
      'for another plugin: Outboard EQ',
    );
    await driver.press('Undo');
    expect(await drives()).to.eql([3, 5]);
  });

  it('that bypass a plugin of ours switch on its Bypass, as the command does', async () => {
    const driver = await site.visit('/ts808/');
    const switchesOn = [{ parameter: 'bypass', points: [[0, 0]] }];
    const text = settingsFile({ ...unit('ts808', { drive: 2 }, switchesOn), bypassed: true });
    expect(await driver.openSettings(text)).to.include('its Bypass lane was left out');
    const [saved] = (await driver.savedSettings()).chain;
    const { bypass, drive } = saved.state.parameterValues;
    expect([bypass.value, drive.value, saved.lanes]).to.eql([1, 2, []]);
  });

  it('say what could not be taken, and read numbers that are typed as text', async () => {
    const driver = await site.visit('/ts808/');
    const stray = [{ parameter: 'wah', points: [['0', '0,5']] }];
    const text = settingsFile(unit('ts808', { drive: '7.5', tone: 14, fuzz: 1 }, stray));
    expect(await driver.openSettings(text.replace('"version":1', '"version":"1","tempo":90')))
      .to.include('no parameter “fuzz”')
      .and.include('“wah”, so that lane was left out')
      .and.include('tone takes 0 to 10, so 14 became 10')
      .and.include('“tempo” means nothing');
    expect(driveIn(await driver.savedSettings())).to.equal(7.5);
  });

  it('are copied as a link during the press itself, which is all that WebKit allows', async () => {
    const driver = await site.visit('/ts808/');
    await driver.page.evaluate(`navigator.clipboard.write = async ([item]) => {
      const during = window.event?.type;
      window.copied = [during, await (await item.getType('text/plain')).text()];
    }`);
    await driver.press('Copy link');
    expect(await driver.notice()).to.include('is copied');
    expect(await driver.page.evaluate('copied')).to.eql([
      'click',
      await driver.page.evaluate('location.href'),
    ]);
  });

  it('are refused with the cause, and the page keeps what it had', async () => {
    const driver = await site.visit('/ts808/');
    await driver.openSettings(pedal(9));
    const before = await driver.savedSettings();
    const cases: [string | Buffer, RegExp][] = [
      ['', /is empty/],
      [pedal(1).slice(0, 60), /damaged or cut off/],
      [`// my lead\n${pedal(1)}`, /comment on line 1/],
      [`My lead\n${pedal(1)}`, /other text before its JSON/],
      [pedal('1,200'), /"drive" has no finite number/],
      ['[1, 2]', /not a settings file/],
      [fixture('audio/s16.flac'), /not a settings file/],
      [pedal(1).replace('"version":1', '"version":2'), /version 2, newer/],
      [pedal(1).replace('0.75', '7'), /chain\[0\].lanes/],
      [pedal('loud'), /"drive" has no finite number/],
      [settingsFile({ plugin: 'outboard.plate' }), /are for Outboard Plate, not Outboard TS808/],
      [
        JSON.stringify({
          parameterValues: { mix: { value: 1 }, decay: { value: 1 }, size: { value: 1 } },
        }),
        /another plugin.*decay, size/,
      ],
    ];
    for (const [content, cause] of cases)
      expect(await driver.openSettings(content)).to.match(cause);
    expect(await driver.savedSettings()).to.deep.equal(before);
  });

  it('outlast a visit to another page, and keep a link in the address up to date', async () => {
    const driver = await site.visit('/');
    const { page } = driver;
    await driver.openSettings(pedal(2.5));
    await page.waitForFunction(() => Object.values(sessionStorage).join().includes('2.5'));
    await driver.go('/eq/');
    await driver.go('/index.html');
    expect(driveIn(await driver.savedSettings())).to.equal(2.5);

    await driver.press('Copy link');
    const field = await page.waitForSelector('input[readonly]');
    const first = await field.evaluate(({ value }) => value);
    await driver.openSettings(pedal(7));
    await page.waitForFunction((shown, old) => shown.value !== old, { polling: 50 }, field, first);
    const friend = await site.visit(await page.evaluate('location.href'));
    expect(driveIn(await friend.savedSettings())).to.equal(7);
  });

  it('come back from a link, and a cut link says so', async () => {
    const driver = await site.visit('/ts808/');
    await driver.openSettings(pedal(2.5));
    await driver.press('Drums');
    await driver.press('Copy link');
    const link = await (
      await driver.page.waitForSelector('input[readonly]')
    ).evaluate((field) => field.value);
    const expected = await driver.savedSettings();

    const friend = await site.visit(link);
    await friend.page.waitForSelector('.notice.done');
    expect(await friend.savedSettings())
      .to.deep.equal(expected)
      .and.include({ source: 'drums' });
    const unlucky = await site.visit(link.slice(0, -20));
    await unlucky.page.waitForSelector('.notice.error');
    expect(await unlucky.notice()).to.include('link is damaged or cut off');
  });
});
