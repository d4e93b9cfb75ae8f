import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner-chrome';
import { sendKeysPlugin, sendMousePlugin } from '@web/test-runner-commands/plugins';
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
const launchOptions = inFirefox ? firefoxOptions() : await chromeOptions('--js-flags=--expose-gc');

export default {
  // A `.live` suite needs a running AudioContext, real input or Chromium's own protocol.
  files: [
    'test/**/*.test.ts',
    '!**/node_modules/**',
    '!test/end-to-end/**',
    ...(inFirefox ? ['!**/*.live.test.ts'] : []),
  ],
  // The runner listens on every interface for "localhost" and "127.0.0.1", but not for this form.
  hostname: '127.1',
  nodeResolve: true,
  filterBrowserLogs: (/** @type {{ args: unknown[] }} */ { args }) =>
    !String(args[0]).startsWith('Lit is in dev mode'),
  // Only the page in front gets keys and animation frames.
  concurrency: 1,
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 120_000 } },
  browsers: [chromeLauncher({ puppeteer: /** @type {never} */ (puppeteer), launchOptions })],
  plugins: [
    esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' }),
    commonJsPackages(['fft.js']),
    sendKeysPlugin(),
    sendMousePlugin(),
    browserCommands(),
  ],
};
