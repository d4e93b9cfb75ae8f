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

/** @type {(input: string, output: string) => Bundle} */
export const bundle = (input, output) => ({
  input: inProject(input),
  output: { file: inProject('dist', output), format: 'es', inlineDynamicImports: true },
  plugins: [
    virtualModule('virtual:processor-source', () => (processorSource ??= bundleProcessor())),
    hashedTags,
    ...compilers(),
  ],
});
