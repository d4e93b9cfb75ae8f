import { type RackSettings, readSettings, writeSettings } from '../../formats/settings/settings.ts';
import { messageOf } from '../../formats/wording.ts';
import { addressHasLink } from '../address-bar.ts';
import { nearPresent } from '../document/history.ts';
import type { StoredWork } from '../document/opening.ts';
import { settingsFrom } from '../document/rack-document.ts';
import type { Session } from '../session.ts';
import { pruneDatabase, readFile, readHistory, writeHistory } from './database.ts';
import { listRecentWork, type RecentWork } from './recent-work.ts';
import { StoredSession } from './stored-session.ts';
import { TabStorage } from './tab-storage.ts';

/** The least time between two saves. Safari limits how often a page may rewrite its address. */
const INTERVAL_MS = 300;
/** Another maker's state can take megabytes. Fewer undo steps are stored then, so that saving stays quick. */
const MAX_HISTORY_CHARACTERS = 20e6;

export interface AutosaveListener {
  /** Called with the settings each time that they are saved. */
  onSave(settings: RackSettings): Promise<void>;
  onError(text: string): void;
}

/** Writes a page's document and history to the browser's storage whenever they change. */
export class Autosave {
  private readonly tab: TabStorage;
  private readonly pageName: string;
  /** Undefined in a browser whose storage is switched off. */
  private stored: StoredSession | undefined;
  private fileSaved: Promise<void> = Promise.resolve();
  /** The file that was last stored, or that was the source when the page opened. */
  private fileKey: string | undefined;
  private isDue = false;
  private isSaving = false;
  private hasSaved = false;
  private hasWarned = false;

  constructor(
    private readonly session: Session,
    private readonly listener: AutosaveListener,
  ) {
    const { catalogue, solo } = session.pageContext;
    this.tab = new TabStorage(catalogue.urlOf(solo?.path ?? 'index.html'));
    this.pageName = solo?.identifier ?? 'rack';
  }

  /** Finds this tab's stored session, and gives all that it holds for the page but the settings. */
  async connect(): Promise<
    Pick<StoredWork, 'timeline' | 'isOwn'> & { file?: { key: string; file: File } }
  > {
    const stored = await StoredSession.open(addressHasLink()).catch(() => undefined);
    const isOwn = this.tab.read() !== undefined;
    this.stored = stored;
    if (!stored) return { isOwn };
    const { trusted, fileKey: key, isCopy } = stored.data;
    for (const url of trusted) this.session.trusted.add(url);
    void pruneDatabase().catch(() => undefined);
    const timeline = await readHistory(stored.key, this.pageName).catch(() => undefined);
    const file = key && (await readFile(key).catch(() => undefined));
    return { isOwn: isOwn || !isCopy, timeline, file: file ? { key, file } : undefined };
  }

  async storedSettings(): Promise<RackSettings | undefined> {
    const text = this.tab.read() ?? this.stored?.data.pages[this.pageName];
    return text === undefined ? undefined : (readSettings(text) as RackSettings);
  }

  /** Leaves what is stored as it is, and saves from now on under a new key. */
  async leaveStoredWork(): Promise<void> {
    await this.stored?.fork();
  }

  /** Saves every change from now on. What the page opened with is saved only if `savesNow` is true. */
  start(savesNow: boolean): void {
    this.fileKey = this.stored?.data.fileKey;
    this.session.history.addEventListener('change', () => this.schedule());
    const saveIfDue = (): void => void (this.isDue && this.save());
    document.addEventListener('visibilitychange', saveIfDue);
    window.addEventListener('pagehide', saveIfDue);
    if (savesNow) this.schedule();
  }

  /** Resolves once the present source is stored. Rejects, once, if the browser refused its file. */
  async sourceSaved(): Promise<void> {
    const { fileSaved } = this;
    try {
      await fileSaved;
    } finally {
      if (this.fileSaved === fileSaved) this.fileSaved = Promise.resolve();
    }
  }

  recentWork(): Promise<RecentWork[]> {
    return listRecentWork(this.pageName, this.stored?.key);
  }

  private schedule(): void {
    this.tab.write(writeSettings(settingsFrom(this.session.document)));
    this.isDue = true;
    if (!this.isSaving) void this.saveWhileDue();
    this.saveFileIfChanged();
  }

  private async saveWhileDue(): Promise<void> {
    this.isSaving = true;
    while (this.isDue) {
      await this.save();
      await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
    }
    this.isSaving = false;
  }

  private async save(): Promise<void> {
    const { stored, session, pageName } = this;
    const settings = settingsFrom(session.document);
    this.isDue = false;
    // A browser that refuses a new address has still stored the work.
    void this.listener.onSave(settings).catch(() => undefined);
    if (!stored) return this.warn('its storage is switched off');
    // Firefox shows a prompt for this, so it waits until there is some work to keep.
    if (!this.hasSaved) void navigator.storage?.persist?.().catch(() => false);
    this.hasSaved = true;
    const text = writeSettings(settings);
    const pages = { ...stored.data.pages, [pageName]: text };
    const stepCount = Math.ceil(MAX_HISTORY_CHARACTERS / text.length);
    const timeline = nearPresent(session.history.timeline, stepCount);
    await Promise.all([
      stored
        .save({ pages, trusted: [...session.trusted] })
        .catch((error: unknown) => this.warn(messageOf(error))),
      // With no room for the history, the work itself must still be kept.
      writeHistory(stored.key, pageName, timeline).catch(() => undefined),
    ]);
  }

  /** The live input is not reopened on the next visit, so the file from before it stays stored. */
  private saveFileIfChanged(): void {
    const { stored, session } = this;
    const { source } = session.document;
    const key = source.kind === 'file' ? source.key : undefined;
    if (!stored || source.kind === 'live' || key === this.fileKey) return;
    this.fileKey = key;
    const save = (): Promise<void> =>
      stored.saveFile(key, session.pageContext.sources.fileOf(key ?? '')).catch((cause) => {
        const text =
          'The file is open, but the browser would not store it, so it will not be here next time.';
        if (key) throw new Error(text, { cause });
      });
    this.fileSaved = this.fileSaved.then(save, save);
    // The action that changed the source reports the error, through `sourceSaved`.
    this.fileSaved.catch(() => undefined);
  }

  private warn(cause: string): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    this.listener.onError(
      `The browser is not keeping your work (${cause}). Use Save or Copy link before you close the tab.`,
    );
  }
}
