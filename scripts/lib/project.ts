import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';

export const ROOT: string = fileURLToPath(new URL('../..', import.meta.url));

export const inProject = (...parts: string[]): string => join(ROOT, ...parts);

export const VERSION: string = JSON.parse(readFileSync(inProject('package.json'), 'utf8')).version;

/** The folders that a plugin is built from. */
export const PLUGIN_SOURCES = ['shared-dsp/assembly', 'shared-dsp/src', 'gui', 'wam', 'plugins'];

/** An effect is any folder of plugins/ that has presets. */
export function effectIds(): string[] {
  return readdirSync(inProject('plugins'))
    .filter((id) => existsSync(inProject('plugins', id, 'presets.ts')))
    .sort();
}

export async function loadDefinition(id: string): Promise<EffectDefinition> {
  return (await import(pathToFileURL(inProject('plugins', id, 'definition.ts')).href)).definition;
}

/** A short hash of some files and folders, and of the dependencies' versions. */
export function hashSources(...paths: string[]): string {
  const hash = createHash('sha256');
  const add = (path: string): void => {
    if (statSync(inProject(path)).isFile()) hash.update(path).update(readFileSync(inProject(path)));
    else for (const name of readdirSync(inProject(path)).sort()) add(`${path}/${name}`);
  };
  for (const path of ['package-lock.json', ...paths]) add(path);
  return hash.digest('hex').slice(0, 8);
}

/** Does `work` unless `stampPath` shows that it was last finished for the same `stamp`. */
export async function unlessUpToDate(
  stampPath: string,
  stamp: string,
  work: () => unknown,
): Promise<void> {
  if (existsSync(stampPath) && readFileSync(stampPath, 'utf8') === stamp) return;
  rmSync(stampPath, { force: true });
  await work();
  writeFileSync(stampPath, stamp);
}
