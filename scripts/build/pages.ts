import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { stateWith } from '../../apps/formats/settings/warnings.ts';
import { DEFAULT_TEMPO_BPM, OWN_PREFIX } from '../../apps/formats/settings/settings.ts';
import { CHAINS } from '../../plugins/chains.ts';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { describeEffect } from '../../wam/descriptor.ts';
import { inProject, VERSION } from '../lib/project.ts';

const ICON = encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16" stroke="#8fb8ff" stroke-width="2"><circle cx="8" cy="8" r="7" fill="#1c1f24"/><path d="M8 8l3-4"/></svg>',
);

const writeJson = (path: string, value: unknown): void =>
  writeFileSync(inProject('dist', path), `${JSON.stringify(value, null, 2)}\n`);

/** One page for the rack and for each plugin: `data-plugin` tells the script which it is. */
function pageHtml(title: string, root: string, identifier?: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="dark">
<title>${title}</title>
<link rel="icon" href="data:image/svg+xml,${ICON}">
<script type="module" src="${root}/rack/index.js"></script>
<body${identifier ? ` data-plugin="${identifier}"` : ''}>
<div id="page">Loading… This page needs JavaScript and a web server, such as <code>npx outboard-wam</code>.</div>
`;
}

function stateOfPreset({ id, presets }: EffectDefinition, name: string, changes = {}): object {
  const preset = presets.find((candidate) => candidate.name === name);
  if (!preset) throw new Error(`${id} has no preset "${name}".`);
  return stateWith({ ...preset.values, ...changes } as Record<string, number>);
}

function writeChains(definitions: readonly EffectDefinition[]): void {
  const chains = CHAINS.map(({ name, source, links }) => {
    const chain = links.map(([id, preset, changes]) => {
      const definition = definitions.find((each) => each.id === id) as EffectDefinition;
      return { plugin: OWN_PREFIX + id, state: stateOfPreset(definition, preset, changes) };
    });
    return { name, tempoBpm: DEFAULT_TEMPO_BPM, source, chain };
  });
  writeJson('rack/chains.json', chains);
}

/** Writes a plugin's descriptor, page and thumbnail, and returns its entry in the catalogue. */
function writePluginFiles(definition: EffectDefinition): object {
  const { id, category, demoSource, openingPreset } = definition;
  const descriptor = describeEffect(definition, VERSION);
  const { identifier, name, vendor, website, description, keywords } = descriptor;
  writeJson(`${id}/descriptor.json`, descriptor);
  writeFileSync(inProject('dist', id, 'index.html'), pageHtml(name, '..', identifier));
  const entry = {
    identifier,
    name,
    vendor,
    website,
    description,
    keywords,
    category: ['Effect', category],
  };
  const openingState = openingPreset && stateOfPreset(definition, openingPreset);
  return { ...entry, ...copyThumbnail(id), path: `${id}/index.js`, demoSource, openingState };
}

/** A new effect has none until `npm run pictures` has drawn its emblem. */
function copyThumbnail(id: string): object {
  const path = inProject('plugins', id, 'thumbnail.png');
  if (!existsSync(path)) {
    console.warn(`${id} has no thumbnail yet. Run npm run pictures.`);
    return {};
  }
  copyFileSync(path, inProject('dist', id, 'thumbnail.png'));
  const png = readFileSync(path);
  const thumbnailDimensions = { width: png.readUInt32BE(16), height: png.readUInt32BE(20) };
  return { thumbnail: `${id}/thumbnail.png`, thumbnailDimensions };
}

export function writePages(definitions: readonly EffectDefinition[]): void {
  // By category, which happens to be the order of a guitarist's chain.
  const sorted = definitions.toSorted((a, b) => a.category.localeCompare(b.category, 'en'));
  writeJson('plugins.json', sorted.map(writePluginFiles));
  writeChains(definitions);
  // WAM Studio's pedalboard reads this one instead.
  writeJson('library.json', {
    name: 'Outboard',
    id: 'outboard',
    version: VERSION.split('.').slice(0, 2).map(Number),
    plugins: sorted.map(({ id }) => `${id}/index.js`),
    includes: [],
  });
  writeFileSync(inProject('dist/index.html'), pageHtml('Outboard rack', '.'));
}
