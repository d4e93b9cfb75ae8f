// Fills in the parameter tables and draws the plots of docs/effects/, for the given ids or for all.
import { mkdirSync, writeFileSync } from 'node:fs';
import { Figures } from './canvas/figure.ts';
import { pagePath, pageWithParameters } from '../../scripts/lib/parameter-table.ts';
import { effectIds, inProject } from '../../scripts/lib/project.ts';
import { BrowserHarness } from '../../scripts/lib/browser-harness.ts';

const ids = process.argv.length > 2 ? process.argv.slice(2) : effectIds();
mkdirSync(inProject('docs/images'), { recursive: true });
await BrowserHarness.use(async (harness) => {
  for (const id of ids) {
    writeFileSync(pagePath(id), await pageWithParameters(id));
    const { draw }: { draw(figures: Figures): Promise<void> } = await import(`./${id}.ts`);
    await harness.withPage((page) => draw(new Figures(page, id)));
  }
});
