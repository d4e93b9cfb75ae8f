import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { pagePath, pageWithParameters } from '../../scripts/lib/parameter-table.ts';
import { effectIds, inProject } from '../../scripts/lib/project.ts';
import { folder, serve } from '../../apps/command/static-server.ts';
import { settingsFile } from './fixture.ts';
import { useBrowser } from './page-driver.ts';

const built = (path) => readFileSync(inProject('dist', path));

describe('the built files', () => {
  const site = useBrowser();
  const catalogue = JSON.parse(built('plugins.json').toString());

  for (const id of effectIds()) {
    it(`${id} is at most 160 kB gzipped, catalogued, and documented as declared`, async () => {
      expect(gzipSync(built(`${id}/index.js`)).length).to.be.at.most(160_000);
      const entry = catalogue.find(({ identifier }) => identifier === `outboard.${id}`);
      expect(entry).to.include({ path: `${id}/index.js`, thumbnail: `${id}/thumbnail.png` });
      expect(built(entry.thumbnail).subarray(1, 4).toString()).to.equal('PNG');
      expect(readFileSync(pagePath(id), 'utf8'), 'run npm run docs').to.equal(
        await pageWithParameters(id),
      );
    });
  }

  it("are listed for WAM Studio's pedalboard", () => {
    const library = JSON.parse(built('library.json').toString());
    expect(library).to.deep.include({
      name: 'Outboard',
      id: 'outboard',
      version: [0, 1],
      includes: [],
    });
    expect(library.plugins).to.have.members(effectIds().map((id) => `${id}/index.js`));
  });

  it('include studio entry points of a few lines, with their own catalogues', () => {
    const studio = JSON.parse(built('studio/plugins.json').toString());
    const library = JSON.parse(built('studio/library.json').toString());
    const paths = effectIds().map((id) => `${id}/index.js`);
    expect(library.plugins).to.have.members(paths);
    expect(studio.map(({ path }) => path)).to.have.members(paths);
    for (const entry of studio) {
      const folderName = entry.path.split('/')[0];
      expect(catalogue.find(({ path }) => path === entry.path)).to.deep.include(entry);
      expect(gzipSync(built(`studio/${entry.path}`)).length, entry.path).to.be.below(2000);
      for (const path of [entry.thumbnail, `${folderName}/descriptor.json`])
        expect(built(`studio/${path}`).equals(built(path)), path).to.be.true;
    }
  });

  it("offer the rack's starting chains as pedalboard presets, with compact panels", () => {
    const { presets } = JSON.parse(built('studio/library.json').toString());
    const chains = JSON.parse(built('rack/chains.json').toString());
    expect(Object.keys(presets)).to.eql(chains.map(({ name }) => name));
    for (const { name, chain } of chains) {
      const plugins = chain.map(({ plugin, state }) => ({
        wam_id: plugin,
        state: { ...state, panelSize: 'compact' },
      }));
      expect(presets[name]).to.deep.include({ category: 'Outboard', state: { plugins } });
      expect(presets[name].description).to.be.a('string').that.is.not.empty;
    }
  });

  it('start the guitar chains with the speaker on, and every filter at 2×', () => {
    const units = JSON.parse(built('rack/chains.json').toString()).flatMap(({ chain }) => chain);
    const valuesIn = (id, parameter) =>
      units
        .filter(({ plugin }) => plugin === `outboard.${id}`)
        .map(({ state }) => state.parameterValues[parameter].value);
    expect([...new Set(valuesIn('ts808', 'speaker'))]).to.eql([1]);
    expect([...new Set(valuesIn('svf', 'oversampling'))]).to.eql([1]);
  });

  it('draw their panels under the Content Security Policy that the docs give', async () => {
    const policy = "default-src 'self'; script-src 'self' blob: 'wasm-unsafe-eval'";
    const strict = (_request, response, next) => (
      response.setHeader('Content-Security-Policy', policy),
      next()
    );
    const server = await serve([strict, folder(inProject('dist'))]);
    try {
      const driver = await site.visit(server.origin);
      await driver.page.evaluate(`window.violations = [];
        addEventListener('securitypolicyviolation', (event) => violations.push(event.effectiveDirective))`);
      const all = effectIds().map((id) => ({ plugin: `outboard.${id}` }));
      expect(await driver.openSettings(settingsFile(...all))).to.match(/^Opened/);
      await driver.savedSettings();
      expect(await driver.page.evaluate('violations')).to.be.empty;
    } finally {
      server.close();
    }
  });

  it("run the README's host snippet, from the plate's folders alone on another origin", async () => {
    const snippet = /```js\n(import \{ initializeWamHost[^]*?)```/.exec(
      readFileSync(inProject('README.md'), 'utf8'),
    )![1];
    const plugin = await serve(
      ['plate', 'studio/plate'].map((path) => folder(inProject('dist', path), `/${path}/`)),
    );
    const imports = { '@webaudiomodules/sdk': '/index.js' };
    const html = `<!doctype html><script type="importmap">${JSON.stringify({ imports })}</script><body>
      <script type="module">
        const context = new OfflineAudioContext(2, 24000, 48000);
        const source = new ConstantSourceNode(context, { offset: 0.1 });
        source.start();
        source.stop(0.01);
        ${snippet.replace('http://127.0.0.1:8808', plugin.origin)}
        window.tail = Math.max(...(await context.startRendering()).getChannelData(0).slice(12000));
      </script>`;
    const page = ({ url }, response, next) =>
      url === '/' ? response.writeHead(200, { 'Content-Type': 'text/html' }).end(html) : next();
    const host = await serve([page, folder(inProject('node_modules/@webaudiomodules/sdk/dist'))]);
    try {
      const tab = await site.browser.newPage();
      await tab.goto(host.origin);
      expect(await (await tab.waitForFunction('window.tail')).jsonValue()).to.be.above(1e-4);
      await tab.waitForSelector('body >>> [aria-label=Decay]');
    } finally {
      host.close();
      plugin.close();
    }
  });
});
