// The bundles that scripts/build.ts writes.
import commonjsPlugin from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';
import esbuild, { minify } from 'rollup-plugin-esbuild';
import { hashSources, inProject, VERSION } from './scripts/lib/project.ts';

/** @typedef {import('rollup').Plugin} Plugin */
/** @typedef {import('rollup').RollupOptions & { output: import('rollup').OutputOptions }} Bundle */

const buildHash = hashSources('shared-dsp/assembly', 'shared-dsp/src', 'gui', 'plugins');

/** @type {(name: string, load: () => string | Promise<string>) => Plugin} */
const virtualModule = (name, load) => ({
  name,
  resolveId: (id) => (id === name ? `\0${name}` : null),
  load: (id) => (id === `\0${name}` ? load() : null),
});

/**
 * Custom element names are global to a page, where plugins of two releases can meet.
 * @type {Plugin}
 */
const hashedTags = {
  name: 'hashed-tags',
  transform: (code, id) =>
    id.endsWith('.ts')
      ? { code: code.replace(/\bob-(?=[a-z])/g, `ob${buildHash}-`), map: null }
      : null,
};

/** @type {() => Plugin[]} */
const compilers = () => [
  virtualModule(
    'virtual:build',
    () => `export const VERSION = '${VERSION}', BUILD_HASH = '${buildHash}';`,
  ),
  nodeResolve({ browser: true }),
  commonjsPlugin(),
  esbuild({ tsconfig: inProject('tsconfig.json'), target: 'es2022', sourceMap: false }),
  minify({ target: 'es2022', sourceMap: false, legalComments: 'eof' }),
];

/** @type {Promise<string> | undefined} */
let processorSource;

/**
 * The processor is bundled on its own and inlined as text, so a plugin is one file.
 * @returns {Promise<string>}
 */
async function bundleProcessor() {
  const input = inProject('plugins/wam/audio-thread/index.ts');
  // The SDK's node class would otherwise stay in, and worklets have no AudioWorkletNode.
  const treeshake = { unknownGlobalSideEffects: false };
  const build = await rollup({ input, plugins: compilers(), treeshake });
  const { output } = await build.generate({ format: 'es' });
  return `export default ${JSON.stringify(output[0].code)};`;
}

/** @type {(input: string, output: import('rollup').OutputOptions) => Bundle} */
const bundle = (input, output) => ({
  input: inProject(input),
  output: { format: 'es', ...output },
  external: /^node:/,
  plugins: [
    virtualModule('virtual:processor-source', () => (processorSource ??= bundleProcessor())),
    hashedTags,
    ...compilers(),
  ],
  onwarn(warning, warn) {
    const inDependency = (warning.ids ?? [warning.id]).every((id) => id?.includes('node_modules'));
    if (!inDependency) warn(warning);
  },
});

/** @type {(id: string) => Bundle} */
export const pluginBundle = (id) =>
  bundle(`plugins/${id}/index.ts`, { file: inProject('dist', id, 'index.js') });

/** @type {() => Bundle[]} */
export const sharedBundles = () => [
  // In chunks, so that a page fetches a file format's parser only when it meets one.
  bundle('gui/rack/index.ts', { dir: inProject('dist/rack') }),
  bundle('plugins/dsp.ts', { file: inProject('dist/dsp.js') }),
  bundle('server/cli.ts', { file: inProject('dist/cli.js'), banner: '#!/usr/bin/env node' }),
];
