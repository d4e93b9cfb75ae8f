import { isLinkHash } from '../../formats/settings/files-and-links.ts';
import { readSettings, writeSettings } from '../../formats/settings/settings.ts';
import { messageOf } from '../../formats/wording.ts';
import type { ActionResult } from '../notice.ts';
import type { Page } from '../page.ts';
import { fileSource } from '../sources/source.ts';
import { StoredSession, pruneStorage } from './stored-session.ts';
import { TabStorage } from './tab-storage.ts';

/** The least time between two saves, and between two looks at another maker's plugin. */
const INTERVAL_MS = 300;

/** Brings back the work of the last visit, and from then on keeps it, and the address's link, up to date. */
export class Autosave {
  private readonly tab: TabStorage;
  private readonly pageName: string;
  /** Undefined in a browser whose storage is switched off. */
  private desk: StoredSession | undefined;
  private keptFile: File | undefined;
  private isDue = false;
  private isSaving = false;
  private hasWarned = false;

  constructor(private readonly page: Page) {
    const { catalogue, solo } = page.session.pageContext;
    this.tab = new TabStorage(catalogue.urlOf(solo?.path ?? 'index.html'));
    this.pageName = solo?.identifier ?? 'rack';
  }

  async resume(): Promise<ActionResult> {
    const { session } = this.page;
    const hasLink = isLinkHash(location.hash);
    const desk = (this.desk = await StoredSession.open(hasLink).catch(() => undefined));
    for (const url of desk?.work.trusted ?? []) session.trusted.add(url);
    const faults: string[] = [];
    const bringBack = (what: string, work: () => Promise<unknown>): Promise<unknown> =>
      work().catch(async (error: unknown) => {
        faults.push(`${what} did not come back: ${messageOf(error)}`);
        // It may well open another time, so it is not saved over.
        await desk?.moveAside();
      });
    await bringBack('Your audio file', async () => {
      const file = await desk?.file();
      if (file) await session.useSource(await fileSource(file));
      this.keptFile = file;
    });
    await bringBack('Your last settings', async () => {
      const text = desk?.work.pages[this.pageName];
      const saved = this.tab.recall() ?? (text && readSettings(text));
      if (saved && !hasLink) await session.restore(saved);
    });
    this.tab.startFrom(await session.settings());
    if (desk) void pruneStorage().catch(() => undefined);
    return faults.length > 0 ? { kind: 'error', text: faults.join(' ') } : undefined;
  }

  /** Something may have changed. */
  schedule(): void {
    this.isDue = true;
    if (!this.isSaving) void this.saveWhileDue();
  }

  async keepFile(): Promise<void> {
    const { source } = this.page.session;
    if (source.kind === 'live' || source.file === this.keptFile) return;
    this.keptFile = source.file;
    await this.desk?.keepFile(source.file).catch((cause: unknown) => {
      const fault =
        'The file is open, but the browser would not store it, so it will not be here next time.';
      if (source.file) throw new Error(fault, { cause });
    });
  }

  private async saveWhileDue(): Promise<void> {
    this.isSaving = true;
    while (this.isDue) {
      await this.page.idle;
      // Ours say when they change. WAM has no such event, so other plugins must be asked.
      this.isDue = this.page.session.units.some(({ foreign }) => foreign);
      await this.save().catch((error: unknown) => this.warn(error));
      await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
    }
    this.isSaving = false;
  }

  private async save(): Promise<void> {
    const { page, desk } = this;
    const { session } = page;
    await this.keepFile();
    // A plugin that does not answer is reported when the user saves.
    const settings = await session.settings().catch(() => undefined);
    if (!settings || !this.tab.keep(settings)) return;
    if (isLinkHash(location.hash)) {
      const link = await page.putInAddress(settings);
      // Lanes change the settings all the time, and would not let the field be selected.
      if (page.link && !session.player.playing) page.link = link;
      page.redraw();
    }
    if (!desk) throw new Error('its storage is switched off');
    const pages = { ...desk.work.pages, [this.pageName]: writeSettings(settings) };
    await desk.keep({ pages, trusted: [...session.trusted] });
  }

  private warn(error: unknown): void {
    if (this.hasWarned) return;
    this.hasWarned = true;
    const text = `The browser is not keeping your work (${messageOf(error)}). Use Save or Copy link before you close the tab.`;
    this.page.tell({ kind: 'error', text });
  }
}
