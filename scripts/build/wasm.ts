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

/** Compiles shared-dsp/build/<variant>.wasm, unless it is up to date, and returns its bytes. */
export async function compileWasm(variant: keyof typeof FLAGS): Promise<Buffer> {
  const wasmPath = inBuild(`${variant}.wasm`);
  const stamp = hashSources('shared-dsp/assembly', 'scripts/build');
  await unlessUpToDate(inBuild(`${variant}.stamp`), stamp, () => {
    mkdirSync(inBuild('.'), { recursive: true });
    writeFileSync(inBuild('effects.ts'), effectRegistry());
    const common = ['--outFile', wasmPath, '--enable', 'simd', '--runtime', 'minimal'];
    const compiler = [inProject('scripts/build/asc.mjs'), 'shared-dsp/assembly/index.ts'];
    const { status } = spawnSync(process.execPath, [...compiler, ...common, ...FLAGS[variant]], {
      cwd: ROOT,
      stdio: 'inherit',
    });
    if (status !== 0) throw new Error('The kernels did not compile.');
  });
  return readFileSync(wasmPath);
}

/** Zipped first, because base64 hides from a server's compression what it could have saved. */
export async function buildInlinedModule(): Promise<void> {
  const base64 = gzipSync(await compileWasm('release'), { level: 9 }).toString('base64');
  await unlessUpToDate(inBuild('module-base64.stamp'), base64, () =>
    writeFileSync(
      inBuild('module-base64.ts'),
      `export const MODULE_BASE64: string = '${base64}';\n`,
    ),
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
