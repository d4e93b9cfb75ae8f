import { expect } from 'chai';
import { after, before, describe, it } from 'node:test';
import { inProject } from '../../scripts/lib/project.ts';
import { folder, serve } from '../../apps/command/static-server.ts';
import { peak } from '../support/measure.ts';
import { impulse } from '../support/signals.ts';
import { monoWav } from '../support/wav.ts';
import { fixture, settingsFile, unit } from './fixture.ts';
import { useBrowser } from './page-driver.ts';

describe('the rack', () => {
  const site = useBrowser();
  let elsewhere;
  let requests = 0;

  before(async () => {
    const count = (_request, _response, next) => (requests++, next());
    elsewhere = await serve([count, folder(inProject('test/fixtures/foreign-wam'))]);
  });
  after(() => elsewhere.close());

  const withPedal = async () => (await site.visit('/')).useChain(unit('ts808'));

  async function loadByUrl(driver, url) {
    await driver.page.locator('input[name=url]').fill(url);
    await driver.press('Load');
    return driver.notice();
  }

  it('shows the six with their pictures, and adds, reorders and removes them', async () => {
    const driver = await withPedal();
    await driver.page.waitForFunction(
      () => [...document.images].filter((image) => image.naturalWidth > 0).length === 6,
    );
    for (const button of [
      'Add Plate',
      'Add Room',
      'Move Room up',
      'Move TS808 down',
      'Remove Plate',
    ]) {
      await driver.press(button);
      await driver.notice();
    }
    expect(await driver.chainNames()).to.deep.equal(['1. Room', '2. TS808']);
    const { chain } = await driver.savedSettings();
    expect(chain.map(({ plugin }) => plugin)).to.deep.equal(['outboard.room', 'outboard.ts808']);
  });

  it("loads another maker's plugin by its address, and bypasses either kind", async () => {
    const driver = await withPedal();
    await driver.press('Click');
    await driver.page.click('.unit >>> button[role=switch]');
    await loadByUrl(driver, `${elsewhere.origin}/index.js`);
    expect(await driver.chainNames()).to.deep.equal(['1. TS808', '2. <i>Halver</i>']);
    expect(peak((await driver.exportWav()).left)).to.be.closeTo(0.45, 1e-6);
    await driver.press('Bypass <i>Halver</i>');
    expect(peak((await driver.exportWav()).left)).to.be.closeTo(0.9, 1e-6);
  });

  async function withForeign(name: string) {
    const driver = await (await site.visit('/')).useChain();
    await driver.openAudio(monoWav(impulse(4096, 1, 100), 32768));
    await loadByUrl(driver, `${elsewhere.origin}/${name}.js`);
    return driver;
  }

  it('fails an export during which a plugin crashed, and names it', async () => {
    const driver = await withForeign('crasher');
    expect(await driver.exportWav().catch(({ message }) => message)).to.include(
      'Crasher crashed during the export',
    );
  });

  it('lets the signal pass a modulator, and connects its events to the next plugin', async () => {
    const driver = await withForeign('modulator');
    const targets = () =>
      driver.page.evaluate('[...eventTargets].map((id) => /eq|svf/.exec(id)[0])');
    expect(peak((await driver.exportWav()).left)).to.equal(1);
    for (const [button, expected] of [
      ['Add EQ', ['eq']],
      ['Add Filter', ['eq']],
      ['Move Filter up', ['svf']],
      ['Bypass Modulator', []],
    ] as const) {
      await driver.press(button);
      await driver.notice();
      expect(await targets(), button).to.eql(expected);
    }
  });

  it('keeps binary state, takes a latency in seconds, and follows wam-info', async () => {
    const driver = await withForeign('sampler');
    expect((await driver.savedSettings()).chain[0].state).to.eql({
      gains: { $binary: 'Float32Array', base64: 'AAAAPw==' },
    });
    const gains = JSON.parse(fixture('states/binary-v1.json').toString());
    await driver.useChain({ plugin: `${elsewhere.origin}/sampler.js`, state: { gains } });
    expect((await driver.exportWav()).left).to.eql(impulse(4096, 0.25, 100));
    await driver.page.evaluate(`dispatchEvent(new Event('grow'))`);
    await driver.page.waitForSelector('.add-lane option[value=pitch]');
  });

  it('says why an address gave no plugin', async () => {
    const driver = await withPedal();
    expect(await loadByUrl(driver, `${elsewhere.origin}/missing.js`)).to.include('did not load');
    expect(await loadByUrl(driver, `${site.server.origin}/dsp.js`)).to.include('is not a WAM');
    const inline = settingsFile({ plugin: 'data:text/javascript,throw 1' });
    expect(await driver.openSettings(inline)).to.include('nor an http or https address');
    expect(await driver.chainNames()).to.deep.equal(['1. TS808']);
  });

  it("fetches nothing from a link's foreign address until the user agrees", async () => {
    const author = await withPedal();
    await loadByUrl(author, `${elsewhere.origin}/index.js`);
    await author.press('Copy link');
    await author.notice();
    const link = await author.page.evaluate(() => location.href);
    requests = 0;

    const wary = await site.visit(link);
    await wary.page.waitForSelector(`dialog[open] li::-p-text(${elsewhere.origin})`);
    await wary.page.keyboard.press('Enter');
    expect(await wary.notice()).to.include(`without ${elsewhere.origin}`);
    expect([requests, await wary.chainNames()]).to.deep.equal([0, ['1. TS808']]);

    const trusting = await site.visit(link);
    await trusting.press('Load them');
    await trusting.page.waitForSelector('.notice.done');
    expect(await trusting.chainNames()).to.have.length(2);
  });
});
