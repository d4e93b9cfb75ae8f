/** Writes dist/studio/: a thin entry point for each plugin, and the catalogues of them. */
import { buildSync } from 'esbuild';
import { CHAINS, type EffectStart, STUDIO_STARTS } from '../../plugins/chains.ts';
import { DEFINITIONS } from '../../plugins/definitions.ts';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { describeEffect } from '../../wam/descriptor.ts';
import { inProject, VERSION } from '../lib/project.ts';
import { pedalboardLibrary, writeBuilt, writeJson, writePluginListing } from './catalogues.ts';
import { startState } from './start-state.ts';

/** The module imports the plain plugin, so a page that uses both addresses loads the code once. */
function entryModule(definition: EffectDefinition): string {
  const starts: Readonly<Record<string, EffectStart | undefined>> = STUDIO_STARTS;
  const start = startState(definition, starts[definition.id] ?? {});
  const plainPath = `../../${definition.id}/index.js`;
  const contents = `
    import Plain from '${plainPath}';
    import { startingOn } from './studio.ts';
    export default startingOn(Plain, ${JSON.stringify(start)});`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: inProject('plugins') },
    external: [plainPath],
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  });
  return outputFiles[0].text;
}

/** The starting chains in the form of WAM Studio's presets. Its pedalboard has room only for compact panels. */
function pedalboardPresets(): object {
  const presets = CHAINS.map(({ name, description, links }) => {
    const plugins = links.map((link) => {
      const definition = DEFINITIONS[link.effect] as EffectDefinition;
      const state = startState(definition, { ...link, panelSize: 'compact' });
      return { wam_id: describeEffect(definition, VERSION).identifier, state };
    });
    return [name, { description, category: 'Outboard', state: { plugins } }];
  });
  return Object.fromEntries(presets);
}

export function writeStudio(definitions: readonly EffectDefinition[]): void {
  for (const definition of definitions)
    writeBuilt(`studio/${definition.id}/index.js`, entryModule(definition));
  const catalogue = definitions.map((definition) => writePluginListing(definition, 'studio'));
  writeJson('studio/plugins.json', catalogue);
  writeJson('studio/library.json', {
    ...pedalboardLibrary('Outboard studio', 'outboard.studio', definitions),
    presets: pedalboardPresets(),
  });
}
