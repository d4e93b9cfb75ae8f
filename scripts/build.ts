// Builds dist/. With effect ids as arguments, it bundles only those plugins.
import { writeFileSync } from 'node:fs';
import { rollup } from 'rollup';
import { describeEffect } from '../plugins/wam/descriptor.ts';
import { bundle } from '../rollup.config.mjs';
import { buildInlinedModule } from './build/wasm.ts';
import { effectIds, inProject, loadDefinition, VERSION } from './lib/project.ts';

async function writeBundle(input: string, output: string): Promise<void> {
  const options = bundle(input, output);
  const build = await rollup(options);
  await build.write(options.output);
  await build.close();
}

const requested = process.argv.slice(2);
buildInlinedModule();
for (const id of requested.length > 0 ? requested : effectIds()) {
  await writeBundle(`plugins/${id}/index.ts`, `${id}/index.js`);
  const descriptor = describeEffect(await loadDefinition(id), VERSION);
  writeFileSync(inProject('dist', id, 'descriptor.json'), JSON.stringify(descriptor, null, 2));
}
