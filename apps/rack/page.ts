import type { Catalogue, CatalogueEntry } from './catalogue.ts';
import { Exporter } from './exporter.ts';
import { download } from '../../gui/download.ts';
import { decodeText } from '../../gui/decode-text.ts';
import { Session } from './session.ts';
import { type BareState, type Settings, writeSettings } from '../formats/settings/settings.ts';
import {
  isLinkHash,
  readLinkHash,
  readSettingsFile,
  writeLinkHash,
} from '../formats/settings/files-and-links.ts';
import { fileSource } from './sources/source.ts';
import { messageOf } from '../formats/wording.ts';

export interface Notice {
  readonly kind: 'busy' | 'done' | 'error';
  readonly text: string;
}

export interface TrustQuestion {
  readonly urls: readonly string[];
  answer(trusted: boolean): void;
}

/** A wireless device can take a second or two to wake. */
const DEVICE_PATIENCE_MS = 5000;

/** What the user can do on a page, and what the page has to say about it. The views draw this. */
export class Page {
  session!: Session;
  readonly exporter: Exporter;
  notice: Notice | undefined;
  question: TrustQuestion | undefined;
  /** The last link made, shown for copying by hand. */
  link: string | undefined;
  private queue: Promise<void> = Promise.resolve();

  static async open(
    catalogue: Catalogue,
    solo: CatalogueEntry | undefined,
    draw: (page: Page) => void,
  ): Promise<Page> {
    const page: Page = new Page(() => draw(page));
    const askToTrust = (urls: readonly string[]): Promise<boolean> => page.askToTrust(urls);
    page.session = await Session.start({ catalogue, solo, askToTrust, onChange: page.redraw });
    return page;
  }

  private constructor(readonly redraw: () => void) {
    this.exporter = new Exporter(redraw);
  }

  /** Settles once the actions that have been asked for are done. */
  get idle(): Promise<void> {
    return this.queue;
  }

  /** Runs slow actions one at a time, and shows what each returns or throws. */
  attempt(busyText: string, action: () => Promise<string | void>): Promise<void> {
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
      await this.session.useSource(source);
      return source.remark;
    });
  }

  openSettings(file: File): void {
    void this.attempt(`Reading “${file.name}”…`, async () =>
      this.restore(await readSettingsFile(file), `“${file.name}”`),
    );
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
    }, DEVICE_PATIENCE_MS);
  }

  followLink(): void {
    const { hash } = location;
    if (!isLinkHash(hash)) return;
    void this.attempt('Opening the link…', async () =>
      this.restore(await readLinkHash(hash), 'the link'),
    );
  }

  saveSettings(): void {
    void this.attempt('Saving…', async () => {
      const name = `${this.session.surroundings.solo?.name ?? 'Outboard rack'}.json`;
      download(
        new Blob([writeSettings(await this.session.settings(), 2)], { type: 'application/json' }),
        name,
      );
      return `Saved “${name}”.`;
    });
  }

  copyLink(): void {
    void this.attempt('Making a link…', async () => {
      this.link = await this.putInAddress(await this.session.settings());
      return navigator.clipboard.writeText(this.link).then(
        () => 'The link is copied. It holds the settings and lanes, but not your audio.',
        () => 'The browser did not allow copying. The link is in the field under the button.',
      );
    });
  }

  /** Outside the queue, so that the page stays usable through a long export. */
  async exportWav(): Promise<void> {
    // A file or settings that are still being read belong in the result.
    await this.idle;
    const { source } = this.session;
    if (source.kind === 'live' || this.exporter.step.kind !== 'idle') return;
    this.tell(undefined);
    await this.report(this.exporter.run(this.session, source));
  }

  /** Makes the page's address a link to these settings, and returns it. */
  async putInAddress(settings: Settings): Promise<string> {
    history.replaceState(null, '', await writeLinkHash(settings));
    return location.href;
  }

  private async report(work: Promise<string | void>): Promise<void> {
    try {
      const text = await work;
      this.tell(text ? { kind: 'done', text } : undefined);
    } catch (error) {
      this.tell({ kind: 'error', text: messageOf(error) });
    }
  }

  private async restore(saved: Settings | BareState, origin: string): Promise<string> {
    const refused = await this.session.restore(saved);
    return `Opened ${origin}${refused.length > 0 ? `, without ${refused.join(', ')}` : ''}.`;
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
