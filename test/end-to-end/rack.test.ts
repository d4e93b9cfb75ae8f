import { expect } from 'chai';
import { after, before, describe, it } from 'node:test';
import { inProject } from '../../scripts/lib/project.ts';
import { folder, serve } from '../../apps/command/static-server.ts';
import { peak } from '../support/measure.ts';
import { impulse } from '../support/signals.ts';
import { monoWav } from './wav.ts';
import { fixture, settingsFile, unit } from './fixture.ts';
import { useBrowser } from './visitor.ts';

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

  async function loadByUrl(visitor, url) {
    await visitor.page.locator('input[name=url]').fill(url);
    await visitor.press('Load');
    return visitor.notice();
  }

  it('shows the six with their pictures, and adds, reorders and removes them', async () => {
    const visitor = await withPedal();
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
    const visitor = await withPedal();
    await visitor.press('Click');
    await visitor.page.click('.unit >>> button[role=switch]');
    await loadByUrl(visitor, `${elsewhere.origin}/index.js`);
    expect(await visitor.chainNames()).to.deep.equal(['1. TS808', '2. <i>Halver</i>']);
    expect(peak((await visitor.exportWav()).left)).to.be.closeTo(0.45, 1e-6);
    await visitor.press('Bypass <i>Halver</i>');
    expect(peak((await visitor.exportWav()).left)).to.be.closeTo(0.9, 1e-6);
  });

  async function withForeign(name: string) {
    const visitor = await (await site.visit('/')).useChain();
    await visitor.openAudio(monoWav(impulse(4096, 1, 100), 32768));
    await loadByUrl(visitor, `${elsewhere.origin}/${name}.js`);
    return visitor;
  }

  it('fails an export during which a plugin crashed, and names it', async () => {
    const visitor = await withForeign('crasher');
    expect(await visitor.exportWav().catch(({ message }) => message)).to.include(
      'Crasher crashed during the export',
    );
  });

  it('lets the signal pass a modulator, and connects its events to the next plugin', async () => {
    const visitor = await withForeign('modulator');
    const targets = () =>
      visitor.page.evaluate('[...eventTargets].map((id) => /eq|svf/.exec(id)[0])');
    expect(peak((await visitor.exportWav()).left)).to.equal(1);
    for (const [button, expected] of [
      ['Add EQ', ['eq']],
      ['Add Filter', ['eq']],
      ['Move Filter up', ['svf']],
      ['Bypass Modulator', []],
    ] as const) {
      await visitor.press(button);
      await visitor.notice();
      expect(await targets(), button).to.eql(expected);
    }
  });

  it('keeps binary state, takes a latency in seconds, and follows wam-info', async () => {
    const visitor = await withForeign('sampler');
    expect((await visitor.savedSettings()).chain[0].state).to.eql({
      gains: { $binary: 'Float32Array', base64: 'AAAAPw==' },
    });
    const gains = JSON.parse(fixture('states/binary-v1.json').toString());
    await visitor.useChain({ plugin: `${elsewhere.origin}/sampler.js`, state: { gains } });
    expect((await visitor.exportWav()).left).to.eql(impulse(4096, 0.25, 100));
    await visitor.page.evaluate(`dispatchEvent(new Event('grow'))`);
    await visitor.page.waitForSelector('.add-lane option[value=pitch]');
  });

  it('says why an address gave no plugin', async () => {
    const visitor = await withPedal();
    expect(await loadByUrl(visitor, `${elsewhere.origin}/missing.js`)).to.include('did not load');
    expect(await loadByUrl(visitor, `${site.server.origin}/dsp.js`)).to.include('is not a WAM');
    const inline = settingsFile({ plugin: 'data:text/javascript,throw 1' });
    expect(await visitor.openSettings(inline)).to.include('nor an http or https address');
    expect(await visitor.chainNames()).to.deep.equal(['1. TS808']);
  });

  it("fetches nothing from a link's foreign address until the visitor agrees", async () => {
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
