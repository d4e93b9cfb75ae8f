// Draws the thumbnails, and photographs the built panels and the rack for the docs.
import { readFileSync } from 'node:fs';
import type { Page } from 'puppeteer-core';
import { writeLinkHash } from '../apps/formats/settings/files-and-links.ts';
import type { EffectDefinition } from '../shared-dsp/src/declaration/definition.ts';
import { writePages } from './build/pages.ts';
import { startState } from './build/start-state.ts';
import { picturePanel } from './lib/panel-picture.ts';
import { effectIds, inProject, loadDefinition } from './lib/project.ts';
import { BrowserHarness } from './lib/browser-harness.ts';

const panelPath = (id: string): string => inProject('docs/images', `${id}-panel.png`);

/** Hosts show a thumbnail about 100 px wide, which would blur a panel. So it has only a colour, an emblem and a name. */
async function pictureThumbnail(
  page: Page,
  { id, name, accentColor }: EffectDefinition,
): Promise<void> {
  const face = `width:360px;height:230px;box-sizing:border-box;padding:20px 60px 0;border-radius:20px;background:${accentColor};color:#14171c;font:700 66px/1.3 sans-serif;text-align:center`;
  const emblem = readFileSync(inProject('plugins', id, 'emblem.svg'), 'utf8');
  await page.setContent(`<main style="${face}"><div style="height:108px">${emblem}</div>${name}`);
  const path = inProject('plugins', id, 'thumbnail.png');
  await (await page.$('main'))?.screenshot({ path, omitBackground: true });
}

async function pictureFamily(page: Page, ids: readonly string[]): Promise<void> {
  const images = ids.map(
    (id) =>
      `<img width="720" src="data:image/png;base64,${readFileSync(panelPath(id), 'base64')}">`,
  );
  const layout =
    'display:grid;grid-template-columns:720px 720px;gap:16px;padding:16px;width:max-content;background:#0d0f12';
  await page.setContent(`<main style="${layout}">${images.join('')}</main>`);
  await (await page.$('main'))?.screenshot({ path: inProject('docs/images/family.png') });
}

async function compactUnit(id: string): Promise<{ plugin: string; state: object }> {
  const definition = await loadDefinition(id);
  const state = startState(definition, { preset: definition.picturedPreset, panelSize: 'compact' });
  return { plugin: `outboard.${id}`, state };
}

async function pictureRack(page: Page, origin: string): Promise<void> {
  const points = Array.from(
    { length: 41 },
    (_, i) => [i / 40, 0.6 - 0.3 * Math.cos((i / 40) * 3 * Math.PI)] as const,
  );
  const chain = [
    { ...(await compactUnit('ts808')), lanes: [{ parameter: 'drive', points }] },
    ...(await Promise.all(['svf', 'plate', 'room'].map(compactUnit))),
  ];
  await page.setViewport({ width: 1184, height: 954 });
  await page.goto(`${origin}/dist/index.html${await writeLinkHash({ tempoBpm: 120, chain })}`);
  await page.locator('.notice.done button:last-of-type').click();
  await page.locator('.play').click();
  await page.waitForSelector('#time::-p-text("0:01.7")');
  await page.screenshot({ path: inProject('docs/images/rack.png') });
}

const ids = effectIds();
const definitions = await Promise.all(ids.map(loadDefinition));
await BrowserHarness.use(async (harness) => {
  for (const { id, picturedPreset } of definitions) {
    await picturePanel(harness, id, panelPath(id), { preset: picturedPreset, scale: 1 });
  }
  for (const definition of definitions)
    await harness.withPage((page) => pictureThumbnail(page, definition));
  writePages(definitions);
  await harness.withPage((page) => pictureFamily(page, ids));
  await harness.withPage((page) => pictureRack(page, harness.origin));
});
