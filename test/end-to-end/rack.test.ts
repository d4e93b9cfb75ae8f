import { expect } from 'chai';
import { after, before, describe, it } from 'node:test';
import { inProject } from '../../scripts/lib/project.ts';
import { folder, serve } from '../../apps/command/static-server.ts';
import { peak } from '../support/measure.ts';
import { settingsFile, useBrowser } from './visitor.ts';

describe('the rack', () => {
  const site = useBrowser();
  let elsewhere;
  let requests = 0;

  before(async () => {
    const count = (_request, _response, next) => (requests++, next());
    elsewhere = await serve([count, folder(inProject('test/fixtures/foreign-wam'))]);
  });
  after(() => elsewhere.close());

  async function loadByUrl(visitor, url) {
    await visitor.page.locator('input[name=url]').fill(url);
    await visitor.press('Load');
    return visitor.notice();
  }

  it('shows the six with their pictures, and adds, reorders and removes them', async () => {
    const visitor = await site.visit('/');
    await visitor.page.waitForFunction(
      () => [...document.images].filter((image) => image.naturalWidth > 0).length === 6,
    );
    for (const button of [
      'Add Plate',
      'Add Room',
      'Move Room up',
      'Move TS808 down',
      'Remove Plate',
    ]) {
      await visitor.press(button);
      await visitor.notice();
    }
    expect(await visitor.chainNames()).to.deep.equal(['1. Room', '2. TS808']);
    const { chain } = await visitor.savedSettings();
    expect(chain.map(({ plugin }) => plugin)).to.deep.equal(['outboard.room', 'outboard.ts808']);
  });

  it("loads another maker's plugin by its address, and bypasses either kind", async () => {
    const visitor = await site.visit('/');
    await visitor.press('Click');
    await visitor.page.click('.unit >>> button[role=switch]');
    await loadByUrl(visitor, `${elsewhere.origin}/index.js`);
    expect(await visitor.chainNames()).to.deep.equal(['1. TS808', '2. <i>Halver</i>']);
    expect(peak((await visitor.exportWav()).left)).to.be.closeTo(0.45, 1e-6);
    await visitor.press('Bypass <i>Halver</i>');
    expect(peak((await visitor.exportWav()).left)).to.be.closeTo(0.9, 1e-6);
  });

  it('says why an address gave no plugin', async () => {
    const visitor = await site.visit('/');
    expect(await loadByUrl(visitor, `${elsewhere.origin}/missing.js`)).to.include('did not load');
    expect(await loadByUrl(visitor, `${site.server.origin}/dsp.js`)).to.include('is not a WAM');
    const inline = settingsFile({ plugin: 'data:text/javascript,throw 1' });
    expect(await visitor.openSettings(inline)).to.include('nor an http or https address');
    expect(await visitor.chainNames()).to.deep.equal(['1. TS808']);
  });

  it("fetches nothing from a link's foreign address until the visitor agrees", async () => {
    const author = await site.visit('/');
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
