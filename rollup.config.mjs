// The bundles that scripts/build.ts writes.
import commonjsPlugin from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { isBuiltin } from 'node:module';
import { fileURLToPath } from 'node:url';
import { rollup } from 'rollup';
import esbuild, { minify } from 'rollup-plugin-esbuild';

/** @typedef {import('rollup').Plugin} Plugin */
/** @typedef {import('rollup').RollupOptions & { output: import('rollup').OutputOptions }} Bundle */
/** @typedef {{ version: string, hash: string }} Build */

/** @type {(path: string) => string} */
const inProject = (path) => fileURLToPath(new URL(path, import.meta.url));

/** @type {(name: string, load: (context: import('rollup').PluginContext) => string | Promise<string>) => Plugin} */
const virtualModule = (name, load) => ({
  name,
  resolveId: (id) => (id === name ? `\0${name}` : null),
  load(id) {
    return id === `\0${name}` ? load(this) : null;
  },
});

/**
 * Adds the build's hash to every `ob-` tag. Custom element names are global, and one page may load
 * plugins from two releases.
 * @type {(build: Build) => Plugin}
 */
const hashedTags = ({ hash }) => ({
  name: 'hashed-tags',
  transform: (code, id) =>
    id.endsWith('.ts') ? { code: code.replace(/\bob-(?=[a-z])/g, `ob${hash}-`), map: null } : null,
});

/**
 * Removes indentation and comments from lit's templates, which the minifier leaves alone.
 * @type {Plugin}
 */
const compactTemplates = {
  name: 'compact-templates',
  transform(source, id) {
    if (!id.endsWith('.ts')) return null;
    const code = source
      .replace(/(?<=\bcss`)[^`]*/g, (rules) =>
        rules.replace(/\/\*[^]*?\*\/|(?<=[{};:,])\s+|\s+(?=\{)/g, ''),
      )
      .replace(/\n +/g, '\n');
    return { code: /\b(css|html)`/.test(source) ? code : source, map: null };
  },
};

/**
 * Replaces two imports that we never use with empty modules: the decoders' workers, which throw in
 * Node, and Mediabunny's file access, which throws in a browser.
 * @type {Plugin}
 */
const unusedImports = {
  name: 'unused-imports',
  resolveId: (id, importer) =>
    id === '@eshaz/web-worker' || (id === 'node:fs/promises' && importer?.includes('mediabunny'))
      ? { id: '\0unused', syntheticNamedExports: true }
      : null,
  load: (id) => (id === '\0unused' ? 'export default class {}' : null),
};

/**
 * Builds the WAM SDK from its sources, without its ring buffers. They serve only SharedArrayBuffer,
 * which we never use, and one is under the MPL, which would put copyleft code into every plugin.
 * @type {Plugin}
 */
const sdkWithoutRingBuffers = {
  name: 'sdk-without-ring-buffers',
  resolveId(id, importer) {
    if (id === '@webaudiomodules/sdk')
      return inProject('node_modules/@webaudiomodules/sdk/src/index.js');
    return id.endsWith('RingBuffer.js') && importer?.includes('@webaudiomodules')
      ? '\0no-ring-buffer'
      : null;
  },
  load: (id) => (id === '\0no-ring-buffer' ? 'export default () => undefined;' : null),
};

/** @type {(build: Build) => Plugin[]} */
const compilers = ({ version, hash }) => [
  virtualModule(
    'virtual:build',
    () => `export const VERSION = '${version}', BUILD_HASH = '${hash}';`,
  ),
  unusedImports,
  sdkWithoutRingBuffers,
  nodeResolve({ browser: true }),
  commonjsPlugin(),
  esbuild({ tsconfig: inProject('tsconfig.json'), target: 'es2022', sourceMap: false }),
  minify({ target: 'es2022', sourceMap: false, legalComments: 'eof' }),
];

/** @typedef {{ text: string, sources: string[] }} ThreadCode */

/**
 * By entry file. All plugins share one processor, so it is bundled only once.
 * @type {Map<string, Promise<ThreadCode>>}
 */
const threadCode = new Map();

/** @type {(build: Build, path: string) => Promise<ThreadCode>} */
const bundleThread = async (build, path) => {
  // Without this the SDK's node class stays in the bundle, and throws: worklets have no AudioWorkletNode.
  const treeshake = { unknownGlobalSideEffects: false };
  const bundled = await rollup({ input: inProject(path), plugins: compilers(build), treeshake });
  const { output } = await bundled.generate({ format: 'es' });
  return { text: output[0].code, sources: bundled.watchFiles };
};

/**
 * A module whose default export is another thread's code as text, so that a plugin is one file.
 * @type {(build: Build, name: string, path: string) => Plugin}
 */
const threadAsText = (build, name, path) =>
  virtualModule(name, async (context) => {
    const code = threadCode.get(path) ?? bundleThread(build, path);
    threadCode.set(path, code);
    const { text, sources } = await code;
    // The licence notices are made from the watched files.
    for (const source of sources) context.addWatchFile(source);
    return `export default ${JSON.stringify(text)};`;
  });

/** @type {(build: Build, input: string, output: import('rollup').OutputOptions) => Bundle} */
const bundle = (build, input, output) => ({
  input: inProject(input),
  output: { format: 'es', ...output },
  external: (id, importer) =>
    input.startsWith('apps/command') &&
    isBuiltin(id) &&
    !(id.startsWith('node:') && importer?.includes('mediabunny')),
  plugins: [
    threadAsText(build, 'virtual:processor-source', 'wam/audio-thread/index.ts'),
    // A plugin that imports this has a match-worker.ts beside its index.ts.
    threadAsText(build, 'virtual:match-worker-source', input.replace(/[^/]+$/, 'match-worker.ts')),
    hashedTags(build),
    compactTemplates,
    ...compilers(build),
  ],
  onwarn(warning, warn) {
    const inDependency = (warning.ids ?? [warning.id]).every((id) => id?.includes('node_modules'));
    if (!inDependency) warn(warning);
  },
});

/** @type {(build: Build, id: string) => Bundle} */
export const pluginBundle = (build, id) =>
  bundle(build, `plugins/${id}/index.ts`, { file: inProject(`dist/${id}/index.js`) });

/** @type {(build: Build) => Bundle} */
export const dspBundle = (build) =>
  bundle(build, 'plugins/dsp.ts', { file: inProject('dist/dsp.js') });

/**
 * The rack is built in chunks, so that a page fetches a file format's parser only when it needs it.
 * @type {(build: Build) => Bundle}
 */
export const rackBundle = (build) =>
  bundle(build, 'apps/rack/index.ts', { dir: inProject('dist/rack') });

/** @type {(build: Build) => Bundle} */
export const commandBundle = (build) =>
  bundle(build, 'apps/command/index.ts', {
    dir: inProject('dist'),
    entryFileNames: 'cli.js',
    chunkFileNames: 'command/[name]-[hash].js',
    banner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : ''),
  });
