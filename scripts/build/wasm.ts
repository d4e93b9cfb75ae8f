import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { hashSources, inProject, ROOT, unlessUpToDate } from '../lib/project.ts';

const RELEASE = ['-O3', '--noAssert', '--uncheckedBehavior', 'always'];
const FLAGS = {
  release: RELEASE,
  /** Keeps the functions' names, for the profiler. */
  named: [...RELEASE, '--debug'],
  /** Keeps every assertion and bounds check, for the fuzz. */
  checked: ['--optimizeLevel', '1', '--debug', '--uncheckedBehavior', 'never'],
};

const inBuild = (file: string): string => inProject('shared-dsp/build', file);

/**
 * Compiles an entry of assembly/ to shared-dsp/build/<name>.wasm, unless that is up to date.
 * `folder` is the part of assembly/ that holds all of the entry's imports.
 */
async function compile(
  entry: string,
  name: string,
  flags: string[],
  folder = '.',
): Promise<Buffer> {
  const wasmPath = inBuild(`${name}.wasm`);
  const stamp = hashSources(`shared-dsp/assembly/${folder}`, 'scripts/build');
  await unlessUpToDate(inBuild(`${name}.stamp`), stamp, () => {
    mkdirSync(inBuild('.'), { recursive: true });
    writeFileSync(inBuild('effects.ts'), effectRegistry());
    const compiler = [inProject('scripts/build/asc.mjs'), `shared-dsp/assembly/${entry}.ts`];
    const options = ['--outFile', wasmPath, '--enable', 'simd', '--runtime', 'minimal', ...flags];
    const { status } = spawnSync(process.execPath, [...compiler, ...options], {
      cwd: ROOT,
      stdio: 'inherit',
    });
    if (status !== 0) throw new Error(`assembly/${entry}.ts did not compile.`);
  });
  return readFileSync(wasmPath);
}

/** The module of all the kernels. */
export const compileWasm = (variant: keyof typeof FLAGS): Promise<Buffer> =>
  compile('index', variant, FLAGS[variant]);

export async function buildInlinedModules(): Promise<void> {
  // The module is zipped first, because a server compresses base64 much less well than bytes.
  await inline('module', gzipSync(await compileWasm('release'), { level: 9 }));
  await inline('pcm', await compile('pcm', 'pcm', RELEASE));
  // With no `abort` to call, this module needs no imports.
  await inline(
    'flac',
    await compile('flac/index', 'flac', [...RELEASE, '--use', 'abort='], 'flac'),
  );
}

async function inline(name: string, bytes: Buffer): Promise<void> {
  const source = `export const ${name.toUpperCase()}_BASE64: string = '${bytes.toString('base64')}';\n`;
  await unlessUpToDate(inBuild(`${name}-base64.stamp`), source, () =>
    writeFileSync(inBuild(`${name}-base64.ts`), source),
  );
}

/** Each file or folder in effects/ is a kernel, and exports `create(setup)`. */
function effectRegistry(): string {
  const ids = readdirSync(inProject('shared-dsp/assembly/effects'))
    .filter((name) => !name.startsWith('.'))
    .map((name) => name.replace(/\.ts$/, ''))
    .sort();
  return [
    `import { Effect } from '../assembly/frame/effect';`,
    `import { Setup } from '../assembly/frame/setup';`,
    ...ids.map(
      (id, index) => `import { create as create${index} } from '../assembly/effects/${id}';`,
    ),
    `export const EFFECT_NAMES: string[] = ${JSON.stringify(ids)};`,
    `export function createEffect(index: i32, setup: Setup): Effect {`,
    ...ids.map((_, index) => `  if (index == ${index}) return create${index}(setup);`),
    `  return unreachable();`,
    `}`,
  ].join('\n');
}
