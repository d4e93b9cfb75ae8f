import { aboutFile } from '../../gui/files/file-error.ts';
import { decodeText } from '../../gui/files/decode-text.ts';
import { download } from '../../gui/files/download.ts';
import { blobSource } from '../formats/audio/byte-source.ts';
import {
  isLinkHash,
  readLinkHash,
  readSettingsFile,
  writeLinkHash,
} from '../formats/settings/files-and-links.ts';
import { type RackSettings, writeSettings } from '../formats/settings/settings.ts';
import { clock, messageOf } from '../formats/wording.ts';
import type { Catalogue, CatalogueEntry } from './catalogue.ts';
import { Edits } from './edits.ts';
import { Exporter } from './exporter.ts';
import { MidiInput } from './midi-input.ts';
import type { Notice, ActionResult } from './notice.ts';
import { Session } from './session.ts';
import { fileSource, type Recording } from './sources/source.ts';

export interface TrustQuestion {
  readonly urls: readonly string[];
  answer(trusted: boolean): void;
}

/** A wireless device can take a second or two to wake. */
const DEVICE_TIMEOUT_MS = 5000;

/** What the user can do on a page, and what the page has to say about it. The views draw this. */
export class Page {
  session!: Session;
  edits!: Edits;
  readonly exporter: Exporter;
  readonly midi: MidiInput;
  notice: Notice | undefined;
  question: TrustQuestion | undefined;
  /** The last link made, shown for copying by hand. */
  link: string | undefined;
  /** Told of every change to the work. */
  autosave: { schedule(): void; keepFile(): Promise<void> } | undefined;
  private queue: Promise<void> = Promise.resolve();

  static async open(
    catalogue: Catalogue,
    solo: CatalogueEntry | undefined,
    draw: (page: Page) => void,
  ): Promise<Page> {
    const page = new Page(draw);
    page.session = await Session.start({
      catalogue,
      solo,
      askToTrust: (urls) => page.askToTrust(urls),
      onChange: (what) => (what === 'page' ? page.redraw() : page.autosave?.schedule()),
    });
    page.edits = new Edits(page.session, (text, action) => void page.attempt(text, action));
    return page;
  }

  private constructor(private readonly draw: (page: Page) => void) {
    this.exporter = new Exporter(() => draw(this));
    this.midi = new MidiInput((event) => {
      const { context, chain } = this.session.stage;
      // A plugin hears nothing in a context that has not yet been started.
      if (context.state === 'suspended') void context.resume();
      chain.send({ ...event, time: context.currentTime });
      this.autosave?.schedule();
    }, this.redraw);
  }

  readonly redraw = (): void => {
    if (!this.edits) return;
    this.draw(this);
    this.autosave?.schedule();
  };

  /** Settles once the actions that have been asked for are done. */
  get idle(): Promise<void> {
    return this.queue;
  }

  /** Runs slow actions one at a time, and shows what each returns or throws. */
  attempt(busyText: string, action: () => Promise<ActionResult>): Promise<void> {
    this.queue = this.queue.then(() => {
      this.tell({ kind: 'busy', text: busyText });
      return this.report(action());
    });
    return this.queue;
  }

  tell(notice: Notice | undefined): void {
    this.notice = notice;
    this.redraw();
  }

  openAudio(file: File): void {
    void this.attempt(`Reading “${file.name}”…`, async () => {
      const source = await fileSource(file);
      if (!source.fault) return this.useRecording(source);
      const label = `Open the ${clock(source.buffer.duration)} that can be read`;
      const take = (): void => void this.attempt('Opening…', () => this.useRecording(source));
      return { kind: 'error', text: source.fault, offer: { label, take } };
    });
  }

  openSettings(file: File): void {
    void this.attempt(`Reading “${file.name}”…`, async () => {
      const saved = await readSettingsFile(blobSource(file)).catch((error: unknown) => {
        throw aboutFile(file.name, error);
      });
      return this.edits.open(saved, `“${file.name}”`);
    });
  }

