// npm run check:peers: our plugins with other people's WAMs and in the SDK's own host, all on loopback.
import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { effectIds, inProject } from '../../scripts/lib/project.ts';
import { call, BrowserHarness } from '../../scripts/lib/browser-harness.ts';
import { folder, serve } from '../../apps/command/static-server.ts';
import { peerFiles } from '../bench/peer-files.ts';
import { useBrowser } from '../end-to-end/page-driver.ts';
import { monoWav } from '../support/wav.ts';
import { peak } from '../support/measure.ts';
import { noise } from '../support/signals.ts';

const inPage = (work) =>
  BrowserHarness.use(
    (harness) =>
      work((name, ...args) =>
        harness.withPage((page) => call(page, 'test/interop/in-page.ts', name, ...args)),
      ),
    ...peerFiles(),
  );

describe('with WAMs from wam-community', () => {
  const site = useBrowser();

  it('an envelope follower moves a parameter of each plugin through connectEvents', () =>
    inPage(async (run) => {
      const targets = {
        ts808: 'drive',
        plate: 'decay',
        room: 'decayTime',
        eq: 'band3Gain',
        svf: 'cutoff',
        codec: 'output',
      };
      for (const [id, parameter] of Object.entries(targets)) {
        const shares = [0.9, 0.2, 0.6];
        const reached = await run('modulate', id, parameter, shares);
        shares.forEach((share, step) => expect(reached[step], id).to.be.closeTo(share, 0.001));
      }
    }));

  it('a chain of theirs and ours sounds as its members do one by one', () =>
    inPage(async (run) => {
      const chain = [
        'eq',
        'wimmics/TS9_Overdrive',
        'svf',
        'burns-audio/simpleEQ',
        'ts808',
        'codec',
        'plate',
        'room',
      ];
      const { errorDb, rms } = await run('mixedChain', chain);
      expect(rms).to.be.above(0.001);
      expect(errorDb).to.be.below(-80);
    }));

  it('the rack loads, shows and exports one of theirs', async () => {
    const elsewhere = await serve(peerFiles());
    try {
      const driver = await site.visit('/');
      await driver.page
        .locator('input[name=url]')
        .fill(`${elsewhere.origin}/community/burns-audio/delay/index.js`);
      await driver.press('Load');
      expect(await driver.notice()).to.match(/^Added/);
      await driver.page.waitForSelector('.foreign > :not(p)');
      await driver.press('Click');
      await driver.notice();
      // The click is at 0.1 s, so this can only be an echo.
      expect(peak((await driver.exportWav()).left.subarray(9600))).to.be.above(0.005);
    } finally {
      elsewhere.close();
    }
  });
});

describe("in the SDK's host page, from a second origin", () => {
  const site = useBrowser();
  const sdk = inProject('node_modules/@webaudiomodules/sdk');

  function swapped(file: string, pattern: RegExp, replacement: string) {
    const text = readFileSync(`${sdk}/host/${file}`, 'utf8');
    expect(text).to.match(pattern);
    return text.replace(pattern, replacement);
  }

  for (const [index, id] of effectIds().entries()) {
    const isolated = index % 2 === 1;
    const path = index % 4 < 2 ? `studio/${id}` : id;
    it(`${path} shows its panel and sounds${isolated ? ', with the host cross-origin isolated' : ''}`, async () => {
      const files = {
        '/host/': ['text/html', swapped('index.html', /https:[^"]+\.mp3/, '/noise.wav')],
        '/host/index.js': [
          'text/javascript',
          swapped('index.js', /'\.\.\/index\.js'/, `'${site.server.origin}/${path}/index.js'`),
        ],
        '/noise.wav': ['audio/wav', monoWav(noise(0.3, 48000))],
      };
      const isolation = isolated && {
        'Cross-Origin-Opener-Policy': 'same-origin',
        'Cross-Origin-Embedder-Policy': 'require-corp',
      };
      const patched = ({ url }, response, next) =>
        url in files
          ? response
              .writeHead(200, { 'Content-Type': files[url][0], ...isolation })
              .end(files[url][1])
          : next();
      const host = await serve([patched, folder(sdk)]);
      const page = await site.browser.newPage();
      try {
        const requested: string[] = [];
        page.on('request', (request) => requested.push(request.url()));
        await page.goto(`${host.origin}/host/`);
        await page.waitForSelector('#mount >>> [role=slider]');
        await page.evaluate('player.play()');
        await page
          .locator('#mount >>> [aria-label="Out level"]')
          .filter((meter) => Number(meter.getAttribute('aria-valuenow')) > -40)
          .waitHandle();
        expect(await page.evaluate('crossOriginIsolated')).to.equal(isolated);
        expect(requested.filter((url) => !/^(data:|(blob:)?http:\/\/127\.0\.0\.1:)/.test(url))).to
          .be.empty;
      } finally {
        await page.close();
        host.close();
      }
    });
  }
});
