// Builds dist/, unless it is up to date. With arguments it bundles only those parts and dsp.js:
// an effect's id, `rack`, `command`, or `pages` for the catalogues and the studio entry points.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { rollup } from 'rollup';
import {
  type Bundle,
  commandBundle,
  dspBundle,
  pluginBundle,
  rackBundle,
} from '../rollup.config.mjs';
import { writeNotices } from './build/notices.ts';
import { writePages } from './build/pages.ts';
import { buildInlinedModules } from './build/wasm.ts';
import {
  effectIds,
  hashSources,
  inProject,
  loadDefinition,
  PLUGIN_SOURCES,
  unlessUpToDate,
  VERSION,
} from './lib/project.ts';

const SOURCES = [...PLUGIN_SOURCES, 'apps', 'scripts'];
const CONFIGURATION = ['package.json', 'rollup.config.mjs', 'tsconfig.json', 'tsconfig.types.json'];
const STAMP_PATH = inProject('dist/.stamp');
const BUILD = { version: VERSION, hash: hashSources(...PLUGIN_SOURCES) };

const APP_BUNDLES: Record<string, typeof rackBundle | undefined> = {
  rack: rackBundle,
  command: commandBundle,
};

const bundleOf = (part: string): Bundle => APP_BUNDLES[part]?.(BUILD) ?? pluginBundle(BUILD, part);

/** Returns the source files that went into the bundles. */
async function writeBundles(bundles: Bundle[]): Promise<string[]> {
  const sources: string[] = [];
  for (const options of bundles) {
    const build = await rollup(options);
    await build.write(options.output);
    sources.push(...build.watchFiles);
    await build.close();
  }
  return sources;
}

const buildPages = async (): Promise<void> =>
  writePages(await Promise.all(effectIds().map(loadDefinition)));

async function buildEverything(): Promise<void> {
  rmSync(inProject('dist'), { recursive: true, force: true });
  const allSources = await writeBundles([
    ...Object.keys(APP_BUNDLES).map(bundleOf),
    dspBundle(BUILD),
  ]);
  for (const id of effectIds()) {
    const sources = await writeBundles([bundleOf(id)]);
    writeNotices(inProject('dist', id, 'licenses.txt'), sources);
    allSources.push(...sources);
  }
  writeNotices(inProject('dist/licenses.txt'), allSources);
  await buildPages();
  chmodSync(inProject('dist/cli.js'), 0o755);
  const tsc = [
    inProject('node_modules/typescript/bin/tsc'),
    '-p',
    inProject('tsconfig.types.json'),
  ];
  execFileSync(process.execPath, tsc, { stdio: 'inherit' });
}

const ids = process.argv.slice(2);
await buildInlinedModules();
if (ids.length === 0) {
  await unlessUpToDate(STAMP_PATH, hashSources(...SOURCES, ...CONFIGURATION), buildEverything);
} else {
  rmSync(STAMP_PATH, { force: true });
  await writeBundles([...ids.filter((id) => id !== 'pages').map(bundleOf), dspBundle(BUILD)]);
  if (ids.includes('pages')) await buildPages();
}
