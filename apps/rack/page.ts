import { decodeText } from '../../gui/files/decode-text.ts';
import { download } from '../../gui/files/download.ts';
import { aboutFile } from '../../gui/files/file-error.ts';
import { blobSource } from '../formats/audio/byte-source.ts';
import { isLinkHash, readLinkHash, readSettingsFile } from '../formats/settings/files-and-links.ts';
import { type RackSettings, writeSettings } from '../formats/settings/settings.ts';
import { clock, messageOf } from '../formats/wording.ts';
import { addressHasLink, writeAddressLink } from './address-bar.ts';
import type { Catalogue, CatalogueEntry } from './catalogue.ts';
import { copyToClipboard } from './clipboard.ts';
import type { HistoryDirection } from './document/history.ts';
import { sourceFor } from './document/opening.ts';
import { Edits } from './edits.ts';
import { Exporter } from './exporter.ts';
import { MidiInput } from './midi-input.ts';
import type { ActionResult, Notice } from './notice.ts';
import { openSettings, withoutRefused } from './opener.ts';
import { resumeWork } from './resume.ts';
import { Session } from './session.ts';
import { type Recording, SourceLibrary } from './sources/source.ts';
import { Autosave } from './storage/autosave.ts';
import { readFile } from './storage/database.ts';
import type { RecentWork } from './storage/recent-work.ts';

export type PageDialog =
  | { readonly kind: 'catalogue' }
  | { readonly kind: 'recent'; readonly work: readonly RecentWork[] }
  | { readonly kind: 'trust'; readonly urls: readonly string[]; answer(trusted: boolean): void };

/** A wireless device can take a second or two to wake. */
const DEVICE_TIMEOUT_MS = 5000;
const BRIEF_NOTICE_MS = 4000;

/** The user's actions on a page, and the notices and dialogs that they lead to. The views draw this. */
export class Page {
  session!: Session;
  edits!: Edits;
  readonly exporter: Exporter;
  readonly midi: MidiInput;
  notice: Notice | undefined;
  dialog: PageDialog | undefined;
  /** The link to the settings, once the user has asked for one. It is shown for copying by hand. */
  link: string | undefined;
  /** False until the stored work or the link has been opened. */
  isOpen = false;
  private autosave!: Autosave;
  private queue: Promise<void> = Promise.resolve();

  static async create(
    catalogue: Catalogue,
    solo: CatalogueEntry | undefined,
    draw: (page: Page) => void,
  ): Promise<Page> {
    const page = new Page(draw);
    page.session = await Session.start({
      catalogue,
      solo,
      sources: new SourceLibrary(readFile),
      askToTrust: (urls) =>
        new Promise((answer) => page.showDialog({ kind: 'trust', urls, answer })),
      undoOrRedo: (direction) => page.undoOrRedo(direction),
      redraw: page.redraw,
    });
    page.edits = new Edits(page.session);
    page.autosave = new Autosave(page.session, {
      onSave: (settings) => page.updateLink(settings),
      onError: (text) => void page.queue.then(() => page.showNotice({ kind: 'error', text })),
    });
    return page;
  }

  private constructor(private readonly draw: (page: Page) => void) {
    this.exporter = new Exporter(this.redraw);
    this.midi = new MidiInput((event) => {
      const { context, chain } = this.session.engine.graph;
      // A plugin handles no events until its context has been started.
      if (context.state === 'suspended') void context.resume();
      chain.send({ ...event, time: context.currentTime });
    }, this.redraw);
  }

  readonly redraw = (): void => this.draw(this);

  resume(): void {
    void this.attempt('Opening…', () =>
      resumeWork(this.session, this.autosave).finally(() => (this.isOpen = true)),
    );
  }

  /**
   * Runs slow actions one at a time, and shows what each returns or throws.
   *
   * @param isBrief True if the report of success goes away by itself.
   */
  attempt(busyText: string, action: () => Promise<ActionResult>, isBrief = false): Promise<void> {
    const run = async (): Promise<ActionResult> => {
      this.showNotice({ kind: 'busy', text: busyText, isBrief });
      const result = await action();
      await this.autosave.sourceSaved();
      return typeof result === 'string' ? { kind: 'done', text: result, isBrief } : result;
    };
    return (this.queue = this.queue.then(() => this.report(run())));
  }

  /** For an edit that is over at once, and so needs a notice only if it fails. */
  async reportFailure(edit: Promise<void>): Promise<void> {
    await edit.catch((error) => this.showNotice({ kind: 'error', text: messageOf(error) }));
  }

  showNotice(notice: Notice | undefined): void {
    this.notice = notice;
    this.redraw();
    if (notice?.isBrief && notice.kind === 'done')
      setTimeout(() => this.notice === notice && this.showNotice(undefined), BRIEF_NOTICE_MS);
  }

  showDialog(dialog: PageDialog | undefined): void {
    this.dialog = dialog;
    this.redraw();
  }

