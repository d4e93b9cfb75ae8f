/** Writes everything in dist/ that comes from the effects' definitions and is not a bundle. */
import { DEFAULT_TEMPO_BPM, OWN_PREFIX } from '../../apps/formats/settings/settings.ts';
import { CHAINS } from '../../plugins/chains.ts';
import { DEFINITIONS } from '../../plugins/definitions.ts';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { describeEffect } from '../../wam/descriptor.ts';
import { VERSION } from '../lib/project.ts';
import { pedalboardLibrary, writeBuilt, writeJson, writePluginListing } from './catalogues.ts';
import { startState } from './start-state.ts';
import { writeStudio } from './studio.ts';

const ICON = encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16" stroke="#8fb8ff" stroke-width="2"><circle cx="8" cy="8" r="7" fill="#1c1f24"/><path d="M8 8l3-4"/></svg>',
);

/** The rack and each plugin's page run the same script. `data-plugin` tells it which plugin to show. */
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
<div id="page">Loading… This page needs JavaScript and a web server. In a checkout of Outboard, <code>npm start</code> runs one.</div>
`;
}

/** The starting chains, as the rack's settings. */
function rackChains(): object[] {
  return CHAINS.map(({ name, source, links }) => {
    const chain = links.map((link) => ({
      plugin: OWN_PREFIX + link.effect,
      state: startState(DEFINITIONS[link.effect] as EffectDefinition, link),
    }));
    return { name, tempoBpm: DEFAULT_TEMPO_BPM, source, chain };
  });
}

/** Writes a plugin's page and listing. Returns its catalogue entry, with what the pages need added. */
function writePluginFiles(definition: EffectDefinition): object {
  const { id, demoSource, openingPreset: preset, openingValues: values } = definition;
  const { name, identifier } = describeEffect(definition, VERSION);
  writeBuilt(`${id}/index.html`, pageHtml(name, '..', identifier));
  const openingState = (preset ?? values) && startState(definition, { preset, values });
  return { ...writePluginListing(definition, '.'), demoSource, openingState };
}

export function writePages(definitions: readonly EffectDefinition[]): void {
  // The categories' alphabetical order is also the order of a guitarist's chain.
  const sorted = definitions.toSorted((a, b) => a.category.localeCompare(b.category, 'en'));
  writeJson('plugins.json', sorted.map(writePluginFiles));
  writeJson('library.json', pedalboardLibrary('Outboard', 'outboard', sorted));
  writeStudio(sorted);
  writeJson('rack/chains.json', rackChains());
  writeBuilt('index.html', pageHtml('Outboard rack', '.'));
}
