/** Drives the built pages in a real browser, through what a user sees. */
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, afterEach, before, beforeEach } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchChrome } from '../../scripts/lib/browser.ts';
import { inProject } from '../../scripts/lib/project.ts';
import { folder, serve } from '../../apps/command/static-server.ts';
import { settingsFile } from './fixture.ts';
import { parseWav } from '../support/wav.ts';

/** Runs in each page. It lets a test reach a plugin's WAM node from its panel, and lists every node made. */
const EXPOSE_NODES = `window.nodes = [];
window.AudioWorkletNode = class extends AudioWorkletNode {
  constructor(...parameters) {
    super(...parameters);
    nodes.push(this);
    queueMicrotask(() => {
      const { module } = this;
      const createGui = module?.createGui.bind(module);
      if (module) module.createGui = async () => Object.assign(await createGui(), { wamNode: this });
    });
  }
}`;

/** Repeats a check until it passes. A page follows an edit after a moment, and storage after another. */
export async function eventually<Result>(check: () => Promise<Result>): Promise<Result> {
  for (const deadlineMs = Date.now() + 30_000; ; await sleep(40)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadlineMs) throw error;
    }
  }
}

export class PageDriver {
  readonly faults: unknown[] = [];
  private uploads = 0;

  constructor(
    readonly page: any,
    private readonly downloads: any,
    private readonly scratch: string,
  ) {
    page.setDefaultTimeout(60_000);
    page.on('pageerror', (error) => this.faults.push(error));
  }

  async go(address: string) {
    await this.page.goto(new URL(address, this.page.url()).href);
    await this.untilOpen();
  }

  async reload() {
    await this.page.reload();
    await this.untilOpen();
  }

  private async untilOpen() {
    await this.page.waitForSelector('.notice');
    await this.page.waitForSelector('.notice:not(.busy), dialog[open]');
  }

  async press(name: string) {
    const byLabel = `#page button[aria-label="${name}"]`;
    const selector = (await this.page.$(byLabel))
      ? byLabel
      : `::-p-xpath(//button[normalize-space()="${name}"])`;
    await this.click(selector);
  }

  async click(selector: string, options?: object) {
    const element = await this.page.waitForSelector(selector);
    // This brings the element out from under the sticky transport and the notice.
    await element.evaluate((target) => target.scrollIntoView({ block: 'nearest' }));
    await element.click(options);
  }

  /** Sends a message from a pretend MIDI device, and connects that first if need be. */
  async sendMidi(...bytes: number[]) {
    if (!(await this.page.evaluate(`'pedal' in window`))) {
      await this.page.evaluate(`window.pedal = { name: '<b>Pedal</b>', state: 'connected' };
        navigator.requestMIDIAccess = async () => ({ inputs: new Map([['1', pedal]]) })`);
      await this.press('Connect MIDI');
      await this.notice();
    }
    await this.page.evaluate(`pedal.onmidimessage({ data: Uint8Array.of(${bytes}) })`);
  }

  /** Presses keys together, as in `shortcut('Control', 'z')`. */
  async shortcut(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.down(key);
    for (const key of keys.toReversed()) await this.page.keyboard.up(key);
  }

  /** Drags the mouse through points that are given as shares of an element's width and height. */
  async drag(selector: string, ...points: number[][]) {
    const element = await this.page.waitForSelector(selector);
    await element.evaluate((target) => target.scrollIntoView({ block: 'center' }));
    const { x, y, width, height } = await element.boundingBox();
    for (const [index, [across, down]] of points.entries()) {
      await this.page.mouse.move(x + across * width, y + down * height);
      if (index === 0) await this.page.mouse.down();
    }
    await this.page.mouse.up();
  }

  /** The states of our running plugins, in the order of the chain. */
  pluginStates(): Promise<any[]> {
    return this.page.$$eval('.panel > *', (panels) =>
      Promise.all(panels.map(({ wamNode }) => wamNode.getState())),
    );
  }

  /**
   * Runs a request on the pages' IndexedDB store. Both arguments are source text: the first has `store` in
   * scope, and the second the request's `result`.
   */
  inStore(request: string, answer = 'result'): Promise<any> {
    return this.page.evaluate(`new Promise((resolve) => {
      indexedDB.open('outboard').onsuccess = ({ target }) => {
        const store = target.result.transaction('work', 'readwrite').objectStore('work');
        const request = ${request};
        store.transaction.oncomplete = () => (target.result.close(), resolve(request.result));
      };
    }).then((result) => ${answer})`);
  }

  /** The record of this tab's work in IndexedDB. */
  storedSession() {
    return this.inStore(`store.get(sessionStorage['outboard.desk'])`);
  }

  fileName(): Promise<string | undefined> {
    return this.page.$$eval('.file-name', (all) => all[0]?.textContent);
  }

