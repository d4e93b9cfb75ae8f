import { spawnSync } from 'node:child_process';
import { Browser, install } from '@puppeteer/browsers';
import { DOWNLOADED_CHROME, findChrome, launchChrome } from './browser.ts';

const DEBIAN_PACKAGES = ['chromium-headless-shell', 'fonts-dejavu-core'];
const ADVICE = 'Install Chrome or Chromium, or set CHROME_PATH to it.';

const firstLine = (error: unknown): string =>
  String((error as Error).message)
    .trim()
    .split('\n')[0]
    .replace(/[.:!]$/, '');

function succeeds([command, ...args]: string[]): boolean {
  return spawnSync(command, args, { stdio: 'ignore' }).status === 0;
}

/** Does nothing on a system with no apt, or where it would need a password. */
function installFromDebian(): void {
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '--non-interactive'];
  const apt = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  if (!succeeds([...apt, '--version'])) return;
  console.log(`No Chrome or Chromium was found. Installing ${DEBIAN_PACKAGES[0]} with apt-get…`);
  // One unreachable source fails the update, although the others may well have the package.
  succeeds([...apt, 'update']);
  succeeds([...apt, 'install', '--yes', '--no-install-recommends', ...DEBIAN_PACKAGES]);
}

async function download(): Promise<void> {
  const { buildId, cacheDir } = DOWNLOADED_CHROME;
  console.log(`No Chrome or Chromium was found. Downloading Chrome for Testing ${buildId}…`);
  // Puppeteer's own setting, for networks that have a mirror.
  const baseUrl = process.env.PUPPETEER_DOWNLOAD_BASE_URL;
  await install({ browser: Browser.CHROMEHEADLESSSHELL, buildId, cacheDir, baseUrl }).catch(
    (cause: unknown) => {
      throw new Error(`The tests need a browser, and the download failed. ${ADVICE}`, { cause });
    },
  );
}

/** Makes sure that there is a Chrome that starts. Otherwise it throws an error of one line. */
export async function setUpChrome(): Promise<void> {
  if (!findChrome()) installFromDebian();
  if (!findChrome()) await download();
  const browser = await launchChrome().catch((cause: unknown) => {
    throw new Error(`${findChrome()} does not start (${firstLine(cause)}). ${ADVICE}`, { cause });
  });
  console.log(`Testing in ${await browser.version()}, at ${findChrome()}.`);
  await browser.close();
}
