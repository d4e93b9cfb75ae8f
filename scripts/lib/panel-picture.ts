import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Values } from '../in-browser/host.ts';
import type { PanelSetup } from '../in-browser/panel.ts';
import { loadDefinition } from './project.ts';
import { call, type BrowserHarness } from './browser-harness.ts';

export interface PictureOptions extends PanelSetup {
  preset?: string;
  values?: Values;
  scale?: number;
}

/** Photographs a built plugin's panel with audio playing. Returns its accessibility faults. */
export async function picturePanel(
  harness: BrowserHarness,
  id: string,
  path: string,
  options: PictureOptions = {},
): Promise<string[]> {
  const { demoSource, presets } = await loadDefinition(id);
  const preset = presets.find(({ name }) => name === options.preset);
  if (options.preset && !preset) throw new Error(`${id} has no preset "${options.preset}".`);
  const values = { ...preset?.values, ...options.values };
  mkdirSync(dirname(path), { recursive: true });
  return harness.withPage(async (page) => {
    await page.setViewport({
      width: 1100,
      height: 1400,
      deviceScaleFactor: options.scale ?? (options.size === 'all' ? 1.25 : 1.5),
    });
    await call(page, 'scripts/in-browser/panel.ts', 'showPanel', id, demoSource, values, options);
    await (await page.$('main'))?.screenshot({ path, omitBackground: true });
    return call<string[]>(page, 'scripts/in-browser/panel.ts', 'accessibilityFaults');
  });
}
