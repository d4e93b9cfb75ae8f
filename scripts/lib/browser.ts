import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import {
  Browser as BrowserName,
  computeExecutablePath,
  detectBrowserPlatform,
} from '@puppeteer/browsers';
import puppeteer, { type Browser, type LaunchOptions } from 'puppeteer-core';
import { PUPPETEER_REVISIONS } from 'puppeteer-core/internal/revisions.js';
import { inProject } from './project.ts';

/** The test build of Chrome that Puppeteer is made for, and where a download of it is kept. */
export const DOWNLOADED_CHROME = {
  buildId: PUPPETEER_REVISIONS['chrome-headless-shell'],
  cacheDir: inProject('.cache/browsers'),
};

/** Preferred, because this build of Chromium has no window and opens a page with a third less work. */
const HEADLESS_SHELL = 'chromium-headless-shell';
const CHROME_NAMES = [
  HEADLESS_SHELL,
  'google-chrome',
  'google-chrome-stable',
  'chromium',
  'chromium-browser',
];
const CHROME_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Google\\Chrome\\Application\\chrome.exe',
];
const FIREFOX_PLACES = [
  '/Applications/Firefox.app/Contents/MacOS/firefox',
  'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
];

const CHROME_FLAGS = [
  '--autoplay-policy=no-user-gesture-required',
  '--disable-background-networking',
  '--disable-component-update',
  // These features would start extra processes for each window.
  '--disable-features=InitialWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIReloadButton,SpareRendererForSitePerProcess',
  '--disable-gpu',
  '--disable-quic',
  '--disable-sync',
  // No name resolves, so nothing that a page or the browser asks for can leave the machine.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
  '--mute-audio',
  '--no-first-run',
  // Chromium refuses to start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

function findBrowser(variable: string, names: string[], places: string[]): string | undefined {
  const chosen = process.env[variable];
  if (chosen && !existsSync(chosen))
    throw new Error(`${variable} is ${chosen}, which does not exist.`);
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return chosen || [...onPath, ...places].find((path) => existsSync(path));
}

function downloadedChromePaths(): string[] {
  const options = { ...DOWNLOADED_CHROME, browser: BrowserName.CHROMEHEADLESSSHELL };
  return detectBrowserPlatform() ? [computeExecutablePath(options)] : [];
}

/** The path of an installed Chrome or Chromium, or else of the one that `npm test` downloaded. */
export function findChrome(): string | undefined {
  return findBrowser('CHROME_PATH', CHROME_NAMES, [...CHROME_PLACES, ...downloadedChromePaths()]);
}

/** @public The test runner loads this file through tsx. */
export function chromeOptions(...extraFlags: string[]): LaunchOptions {
  const executablePath = findChrome();
  if (!executablePath) {
    throw new Error(
      'No Chrome or Chromium found. `npm test` sets one up, or CHROME_PATH can name one.',
    );
  }
  return {
    executablePath,
    headless: /headless-shell(\.exe)?$/.test(executablePath) ? 'shell' : true,
    args: [...CHROME_FLAGS, ...extraFlags],
    protocolTimeout: 900_000,
  };
}

/** @public The test runner loads this file through tsx. */
export function firefoxOptions(): LaunchOptions {
  const executablePath = findBrowser('FIREFOX_PATH', ['firefox', 'firefox-esr'], FIREFOX_PLACES);
  if (!executablePath) throw new Error('No Firefox found. Install it, or set FIREFOX_PATH to it.');
  return {
    browser: 'firefox',
    executablePath,
    args: [],
    extraPrefsFirefox: { 'network.dns.disabled': true },
  };
}

export function launchChrome(...extraFlags: string[]): Promise<Browser> {
  return puppeteer.launch(chromeOptions(...extraFlags));
}
