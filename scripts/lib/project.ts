import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { EffectDefinition } from '../../plugins/declaration/definition.ts';

export const ROOT: string = fileURLToPath(new URL('../..', import.meta.url));

export const inProject = (...parts: string[]): string => join(ROOT, ...parts);

export const VERSION: string = JSON.parse(readFileSync(inProject('package.json'), 'utf8')).version;

/** An effect is any folder of plugins/ that has presets. */
export function effectIds(): string[] {
  return readdirSync(inProject('plugins'))
    .filter((id) => existsSync(inProject('plugins', id, 'presets.ts')))
    .sort();
}

export async function loadDefinition(id: string): Promise<EffectDefinition> {
  return (await import(pathToFileURL(inProject('plugins', id, 'definition.ts')).href)).definition;
}

/** A short hash of the TypeScript in some folders, and of the dependencies' versions. */
export function hashSources(...folders: string[]): string {
  const hash = createHash('sha256').update(readFileSync(inProject('package-lock.json')));
  for (const folder of folders) {
    const files = readdirSync(inProject(folder), { recursive: true, encoding: 'utf8' });
    for (const file of files.filter((name) => name.endsWith('.ts')).sort()) {
      hash.update(file).update(readFileSync(inProject(folder, file)));
    }
  }
  return hash.digest('hex').slice(0, 8);
}
