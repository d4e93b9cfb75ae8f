/** The files from which hosts learn of plugins: descriptors, thumbnails and the two kinds of list. */
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { describeEffect } from '../../wam/descriptor.ts';
import { inProject, VERSION } from '../lib/project.ts';

/**
 * This is not the package's version. WAM Studio refuses an included library whose minor version is
 * above the one asked for, so raising it would break every library that includes ours.
 */
const LIBRARY_VERSION = [0, 1];

/** Writes a file at a path in dist/. */
export function writeBuilt(path: string, text: string): void {
  mkdirSync(dirname(inProject('dist', path)), { recursive: true });
  writeFileSync(inProject('dist', path), text);
}

export const writeJson = (path: string, value: unknown): void =>
  writeBuilt(path, `${JSON.stringify(value, null, 2)}\n`);

/**
 * Writes a plugin's descriptor and thumbnail into `<root>/<id>/`, where hosts look for them, and
 * returns the plugin's entry for `<root>/plugins.json`.
 */
export function writePluginListing(definition: EffectDefinition, root: string): object {
  const { id, category } = definition;
  const descriptor = describeEffect(definition, VERSION);
  const { identifier, name, vendor, website, description, keywords } = descriptor;
  writeJson(`${root}/${id}/descriptor.json`, descriptor);
  return {
    ...{ identifier, name, vendor, website, description, keywords },
    category: ['Effect', category],
    ...copyThumbnail(id, root),
    path: `${id}/index.js`,
  };
}

/** The contents of a library.json, which is the list that WAM Studio's pedalboard reads. */
export const pedalboardLibrary = (
  name: string,
  id: string,
  definitions: readonly EffectDefinition[],
): object => ({
  name,
  id,
  version: LIBRARY_VERSION,
  plugins: definitions.map((definition) => `${definition.id}/index.js`),
  includes: [],
});

function copyThumbnail(id: string, root: string): object {
  const path = inProject('plugins', id, 'thumbnail.png');
  // A new effect has no thumbnail until its emblem has been drawn.
  if (!existsSync(path)) {
    console.warn(`${id} has no thumbnail yet. Run npm run pictures.`);
    return {};
  }
  copyFileSync(path, inProject('dist', root, id, 'thumbnail.png'));
  const png = readFileSync(path);
  const thumbnailDimensions = { width: png.readUInt32BE(16), height: png.readUInt32BE(20) };
  return { thumbnail: `${id}/thumbnail.png`, thumbnailDimensions };
}
