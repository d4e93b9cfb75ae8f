// npm run check:package: installs the package outside the checkout, as its users do.
import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { inProject, ROOT } from '../../scripts/lib/project.ts';
import { folder, serve } from '../../apps/command/static-server.ts';
import { startCommand } from '../end-to-end/command.ts';
import { useBrowser } from '../end-to-end/page-driver.ts';
import { peak } from '../support/measure.ts';

const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

describe('the installed package', () => {
  const site = useBrowser();
  let scratch, tarball;

  before(() => {
    scratch = mkdtempSync(join(tmpdir(), 'outboard-package-'));
    const [{ filename }] = JSON.parse(
      run(ROOT, 'npm', 'pack', '--json', '--pack-destination', scratch),
    );
    tarball = join(scratch, filename);
  });
  after(() => rmSync(scratch, { recursive: true, force: true }));

  function install(name: string, ...packages: string[]) {
    const app = join(scratch, name);
    mkdirSync(app);
    cpSync(inProject('test/package/app'), app, { recursive: true });
    run(app, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
    return app;
  }

  async function servesAndRenders(app: string) {
    // A bell of 6 dB doubles a sine at its centre.
    expect(Number(run(app, process.execPath, 'render.js'))).to.be.closeTo(0.1995, 0.001);
    cpSync(inProject('test/fixtures/audio'), join(app, 'audio'), { recursive: true });
    const render =
      'render audio/lame.mp3 audio/vorbis.ogg --out-dir wet --type flac --effect room --jobs 2';
    run(app, 'npx', '--no', '--', 'outboard-wam', ...render.split(' '));
    expect(readdirSync(join(app, 'wet'))).to.have.members(['lame.flac', 'vorbis.flac']);
    const server = await startCommand('npx', ['--no', '--', 'outboard-wam', '--port', '0'], app);
    try {
      const driver = await site.visit(`${server.origin}/ts808/`);
      expect(peak((await driver.exportWav()).left)).to.be.within(0.05, 1);
    } finally {
      server.stop();
    }
  }

  it('serves and renders, from npm pack', () => servesAndRenders(install('packed', tarball)));

  it('serves and renders, from a git URL (which holds what is committed)', () =>
    servesAndRenders(install('cloned', `git+${pathToFileURL(ROOT).href}`)));

  it('has types that know the parameter ids, and renders in a Vite app and its worker', async () => {
    const app = install('bundled', tarball, 'vite@7', '@webaudiomodules/sdk@0.0.12');
    run(app, process.execPath, inProject('node_modules/typescript/bin/tsc'));
    run(app, 'npx', '--no', '--', 'vite', 'build', '--logLevel', 'error');
    const server = await serve([folder(join(app, 'dist'))]);
    try {
      const page = await site.browser.newPage();
      await page.goto(server.origin);
      const peaks = JSON.parse(
        await (
          await page.waitForSelector('output:not(:empty)')
        ).evaluate((shown) => shown.textContent),
      );
      expect(peaks).to.have.length(2);
      for (const each of peaks) expect(each).to.be.closeTo(0.1995, 0.001);
      await page.waitForSelector('body >>> [role=slider]');
    } finally {
      server.close();
    }
  });
});
