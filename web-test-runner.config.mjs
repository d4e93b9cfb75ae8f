import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner-chrome';
import { sendKeysPlugin, sendMousePlugin } from '@web/test-runner-commands/plugins';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { basename, dirname } from 'node:path';
import puppeteer from 'puppeteer-core';
import { tsImport } from 'tsx/esm/api';

/** @type {typeof import('./scripts/lib/browser.ts')} */
const { chromeOptions, firefoxOptions } = await tsImport(
  './scripts/lib/browser.ts',
  import.meta.url,
);
/** @type {typeof import('./scripts/lib/test-runner-plugins.ts')} */
const { browserCommands, commonJsPackages } = await tsImport(
  './scripts/lib/test-runner-plugins.ts',
  import.meta.url,
);

const inFirefox = process.env.npm_lifecycle_event === 'test:firefox';
const launchOptions = inFirefox ? firefoxOptions() : chromeOptions('--js-flags=--expose-gc');

/** An effect's measurements, which WebAssembly makes the same in every browser. @param {string} path */
const isNumerical = (path) =>
  path.startsWith('test/effects/') && !/(contract|panel|curve|pictures?)\b/.test(basename(path));

/** With EFFECTS=plate,room, only those effects' folders run. @param {string} path */
const isWanted = (path) =>
  process.env.EFFECTS?.split(',').some((id) => path.startsWith(`test/effects/${id}/`)) ?? true;

/**
 * With CONTRACTS=ts808,plate, the other effects' contract suites are left out.
 * @param {string} path
 */
const isUnwantedContract = (path) =>
  basename(path) === 'contract.test.ts' &&
  process.env.CONTRACTS?.split(',').includes(basename(dirname(path))) === false;

// A `.live` suite needs a running AudioContext, real input or Chromium's own protocol.
const suites = readdirSync('test', { recursive: true })
  .map((path) => `test/${path}`.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.test.ts') && !/\/(node_modules|end-to-end)\//.test(path))
  .filter((path) => isWanted(path) && !isUnwantedContract(path))
  .filter((path) => !(inFirefox && path.endsWith('.live.test.ts')))
  .filter((path) => !(process.env.SKIP_NUMERICS && isNumerical(path)))
  .sort((a, b) => basename(a).localeCompare(basename(b)) || a.localeCompare(b));
// With SHARD=1/2, it runs the first of two shares. Suites of one name take similar times, so they are spread evenly.
const [shard, shardCount] = (process.env.SHARD ?? '1/1').split('/').map(Number);

/** Runners that start together would all take 8000, so the system chooses. */
async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  await once(server.close(), 'close');
  return port;
}

/**
 * Gives each suite a new tab, and so a new process. In one that is still taking down the hundreds of
 * worklets that the last suite left, Chromium can reject the next `addModule` with null.
 */
function withFreshTabs(/** @type {any} */ launcher) {
  const stopSession = launcher.stopSession.bind(launcher);
  launcher.stopSession = async (/** @type {string} */ sessionId) => {
    const result = await stopSession(sessionId);
    for (const { puppeteerPage } of launcher.inactivePages.splice(0)) await puppeteerPage.close();
    return result;
  };
  return launcher;
}

const launcher = chromeLauncher({ puppeteer: /** @type {never} */ (puppeteer), launchOptions });

export default {
  files: suites.filter((_, index) => index % shardCount === shard - 1),
  // The runner listens on every interface for "localhost" and "127.0.0.1", but not for this form.
  hostname: '127.1',
  port: await freePort(),
  nodeResolve: true,
  filterBrowserLogs: (/** @type {{ args: unknown[] }} */ { args }) =>
    !String(args[0]).startsWith('Lit is in dev mode'),
  // Only the page in front gets keys and animation frames.
  concurrency: 1,
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 120_000 } },
  testRunnerHtml: (/** @type {string} */ framework) =>
    `<!doctype html><html><body><script>window.SKIP_NUMERICS = ${Boolean(process.env.SKIP_NUMERICS)}</script>` +
    `<script type="module" src="${framework}"></script></body></html>`,
  browsers: [inFirefox ? launcher : withFreshTabs(launcher)],
  plugins: [
    esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' }),
    commonJsPackages(['fft.js']),
    sendKeysPlugin(),
    sendMousePlugin(),
    browserCommands(),
  ],
};
