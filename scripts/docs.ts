// Fills in the parameter tables and draws the plots of docs/effects/, for the given ids or for all.
import { mkdirSync, writeFileSync } from 'node:fs';
import { Figures } from './docs/figure.ts';
import { pagePath, pageWithParameters } from './docs/parameter-table.ts';
import { effectIds, inProject } from './lib/project.ts';
import { Studio } from './lib/studio.ts';

const ids = process.argv.length > 2 ? process.argv.slice(2) : effectIds();
mkdirSync(inProject('docs/images'), { recursive: true });
await Studio.use(async (studio) => {
  for (const id of ids) {
    writeFileSync(pagePath(id), await pageWithParameters(id));
    const { draw }: { draw(figures: Figures): Promise<void> } = await import(`./figures/${id}.ts`);
    await studio.withPage((page) => draw(new Figures(page, id)));
  }
});
