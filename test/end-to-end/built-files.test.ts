import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { pagePath, pageWithParameters } from '../../scripts/docs/parameter-table.ts';
import { effectIds, inProject } from '../../scripts/lib/project.ts';
import { folder, serve } from '../../server/static-server.ts';
import { useBrowser } from './visitor.ts';

const built = (path) => readFileSync(inProject('dist', path));

describe('the built files', () => {
  const site = useBrowser();
  const catalogue = JSON.parse(built('plugins.json').toString());

  for (const id of effectIds()) {
    it(`${id} is at most 100 kB gzipped, catalogued, and documented as declared`, async () => {
      expect(gzipSync(built(`${id}/index.js`)).length).to.be.at.most(100_000);
      const entry = catalogue.find(({ identifier }) => identifier === `outboard.${id}`);
      expect(entry).to.include({ path: `${id}/index.js`, thumbnail: `${id}/thumbnail.png` });
      expect(built(entry.thumbnail).subarray(1, 4).toString()).to.equal('PNG');
      expect(readFileSync(pagePath(id), 'utf8'), 'run npm run docs').to.equal(
        await pageWithParameters(id),
      );
    });
  }

  it('carry the licences of what they bundle', () => {
    expect(built('licenses.txt').toString())
      .to.match(/^@webaudiomodules\/sdk .*MIT/m)
      .and.match(/^lit-html .*\n\nBSD 3-Clause License/m);
  });

  it("run the README's host snippet, from a lone folder on another origin", async () => {
    const snippet = /```js\n(import \{ initializeWamHost[^]*?)```/.exec(
      readFileSync(inProject('README.md'), 'utf8'),
    )![1];
    const plugin = await serve([folder(inProject('dist/plate'), '/plate/')]);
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
