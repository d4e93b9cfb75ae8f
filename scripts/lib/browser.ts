import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import puppeteer, { type Browser, type LaunchOptions } from 'puppeteer-core';
import { inProject } from './project.ts';

const CHROME_NAMES = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'];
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
  // The address bar's own pages, which cost a process for each window.
  '--disable-features=InitialWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIReloadButton',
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

/** The Chromium that comes from npm, with the libraries that a bare Linux lacks. */
async function packagedChromium(): Promise<LaunchOptions> {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('No browser found. Install Chrome or Chromium, or set CHROME_PATH to one.');
  }
  const { default: chromium } = await import('@sparticuz/chromium');
  const inPackage = (path: string): string => inProject('node_modules/@sparticuz/chromium', path);
  // The package unpacks its libraries only on AWS, and does not export the function that does it.
  const { inflate } = await import(pathToFileURL(inPackage('build/esm/lambdafs.js')).href);
  const libraries = join(await inflate(inPackage('bin/al2023.tar.br')), 'lib');
  const executablePath = await chromium.executablePath();
  const LD_LIBRARY_PATH = [libraries, process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter);
  const FONTCONFIG_PATH = existsSync('/etc/fonts')
    ? '/etc/fonts'
    : join(executablePath, '../fonts');
  return {
    executablePath,
    headless: 'shell',
    env: { ...process.env, LD_LIBRARY_PATH, FONTCONFIG_PATH },
  };
}

/** @public The test runner loads this file through tsx. */
export async function chromeOptions(...extraFlags: string[]): Promise<LaunchOptions> {
  const executablePath = findBrowser('CHROME_PATH', CHROME_NAMES, CHROME_PLACES);
  const browser = executablePath ? { executablePath } : await packagedChromium();
  return { ...browser, args: [...CHROME_FLAGS, ...extraFlags], protocolTimeout: 900_000 };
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

export async function launchChrome(...extraFlags: string[]): Promise<Browser> {
  return puppeteer.launch(await chromeOptions(...extraFlags));
}