  /** Undoes or redoes one step. */
  undoOrRedo(direction: HistoryDirection): void {
    const [verb, past] = direction < 0 ? ['Undo', 'Undid'] : ['Redo', 'Redid'];
    const undoOrRedo = async (): Promise<Notice> => {
      const result = await this.session.undoOrRedo(direction);
      if (!result)
        return { kind: 'done', text: `Nothing to ${verb.toLowerCase()}.`, isBrief: true };
      const { label, refused, warnings } = result;
      const text = [`${past} ${label}${withoutRefused(result)}.`, ...warnings].join(' ');
      return { kind: 'done', text, isBrief: refused.length + warnings.length === 0 };
    };
    void this.attempt(`${verb}ing…`, undoOrRedo, true);
  }

  openAudio(file: File): void {
    const use = async (recording: Recording): Promise<ActionResult> => {
      await this.edits.chooseSource(recording.choice);
      return recording.warning;
    };
    void this.attempt(`Reading “${file.name}”…`, async () => {
      const recording = await this.session.pageContext.sources.read(file);
      if (!recording.fault) return use(recording);
      const label = `Open the ${clock(recording.buffer.duration)} that can be read`;
      const run = (): void => void this.attempt('Opening…', () => use(recording));
      return { kind: 'error', text: recording.fault, action: { label, run } };
    });
  }

  openSettingsFile(file: File): void {
    void this.attempt(`Reading “${file.name}”…`, async () => {
      const saved = await readSettingsFile(blobSource(file)).catch((error: unknown) => {
        throw aboutFile(file.name, error);
      });
      return openSettings(this.session, saved, `“${file.name}”`);
    });
  }

  async openDropped(files: readonly File[]): Promise<void> {
    const areSettings = await Promise.all(files.map(looksLikeSettings));
    if (new Set(areSettings).size < files.length) {
      const text = 'Drop one audio file at a time, with or without one settings file.';
      return this.showNotice({ kind: 'error', text });
    }
    files.forEach((file, index) =>
      areSettings[index] ? this.openSettingsFile(file) : this.openAudio(file),
    );
  }

  /** Opens a link that the user followed to this same page, which the browser does not load again. */
  followLink(hash: string): void {
    if (!isLinkHash(hash)) return;
    void this.attempt('Opening the link…', async () =>
      openSettings(this.session, await readLinkHash(hash), 'the link'),
    );
  }

  offerRecentWork(): void {
    const list = async (): Promise<void> =>
      this.showDialog({ kind: 'recent', work: await this.autosave.recentWork() });
    void this.attempt('Looking for recent work…', list, true);
  }

  openRecentWork({ settings, file, trusted }: RecentWork): void {
    const { session } = this;
    for (const url of trusted) session.trusted.add(url);
    const source = file ?? sourceFor(settings, { kind: 'built-in', name: '' });
    void this.attempt('Opening…', () => openSettings(session, settings, 'recent work', { source }));
  }

  togglePlay(): void {
    const { player } = this.session;
    const { context } = this.session.engine.graph;
    if (player.playing) player.pause();
    else player.play();
    this.redraw();
    if (!player.playing) return;
    const { currentTime } = context;
    setTimeout(() => {
      if (!player.playing || context.currentTime > currentTime) return;
      player.pause();
      const text = 'The browser could not start a sound device. Export works without one.';
      this.showNotice({ kind: 'error', text });
    }, DEVICE_TIMEOUT_MS);
  }

  saveSettings(): void {
    void this.attempt('Saving…', async () => {
      const name = `${this.session.pageContext.solo?.name ?? 'Outboard rack'}.json`;
      const text = writeSettings(await this.session.settings(), 2);
      download(new Blob([text], { type: 'application/json' }), name);
      return `Saved “${name}”.`;
    });
  }

  copyLink(): void {
    const link = this.queue.then(async () => writeAddressLink(await this.session.settings()));
    const copied = copyToClipboard(link);
    void this.attempt('Making a link…', async () => {
      this.link = await link;
      return (await copied)
        ? 'The link is copied. It holds the settings and lanes, but not your audio.'
        : 'The browser did not allow copying. The link is in the field under the button.';
    });
  }

  /** An export runs outside the queue of actions, so that the page stays usable during a long one. */
  async exportAudio(): Promise<void> {
    // A file or settings that are still being read belong in the result.
    await this.queue;
    const { source } = this.session;
    if (source.kind === 'live' || this.exporter.step.kind !== 'idle') return;
    this.showNotice(undefined);
    await this.report(this.exporter.run(this.session, source));
  }

  /** Keeps a link in the address bar up to date, so that copying or reloading it gives the present work. */
  private async updateLink(settings: RackSettings): Promise<void> {
    if (!addressHasLink()) return;
    const link = await writeAddressLink(settings);
    if (this.link === undefined) return;
    this.link = link;
    this.redraw();
  }

  private async report(work: Promise<ActionResult>): Promise<void> {
    try {
      const result = await work;
      this.showNotice(
        typeof result === 'string' ? { kind: 'done', text: result } : (result ?? undefined),
      );
    } catch (error) {
      this.showNotice({ kind: 'error', text: messageOf(error) });
    }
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