  async openDropped(files: readonly File[]): Promise<void> {
    const areSettings = await Promise.all(files.map(looksLikeSettings));
    if (new Set(areSettings).size < files.length) {
      this.tell({
        kind: 'error',
        text: 'Drop one audio file at a time, with or without one settings file.',
      });
    } else {
      files.forEach((file, index) =>
        areSettings[index] ? this.openSettings(file) : this.openAudio(file),
      );
    }
  }

  togglePlay(): void {
    const { player, stage } = this.session;
    if (player.playing) player.pause();
    else player.play();
    this.redraw();
    if (!player.playing) return;
    const { currentTime } = stage.context;
    setTimeout(() => {
      if (!player.playing || stage.context.currentTime > currentTime) return;
      player.pause();
      const text = 'The browser could not start a sound device. Export works without one.';
      this.tell({ kind: 'error', text });
    }, DEVICE_TIMEOUT_MS);
  }

  followLink(): void {
    const { hash } = location;
    if (!isLinkHash(hash)) return;
    void this.attempt('Opening the link…', async () =>
      this.edits.open(await readLinkHash(hash), 'the link'),
    );
  }

  saveSettings(): void {
    void this.attempt('Saving…', async () => {
      const name = `${this.session.pageContext.solo?.name ?? 'Outboard rack'}.json`;
      download(
        new Blob([writeSettings(await this.session.settings(), 2)], { type: 'application/json' }),
        name,
      );
      return `Saved “${name}”.`;
    });
  }

  copyLink(): void {
    const link = this.idle.then(async () => this.putInAddress(await this.session.settings()));
    const copied = copy(link);
    void this.attempt('Making a link…', async () => {
      this.link = await link;
      return (await copied)
        ? 'The link is copied. It holds the settings and lanes, but not your audio.'
        : 'The browser did not allow copying. The link is in the field under the button.';
    });
  }

  /** Outside the queue, so that the page stays usable through a long export. */
  async exportAudio(): Promise<void> {
    // A file or settings that are still being read belong in the result.
    await this.idle;
    const { source } = this.session;
    if (source.kind === 'live' || this.exporter.step.kind !== 'idle') return;
    this.tell(undefined);
    await this.report(this.exporter.run(this.session, source));
  }

  /** Makes the page's address a link to these settings, and returns it. */
  async putInAddress(settings: RackSettings): Promise<string> {
    history.replaceState(null, '', await writeLinkHash(settings));
    return location.href;
  }

  private async report(work: Promise<ActionResult>): Promise<void> {
    try {
      const report = await work;
      this.tell(
        typeof report === 'string' ? { kind: 'done', text: report } : (report ?? undefined),
      );
    } catch (error) {
      this.tell({ kind: 'error', text: messageOf(error) });
    }
  }

  private async useRecording(source: Recording): Promise<ActionResult> {
    await this.session.useSource(source);
    this.redraw();
    await this.autosave?.keepFile();
    return source.warning;
  }

  private async askToTrust(urls: readonly string[]): Promise<boolean> {
    const trusted = await new Promise<boolean>((answer) => {
      this.question = { urls, answer };
      this.redraw();
    });
    this.question = undefined;
    this.redraw();
    return trusted;
  }
}

/** WebKit allows it only during the press itself, so the clipboard is given a promise of the text. */
async function copy(text: Promise<string>): Promise<boolean> {
  try {
    if (!('ClipboardItem' in window)) await navigator.clipboard.writeText(await text);
    else {
      const blob = text.then((content) => new Blob([content], { type: 'text/plain' }));
      await navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
    }
    return true;
  } catch {
    return false;
  }
}

async function looksLikeSettings(file: File): Promise<boolean> {
  try {
    return (
      /\.json$/i.test(file.name) ||
      decodeText(new Uint8Array(await file.slice(0, 16).arrayBuffer())).startsWith('{')
    );
  } catch {
    return false;
  }
}