  /** Waits until the page is no longer busy, and returns what it says. */
  async notice(): Promise<string> {
    await this.page.waitForSelector('.notice:not(.busy)');
    return this.page.$eval('.notice', (notice) =>
      [...notice.querySelectorAll('p')].map((p) => p.textContent).join(''),
    );
  }

  async choose(input: 'audio-file' | 'settings-file', name: string, content: Buffer | string) {
    const directory = join(this.scratch, `upload-${this.uploads++}`);
    mkdirSync(directory, { recursive: true });
    writeFileSync(join(directory, name), content);
    await this.chooseFromDisk(input, join(directory, name));
  }

  async chooseFromDisk(input: string, path: string) {
    await this.page.$eval(`#${input}`, (field) => {
      (window as any).chosen = new Promise((resolve) =>
        field.addEventListener('change', resolve, { once: true }),
      );
    });
    await (await this.page.$(`#${input}`)).uploadFile(path);
    await this.page.evaluate('chosen.then(() => {})');
  }

  async openAudio(content: Buffer, name = 'take.wav') {
    await this.choose('audio-file', name, content);
    return this.notice();
  }

  async openSettings(content: Buffer | string, name = 'settings.json') {
    await this.choose('settings-file', name, content);
    return this.notice();
  }

  /** Presses buttons, and returns the file that this saves. */
  async download(...buttons: string[]) {
    const saved = new Promise<{ name: string; path: string }>((resolve) => {
      let name;
      this.downloads.removeAllListeners('Browser.downloadProgress');
      this.downloads.once('Browser.downloadWillBegin', (event) => (name = event.suggestedFilename));
      this.downloads.on('Browser.downloadProgress', ({ state, guid }) => {
        if (state === 'completed') resolve({ name, path: join(this.scratch, guid) });
      });
    });
    for (const button of buttons) await this.press(button);
    const failed = this.page.waitForSelector('.notice.error', { timeout: 0 }).then(
      async () => Promise.reject(new Error(await this.notice())),
      () => undefined,
    );
    failed.catch(() => undefined);
    return (await Promise.race([saved, failed]))!;
  }

  async exportWav(format = 'float', ...remedy: string[]) {
    await this.dismiss();
    await this.page.select('[aria-label="Sample format"]', format);
    const { name, path } = await this.download('Export WAV', ...remedy);
    return { name, ...parseWav(readFileSync(path)) };
  }

  /** Replaces the rack's chain with these plugins. */
  async useChain(...chain: object[]) {
    const notice = await this.openSettings(settingsFile(...chain));
    if (!notice.startsWith('Opened')) throw new Error(notice);
    return this;
  }

  async savedSettings() {
    await this.dismiss();
    return JSON.parse(readFileSync((await this.download('Save')).path, 'utf8'));
  }

  chainNames(): Promise<string[]> {
    return this.page.$$eval('.unit', (units) => units.map((unit) => unit.ariaLabel));
  }

  private async dismiss() {
    if (await this.page.$('.notice.error')) await this.press('Dismiss');
  }
}

/** Starts a browser and a server for the calling suite, and fails any test during which a page threw. */
export function useBrowser(...flags: string[]) {
  const site: any = {};
  const open: PageDriver[] = [];
  let scratch;

  before(async () => {
    scratch = mkdtempSync(join(tmpdir(), 'outboard-'));
    site.server = await serve([folder(inProject('dist'))]);
    site.browser = await launchChrome(...flags);
    site.downloads = await site.browser.target().createCDPSession();
  });

  // The pages store their work, so each test has a browser profile of its own, which its tabs share.
  beforeEach(async () => {
    site.profile = await site.browser.createBrowserContext();
    const behavior = { behavior: 'allowAndName', downloadPath: scratch, eventsEnabled: true };
    await site.downloads.send('Browser.setDownloadBehavior', {
      ...behavior,
      browserContextId: site.profile.id,
    });
  });

  afterEach(async () => {
    const drivers = open.splice(0);
    await site.profile.close();
    const [fault] = drivers.flatMap(({ faults }) => faults);
    if (fault) throw fault;
  });

  after(async () => {
    await site.browser?.close();
    site.server?.close();
    rmSync(scratch, { recursive: true, force: true });
  });

  site.visit = async (path: string, viewport: object = { width: 1280, height: 900 }) => {
    const driver = new PageDriver(await site.profile.newPage(), site.downloads, scratch);
    open.push(driver);
    await driver.page.setViewport(viewport);
    await driver.page.evaluateOnNewDocument(EXPOSE_NODES);
    await driver.go(new URL(path, site.server.origin).href);
    return driver;
  };
  return site as {
    visit(path: string, viewport?: object): Promise<PageDriver>;
    server: any;
    browser: any;
    profile: any;
  };
}
