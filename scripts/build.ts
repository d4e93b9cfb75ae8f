// Builds dist/. With effect ids as arguments it builds only those plugins, which is quicker.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { rollup } from 'rollup';
import { pluginBundle, sharedBundles } from '../rollup.config.mjs';
import { writePages } from './build/pages.ts';
import { buildInlinedModule } from './build/wasm.ts';
import { effectIds, inProject, loadDefinition } from './lib/project.ts';

const requested = process.argv.slice(2);
const ids = requested.length > 0 ? requested : effectIds();
buildInlinedModule();
if (requested.length === 0) rmSync(inProject('dist'), { recursive: true, force: true });
for (const options of [
  ...ids.map(pluginBundle),
  ...(requested.length > 0 ? [] : sharedBundles()),
]) {
  const build = await rollup(options);
  await build.write(options.output);
  await build.close();
}
writePages(await Promise.all(ids.map(loadDefinition)));
if (requested.length === 0) {
  chmodSync(inProject('dist/cli.js'), 0o755);
  const tsc = [
    inProject('node_modules/typescript/bin/tsc'),
    '-p',
    inProject('tsconfig.types.json'),
  ];
  execFileSync(process.execPath, tsc, { stdio: 'inherit' });
}
