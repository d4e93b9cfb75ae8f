import type { Page } from './page.ts';
import { isLinkHash } from '../formats/settings/files-and-links.ts';
import { TabMemory } from './tab-memory.ts';

/** A WAM does not announce changes to its state, so the page has to look. */
const INTERVAL_MS = 500;

/** Opens the address's link, or else what this tab last had, and keeps both up to date. */
export async function resume(page: Page): Promise<never> {
  const { session } = page;
  const { catalogue, solo } = session.surroundings;
  const memory = new TabMemory(catalogue.urlOf(solo?.path ?? 'index.html'));
  const recalled = memory.recall();
  if (isLinkHash(location.hash)) page.followLink();
  else if (recalled)
    void page.attempt('Opening…', async () => void (await session.restore(recalled)));

  for (;;) {
    await page.idle;
    // A plugin that does not answer is reported when the user saves.
    const settings = await session.settings().catch(() => undefined);
    if (settings && memory.keep(settings) && isLinkHash(location.hash)) {
      const link = await page.putInAddress(settings);
      // Lanes change the settings all the time, and would not let the field be selected.
      if (page.link && !session.player.playing) page.link = link;
      page.redraw();
    }
    await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
  }
}
